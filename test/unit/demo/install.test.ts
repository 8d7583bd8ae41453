import { DAY, HOUR } from '../../../src/core/time';
import { heldProducts } from '../../../src/headend/commerce/held';
import { currentPages } from '../../../src/headend/catalogue/pages';
import { channelOf, programmeOf } from '../../../src/headend/catalogue/rows';
import { catalogueVersion } from '../../../src/headend/catalogue/version';
import { installCatalogue } from '../../../src/headend/demo/catalogue';
import { hasDemo, startDemo } from '../../../src/headend/demo/demo';
import { lineUp } from '../../../src/headend/demo/line-up';
import { hasAsset } from '../../../src/headend/media/assets';
import { scratchHeadend } from '../../support/headend';

let headend: Awaited<ReturnType<typeof scratchHeadend>>;
beforeEach(async () => void (headend = await scratchHeadend()));
afterEach(() => headend.dispose());

// The first test to run may have to make the video.
jest.setTimeout(240_000);

const start = (size = {}) => startDemo(headend, { progress: () => {}, ...size });
const all = (table): Promise<any[]> => headend.db.selectFrom(table).selectAll().execute();
const now = () => headend.clock.now() / 1000;

async function guide(channelId = 'demo-halcyon-one') {
  const rows = headend.db.selectFrom('programmes').selectAll().where('channel_id', '=', channelId);
  return (await rows.orderBy('start').execute()).map(programmeOf);
}

/** Gapless, and reaching at least half the span each way, but not a day more. */
async function expectGuideAroundNow(days: number) {
  for (const { id } of await all('channels')) {
    const programmes = await guide(id);
    for (const reach of [now() - programmes[0].start, programmes.at(-1)!.stop - now()]) {
      expect(reach / 86_400).toBeGreaterThanOrEqual(days / 2);
      expect(reach / 86_400).toBeLessThan(days / 2 + 1);
    }
    expect(programmes.slice(1).map(({ start }) => start)).toEqual(
      programmes.slice(0, -1).map(({ stop }) => stop),
    );
  }
}

test('installs channels and films that have their video, pictures, series and products', async () => {
  expect(await hasDemo(headend.db)).toBe(false);
  const progress = jest.fn();
  await start({ channels: 2, progress });
  expect(await hasDemo(headend.db)).toBe(true);
  expect(progress).toHaveBeenLastCalledWith('Writing the demo guide', 2, 2);
  await expectGuideAroundNow(14);

  const [channels, films, programmes, series] = await Promise.all(
    ['channels', 'contents', 'programmes', 'series'].map(all),
  );
  expect(
    [...channels, ...films].filter(({ stream }) => !hasAsset(headend.cacheDir, JSON.parse(stream).assetId)),
  ).toEqual([]);

  const details = [...channels, ...films, ...programmes, ...series].map((row) => JSON.parse(row.details));
  const ids = async (table) => new Set((await all(table)).map(({ id }) => id));
  const pictures = details.flatMap(({ pictures = {} }) => Object.values(pictures));
  const onPages = JSON.stringify(await currentPages(headend.db)).match(/demo-art-[\w-]+/g)!;
  expect(new Set([...pictures, ...onPages])).toEqual(await ids('images'));
  expect(new Set(programmes.map(({ series_id }) => series_id))).toEqual(
    new Set(series.filter(({ position }) => position === null).map(({ id }) => id)),
  );
  expect([...(await ids('products'))]).toEqual(
    expect.arrayContaining(details.flatMap(({ productIds }) => productIds ?? [])),
  );
});

test('advertises HLS on odd channels and DASH on even ones, and shares 16 clips among 1,000', async () => {
  await headend.db.transaction().execute((tx) => installCatalogue(tx, lineUp(1000)));
  const channels: any[] = (await all('channels')).map(channelOf);
  expect(channels).toHaveLength(1000);
  expect(channels.filter(({ number, stream }) => stream.format !== (number % 2 ? 'hls' : 'dash'))).toEqual(
    [],
  );
  expect(new Set(channels.map(({ stream }) => stream.assetId)).size).toBe(16);
  expect(new Set(channels.map(({ details }) => details.pictures.logo)).size).toBe(1000);
});

test('gives the two households different packages', async () => {
  await start({ channels: 1, days: 1 });
  const held = async (login) => {
    const user = (await all('users')).find(({ login_id }) => login_id === login);
    return (await heldProducts(headend.db, user.account_uid, now())).sort();
  };
  expect(await held('demo')).toEqual(['demo-cinema', 'demo-discover', 'demo-entertainment']);
  expect(await held('neighbour')).toEqual(['demo-discover', 'demo-premium']);
  expect((await all('devices')).map(({ smartcard_id }) => smartcard_id)).toEqual([
    '7000000001',
    '7000000002',
  ]);
});

test('a second start remembers the size and changes nothing', async () => {
  (await start({ channels: 2, days: 2 }))();
  const state = () =>
    Promise.all([catalogueVersion(headend.db), all('channels'), all('programmes'), all('users')]);
  const before = await state();
  await start();
  expect(await state()).toEqual(before);
});

test('the guide rolls on with the clock, keeping what it had, until it is stopped', async () => {
  const stop = await start({ channels: 2, days: 4 });
  const [before, version] = [await guide(), await catalogueVersion(headend.db)];
  for (let hours = 0; hours < 30; hours += 5) {
    await headend.clock.advance(5 * HOUR);
    await expectGuideAroundNow(4);
  }
  const after = await guide();
  expect(after.filter(({ start }) => start <= before.at(-1)!.start)).toEqual(
    before.filter(({ start }) => start >= after[0].start),
  );
  expect(await catalogueVersion(headend.db)).not.toBe(version);

  stop();
  await headend.clock.advance(DAY);
  expect(await guide()).toEqual(after);
});

test.each([
  ['a long shutdown', 90 * DAY],
  ['the clock is put back', -DAY],
])('the guide is right again after %s', async (_, jump) => {
  (await start({ channels: 1, days: 4 }))();
  await headend.clock.advance(jump);
  await start();
  await expectGuideAroundNow(4);
});

test('a guide from another edition of the demo is written afresh', async () => {
  (await start({ channels: 1, days: 1 }))();
  const before = await guide();
  await headend.db.updateTable('channels').set({ provenance: '"older"' }).execute();
  await headend.db.updateTable('programmes').set({ details: '{}' }).execute();
  await start();
  expect(await guide()).toEqual(before);
});

test('a new size resizes the demo, and leaves what others own alone', async () => {
  const theirs = {
    id: 'theirs',
    owner: 'a-source',
    number: 101,
    details: '{}',
    stream: null,
    provenance: null,
  };
  (await start({ channels: 1, days: 2 }))();
  const small = await Promise.all(
    ['programmes', 'images', 'series'].map(async (table) => (await all(table)).length),
  );

  (await start({ channels: 2, days: 6 }))();
  expect(await all('channels')).toHaveLength(2);
  await expectGuideAroundNow(6);

  await headend.db.insertInto('channels').values(theirs).execute();
  await start({ channels: 1, days: 2 });
  expect((await all('channels')).map(({ id }) => id)).toEqual(['demo-halcyon-one', 'theirs']);
  expect(
    await Promise.all(['programmes', 'images', 'series'].map(async (table) => (await all(table)).length)),
  ).toEqual(small);
});

test.each([
  [{ channels: 0 }, 'from 1 to 9999 channels, not 0'],
  [{ channels: 10_000 }, 'from 1 to 9999 channels, not 10000'],
  [{ days: 1.5 }, 'from 1 to 60 days, not 1.5'],
  [{ days: NaN }, 'from 1 to 60 days, not NaN'],
])('a size of %j is refused, and nothing is installed', async (size, message) => {
  await expect(start(size)).rejects.toThrow(message);
  expect(await hasDemo(headend.db)).toBe(false);
});
