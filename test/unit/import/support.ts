import { writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { channelOf, programmeOf } from '../../../src/headend/catalogue/rows';
import { catalogueVersion } from '../../../src/headend/catalogue/version';
import { importSources } from '../../../src/headend/import/import';
import { sourceRequests, type SourceOptions } from '../../../src/headend/import/source-options';
import { removeFolder, scratchFolder, scratchHeadend } from '../../support/headend';

const MIDNIGHT = Date.UTC(2031, 2, 12) / 1000;

/** Unix seconds for `HH:MM` on 12 March 2031, UTC. Hours past 23 run into the next days. */
export const at = (time: string) => MIDNIGHT + parseInt(time) * 3600 + Number(time.slice(-2)) * 60;
export const stamp = (seconds: number) =>
  new Date(seconds * 1000).toISOString().replace(/\D/g, '').slice(0, 14);
const clockTime = (seconds: number) =>
  [Math.floor((seconds - MIDNIGHT) / 3600), ((seconds - MIDNIGHT) / 60) % 60]
    .map((part) => String(part).padStart(2, '0'))
    .join(':');

/** `period` is `19:00-20:00`, or `19:00` for no stop. */
export function programme(
  period: string,
  title: string,
  { channel = 'one', inner = '', attributes = '' } = {},
) {
  const [start, stop] = period.split('-').map((time) => `${stamp(at(time))} +0000`);
  const times = `start="${start}"${stop ? ` stop="${stop}"` : ''}`;
  return `<programme ${times} channel="${channel}" ${attributes}><title>${title}</title>${inner}</programme>`;
}

/** `Show 8` from 08:00, and so on. */
export const hourly = (from: number, to: number, minute = '00') =>
  Array.from({ length: to - from }, (_, index) =>
    programme(`${from + index}:${minute}-${from + index + 1}:${minute}`, `Show ${from + index}`),
  );

export const channel = (id: string, name: string, inner = '') =>
  `<channel id="${id}"><display-name>${name}</display-name>${inner}</channel>`;

/** The first entry is on line 2. */
export const guide = (...entries: string[]) => `<tv>\n${entries.join('\n')}\n</tv>\n`;
export const playlist = (...entries: string[]) => `#EXTM3U\n${entries.join('\n')}\n`;
export const entry = (name: string, attributes = '', address = 'http://127.0.0.1:9/live.m3u8') =>
  `#EXTINF:-1 ${attributes},${name}\n${address}`;

/** Gives each test of a file an empty head-end, a folder for sources and loopback servers. */
export function useImporter() {
  let headend: Awaited<ReturnType<typeof scratchHeadend>>;
  let folder: string;
  beforeEach(async () => {
    headend = await scratchHeadend();
    folder = scratchFolder();
  });
  afterEach(async () => {
    await headend.dispose();
    removeFolder(folder);
  });

  const tv = {
    serve: useServers(),
    get headend() {
      return headend;
    },
    file(name: string, content: string | Buffer) {
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    },
    read: (locations: string[], options: SourceOptions = {}) =>
      importSources(headend, sourceRequests(locations, options)),
    readGuide: (...entries: string[]) => tv.read([tv.file('guide.xml', guide(...entries))]),
    readPlaylist: (...entries: string[]) => tv.read([tv.file('list.m3u', playlist(...entries))]),
    version: () => catalogueVersion(headend.db),
    async channels() {
      const rows = await headend.db.selectFrom('channels').selectAll().orderBy('number').execute();
      return rows
        .map(channelOf)
        .map((one) => ({ ...one, name: Object.values(one.details.title)[0] })) as any[];
    },
    async programmes(channelId?: string) {
      const all = headend.db
        .selectFrom('programmes')
        .selectAll()
        .orderBy('channel_id')
        .orderBy('start')
        .orderBy('id');
      const rows = await (channelId ? all.where('channel_id', '=', channelId) : all).execute();
      return rows.map(programmeOf).map((one) => ({ ...one, title: Object.values(one.details.title)[0] }));
    },
    /** Lines such as `19:00-20:00 News`. */
    schedule: async (channelId?: string) =>
      (await tv.programmes(channelId)).map(
        ({ start, stop, title }) => `${clockTime(start)}-${clockTime(stop)} ${title}`,
      ),
  };
  return tv;
}

/** Starts servers on loopback, and stops them after each test. */
export function useServers() {
  const servers: ReturnType<typeof createServer>[] = [];
  afterEach(() => {
    for (const server of servers.splice(0)) server.close().closeAllConnections();
  });
  return async (listener: RequestListener) => {
    const requests: string[] = [];
    const server = createServer((request, response) => {
      requests.push(request.url!);
      listener(request, response);
    });
    servers.push(server);
    await new Promise<void>((listening) => server.listen(0, '127.0.0.1', listening));
    return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
  };
}

export const warning = (line: number, message: RegExp) =>
  expect.objectContaining({ line, message: expect.stringMatching(message) });
