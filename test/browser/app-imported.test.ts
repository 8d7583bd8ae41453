import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { HOUR } from '../../src/core/time';
import { removeFolder, scratchFolder } from '../support/headend';
import { liveSourceServer, SOURCE_PASSWORD } from '../support/source-server';
import { viewing, watchFromTheGuide } from '../support/viewing';

const ODD_TITLE = 'Fish & <b>Chips</b> $& {title}';
const folder = scratchFolder();
let source: Awaited<ReturnType<typeof liveSourceServer>>;

function guideXml() {
  const stamp = (hours: number) =>
    new Date(Date.now() + hours * HOUR).toISOString().replace(/\D/g, '').slice(0, 14);
  const programme = (channel: string, from: number, to: number, title: string) =>
    `<programme channel="${channel}" start="${stamp(from)} +0000" stop="${stamp(to)} +0000"><title><![CDATA[${title}]]></title></programme>`;
  return `<?xml version="1.0"?><tv>
    ${programme('harbour', -0.5, 1, 'Tide Tables')}${programme('harbour', 1, 2, 'Boat Building')}
    ${programme('valley', -1, 1.5, ODD_TITLE)}${programme('valley', 1.5, 3, 'Новости долины '.repeat(20))}</tv>`;
}

const own = viewing(async () => {
  source = await liveSourceServer();
  const entry = (id: string, name: string, url: string) =>
    `#EXTINF:-1 tvg-id="${id}" group-title="Local",${name}\n${url}\n`;
  const entries = [
    entry('harbour', 'Harbour TV', source.hlsUrl),
    entry('valley', 'Valley TV', source.dashUrl),
    entry('multicast', 'Cable One', 'rtp://127.0.0.1:5004'),
    entry('gone', 'Gone TV', source.hlsUrl.replace('live.m3u8', 'gone.m3u8')),
  ];
  writeFileSync(join(folder, 'list.m3u'), `#EXTM3U\n${entries.join('')}`);
  writeFileSync(join(folder, 'guide.xml.gz'), gzipSync(guideXml()));
  return ['--import', join(folder, 'list.m3u'), '--import', join(folder, 'guide.xml.gz')];
});

afterAll(async () => {
  await source.stop();
  removeFolder(folder);
});

it('goes from home to the guide, a moving picture, the next channel and back, on an operator’s own files', async () => {
  const { tv, server } = own;
  expect((await tv.open(server.url)).focus!.label).toBe('Tide Tables');
  await tv.sees(ODD_TITLE);
  await tv.sees('Channel 3');
  expect(await watchFromTheGuide(tv)).toMatchObject([{ engine: 'hls.js' }, { engine: 'dash.js' }]);
  expect(tv.requests.some((url) => url.includes('anonymoustoken'))).toBe(true);
  expect(tv.requests.join() + server.output()).not.toContain(SOURCE_PASSWORD);
});

it('lists channels that cannot play, says why when each is chosen, and goes on to one that can', async () => {
  const { tv, server } = own;
  await tv.open(server.url, '#guide');
  await tv.press('ArrowDown', 'ArrowDown');
  await tv.until('a hole', ({ focus }) => focus?.label === 'No programme information');
  await tv.press('Enter');
  await tv.sees('It is sent as RTP');
  await tv.press('PageUp');
  await tv.sees('The stream is not available');
  await tv.press('PageUp');
  await tv.movingPicture();
});
