/** A programme of a guide. `more` is XML for inside it. */
export type Showing = [channel: string, start: number, end: number, title: string, more?: string];

const stamp = (time: number) => `${new Date(time).toISOString().replace(/\D/g, '').slice(0, 14)} +0000`;

/** A guide whose channels are named by their ids, in the order that they first appear. */
export function xmltv(showings: Showing[]) {
  const channels = [...new Set(showings.map(([channel]) => channel))].map(
    (id) => `<channel id="${id}"><display-name>${id}</display-name></channel>`,
  );
  const programmes = showings.map(
    ([channel, start, end, title, more = '']) =>
      `<programme channel="${channel}" start="${stamp(start)}" stop="${stamp(end)}"><title><![CDATA[${title}]]></title>${more}</programme>`,
  );
  return `<?xml version="1.0"?><tv>${channels.concat(programmes).join('\n')}</tv>`;
}
