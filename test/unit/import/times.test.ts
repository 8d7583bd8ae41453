import { sourceRequests } from '../../../src/headend/import/source-options';
import { timeReader } from '../../../src/headend/import/xmltv/times';
import { entry, guide, playlist, programme, useImporter, warning } from './support';

const iso = (seconds?: number) => seconds && new Date(seconds * 1000).toISOString().slice(0, 16);
const local = (period: string, title: string, channel = 'one') =>
  programme(period, title, { channel }).replaceAll(' +0000', '');

test.each([
  ['20310312190000 +0530', '2031-03-12T13:30'],
  ['20310312190000-03:30', '2031-03-12T22:30'],
  ['203103121900 BST', '2031-03-12T18:00'],
  ['20310312190000', '2031-03-12T19:00'],
  ['203103', '2031-03-01T00:00'],
  ['20310312240000 Z', '2031-03-13T00:00'],
  ['2031-03-12T19:00:00+01:00', '2031-03-12T18:00'],
  ['20311312190000', undefined],
  ['20310312196000', undefined],
  ['20310312190000 +9900', undefined],
  ['20310312190000 XYZ', undefined],
  ['1931108400', undefined],
])('%s is %s', (text, time) => expect(iso(timeReader({})(text))).toBe(time));

test.each([
  ['Europe/Oslo', '203103300130', '2031-03-30T00:30'],
  ['Europe/Oslo', '203103300230', '2031-03-30T01:30'],
  ['Europe/Oslo', '203103300400', '2031-03-30T02:00'],
  ['Europe/Oslo', '203110260230', '2031-10-26T00:30'],
  ['Europe/Oslo', '203107011200 +0000', '2031-07-01T12:00'],
  ['Europe/London', '203101011200', '2031-01-01T12:00'],
  ['America/St_Johns', '203107011200', '2031-07-01T14:30'],
  ['Pacific/Auckland', '203104060400', '2031-04-05T16:00'],
])('in %s, %s is %s', (timeZone, text, time) => expect(iso(timeReader({ timeZone })(text))).toBe(time));

test('a value is for every source unless it names one', () => {
  const url = 'http://tv.test/?a=1';
  const requests = sourceRequests(['a.xml', url, 'c.xml'], {
    shift: [`${url}=-3:30`, '1', '3=0'],
    timezone: ['a.xml=Asia/Tokyo'],
  });
  expect(requests.map(({ settings }) => settings)).toEqual([
    { shiftHours: 1, timeZone: 'Asia/Tokyo' },
    { shiftHours: -3.5 },
    { shiftHours: 0 },
  ]);
});

test.each([
  [{ shift: ['127.0.0.1:9/get.php?password=SECRET'] }, /not "127.0.0.1:9\/get.php\?\*\*\*"$/],
  [{ shift: ['127.0.0.1:9/get.php?password=SECRET=1'] }, /names "127.0.0.1:9\/get.php\?\*\*\*",/],
  [{ timezone: ['Mars/Base'] }, /--timezone takes .* not "Mars\/Base"/],
  [{ shift: ['soon'] }, /--shift takes/],
  [{ shift: ['b.xml=1'] }, /"b.xml", which is not a source/],
  [{ encoding: ['klingon'] }, /--encoding takes/],
])('%j is refused', (options, cause) => expect(() => sourceRequests(['a.xml'], options)).toThrow(cause));

describe('in an import', () => {
  const tv = useImporter();

  test('the hour that a clock change repeats holds both of its programmes', async () => {
    const periods = [
      ['0100', '0200'],
      ['0200', '0200'],
      ['0200', '0300'],
    ];
    const entries = periods.map(
      ([start, stop]) =>
        `<programme start="20311026${start}" stop="20311026${stop}" channel="a"><title>A</title></programme>`,
    );
    await tv.read([tv.file('guide.xml', guide(...entries))], { timezone: ['Europe/Oslo'] });
    expect((await tv.programmes()).map(({ start, stop }) => [iso(start), stop - start])).toEqual([
      ['2031-10-25T23:00', 3600],
      ['2031-10-26T00:00', 3600],
      ['2031-10-26T01:00', 3600],
    ]);
  });

  test('each source has its own zone and shift, remembered until given again', async () => {
    const files = ['one', 'two'].map((id) => tv.file(`${id}.xml`, guide(local('19:00-20:00', id, id))));
    await tv.read(files, { timezone: ['1=Europe/Oslo'], shift: ['2=+4.5'] });
    await tv.read(files);
    expect(await tv.schedule()).toEqual(['18:00-19:00 one', '23:30-24:30 two']);
    await tv.read([files[0]], { timezone: ['UTC'] });
    expect(await tv.schedule()).toEqual(['19:00-20:00 one', '23:30-24:30 two']);
  });

  test('tvg-shift moves one channel, the header’s is the default, and the source’s adds to both', async () => {
    const list = playlist(
      entry('A', 'tvg-id="one"'),
      entry('B', 'tvg-id="one" tvg-shift="-1.5"'),
      entry('C', 'tvg-id="one" tvg-shift="0"'),
    );
    const files = [
      tv.file('list.m3u', list.replace('M3U', 'M3U tvg-shift=2')),
      tv.file('guide.xml', guide(local('12:00-13:00', 'X'))),
    ];
    await tv.read(files, { shift: ['1'] });
    expect(await tv.schedule()).toEqual(['15:00-16:00 X', '11:30-12:30 X', '13:00-14:00 X']);
  });

  test('a shift with no guide to apply to is reported', async () => {
    const { warnings } = await tv.read([tv.file('list.m3u', playlist(entry('A')))], { shift: ['1'] });
    expect(warnings).toEqual([warning(0, /applies to a guide/)]);
  });
});
