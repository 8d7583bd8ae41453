import { DAY, HOUR } from '../../../src/core/time';
import { keepPruned } from '../../../src/headend/catalogue/prune';
import { catalogueVersion } from '../../../src/headend/catalogue/version';
import { addChannels, addProgrammes, channel, programme } from '../../support/catalogue';
import { scratchHeadend } from '../../support/headend';

let headend: Awaited<ReturnType<typeof scratchHeadend>>;
const ALL = ['archived', 'last-month', 'last-week', 'long', 'tomorrow'];

const start = (keepDays?: number) =>
  keepPruned(headend, keepDays, (message) => {
    throw new Error(message);
  });
const kept = async () =>
  (await headend.db.selectFrom('programmes').select('id').orderBy('id').execute()).map(({ id }) => id);

beforeEach(async () => {
  headend = await scratchHeadend();
  const day = (days: number) => (headend.clock.now() + days * DAY) / 1000;
  await addChannels(headend.db, [channel('live', 1), channel('ended', 2), channel('webcam', 3)]);
  await addProgrammes(headend.db, [
    programme('archived', 'ended', day(-400), day(-399)),
    programme('last-month', 'live', day(-33), day(-32)),
    programme('last-week', 'live', day(-7), day(-6)),
    programme('tomorrow', 'live', day(1), day(2)),
    programme('long', 'webcam', day(-100), day(100)),
  ]);
});

afterEach(() => headend.dispose());

test('by default a rolling guide is trimmed to 30 days, not at once, and one that has ended is spared', async () => {
  await start();
  expect(await kept()).toEqual(ALL);
  await headend.clock.advance(HOUR);
  expect(await kept()).toEqual(['archived', 'last-week', 'long', 'tomorrow']);
});

test('a given number of days is strict, at once and on the clock', async () => {
  await start(3);
  expect(await kept()).toEqual(['long', 'tomorrow']);
  await headend.clock.advance(6 * DAY);
  expect(await kept()).toEqual(['long']);
});

test('0 keeps all', async () => {
  await start(0);
  await headend.clock.advance(DAY);
  expect(await kept()).toEqual(ALL);
});

test("the catalogue's version moves only when something went", async () => {
  const before = await catalogueVersion(headend.db);
  await start(3);
  const after = await catalogueVersion(headend.db);
  await headend.clock.advance(HOUR);
  expect(after).not.toBe(before);
  expect(await catalogueVersion(headend.db)).toBe(after);
});
