import { CompiledQuery, sql, type KyselyPlugin } from 'kysely';
import { setImportedRails } from '../../src/headend/catalogue/pages';
import { MAX_CANDIDATES } from '../../src/headend/metadata/page';
import { addChannels, addProgrammes, channel, mdsPath, programme } from '../support/catalogue';
import { scratchHeadend } from '../support/headend';
import { listen } from '../support/server';

const CHANNELS = 100;
const SLOTS = 672;
const SLOT = 1800;
const TOTAL = CHANNELS * SLOTS + 1;

let headend: Awaited<ReturnType<typeof scratchHeadend>>;
let server: Awaited<ReturnType<typeof listen>>;
let token: string;
let now: number;
let statements: CompiledQuery[] = [];

const recorder: KyselyPlugin = {
  transformQuery({ node, queryId }) {
    statements.push(headend.db.getExecutor().compileQuery(node, queryId));
    return node;
  },
  transformResult: async ({ result }) => result,
};

/** Fourteen days of half hours around now on every channel, and one programme that lasts a year. */
beforeAll(async () => {
  headend = await scratchHeadend();
  const { db } = headend;
  now = headend.clock.now() / 1000;
  const first = now - 600 - (SLOTS / 2) * SLOT;
  const channels = Array.from({ length: CHANNELS }, (_, index) => channel(`c${index}`, index + 1));
  await addChannels(db, [...channels, channel('webcam', 999)]);
  await sql`
    with recursive slots(n) as (select 0 union all select n + 1 from slots where n < ${sql.lit(SLOTS - 1)})
    insert into programmes
    select id || '-' || n, id, ${first} + n * ${SLOT}, ${first} + (n + 1) * ${SLOT}, id || '-e' || (n % 96),
      id || '-s' || (n % 8), json_object('title', json_object('en', 'Show ' || (n % 96)))
    from channels, slots where id != 'webcam'`.execute(db);
  await addProgrammes(db, [programme('harbour', 'webcam', now - 200 * 86400, now + 165 * 86400)]);
  const feeds = [{ kind: 'on-now' }, { kind: 'coming-up', hours: 6 }] as const;
  await setImportedRails(
    db,
    feeds.map((feed) => ({ id: feed.kind, sections: [feed] })),
  );
  server = await listen({ ...headend, db: db.withPlugin(recorder) });
  token = await server.guestToken();
});

afterAll(async () => {
  await server.close();
  await headend.dispose();
});

/** The answer, and each step by which SQLite reads the programmes table to give it. */
async function explained(path: string) {
  statements = [];
  const { status, body } = await server.get(path, { token });
  const reads: string[] = [];
  for (const statement of statements) {
    const query = CompiledQuery.raw(`explain query plan ${statement.sql}`, [...statement.parameters]);
    const steps = (await headend.db.executeQuery<{ detail: string }>(query)).rows.map(({ detail }) => detail);
    // A union of two searches goes by the table's name too, and reading its result is no read of the table.
    const isUnion = steps.some((step) => /^(CO-ROUTINE|MATERIALIZE) programmes/.test(step));
    const onTable = steps.filter((step) => /^(SCAN|SEARCH) programmes/.test(step));
    reads.push(...onTable.filter((step) => !(isUnion && step === 'SCAN programmes')));
  }
  return { status, body, reads };
}

const BY_ID = /^SEARCH .* sqlite_autoindex_programmes_1 \(id=\?/;
const BY_CHANNEL = /^SEARCH .* programmes_by_channel \(channel_id=\?/;
const BY_CONTENT = /^SEARCH .* programmes_by_content \(content_id=\?/;
const BY_SERIES = /^SEARCH .* programmes_by_series \(series_id=\?/;
const BY_SPAN = /^SEARCH .* programmes_by_start \(start>\? AND start<\?/;
const AMONG_LONG = /^SEARCH .* long_programmes /;

function expectOnly(reads: string[], ...allowed: RegExp[]) {
  expect(reads).not.toEqual([]);
  expect(reads.filter((read) => !allowed.some((pattern) => pattern.test(read)))).toEqual([]);
}

const window = () => ({
  'period.start': { $lte: now + 7200, $gte: now - 86400 },
  'period.end': { $gte: now },
});
const onNow = () => ({ 'period.start': { $lte: now }, 'period.end': { $gt: now } });
const SORTS = [
  [],
  [['period.start', -1]],
  [['id', 1]],
  [['serviceRef', 1]],
  [['period.end', 1]],
  [['Title', 1]],
];

test.each<[string, () => object, number, RegExp[]]>([
  ['an id', () => ({ id: 'c7-12' }), 1, [BY_ID]],
  ['some ids', () => ({ id: { $in: ['c7-12', 'c8-1', 'none'] } }), 2, [BY_ID]],
  ["a channel's window", () => ({ serviceRef: 'c7', ...window() }), 5, [BY_CHANNEL]],
  [
    'a window on two channels',
    () => ({ $and: [{ serviceRef: { $in: ['c1', 'c2'] } }, window()] }),
    10,
    [BY_CHANNEL],
  ],
  [
    'either of two channels',
    () => ({ $or: [{ serviceRef: 'c1' }, { serviceRef: 'c2' }] }),
    2 * SLOTS,
    [BY_CHANNEL],
  ],
  ['a content', () => ({ contentRef: 'c7-e3' }), 7, [BY_CONTENT]],
  ['a series', () => ({ seriesRef: 'c7-s3' }), 84, [BY_SERIES]],
  ['a title on one channel', () => ({ serviceRef: 'c7', Title: 'Show 3' }), 7, [BY_CHANNEL]],
  [
    'what starts within the hour',
    () => ({ 'period.start': { $gt: now, $lt: now + 3600 } }),
    2 * CHANNELS,
    [BY_SPAN],
  ],
  ['what is on now, a year-long programme included', onNow, CHANNELS + 1, [BY_SPAN, AMONG_LONG]],
  [
    'what ends within the hour',
    () => ({ 'period.end': { $gt: now, $lt: now + 3600 } }),
    2 * CHANNELS,
    [BY_SPAN, AMONG_LONG],
  ],
])('programmes are found from an index, in any order, by %s', async (_name, filter, total, indexes) => {
  for (const sort of SORTS) {
    const { body, reads } = await explained(mdsPath('programmes', { filter: filter(), sort, limit: 1 }));
    expect(body.total_records).toBe(total);
    expectOnly(reads, ...indexes);
  }
});

test.each<[string, () => object, number, RegExp[]]>([
  ['id', () => ({ 'editorial.id': 'c7-e3' }), 1, [BY_CONTENT]],
  ['series', () => ({ 'editorial.seriesRef': 'c7-s3' }), 12, [BY_SERIES, BY_CONTENT]],
  ['channel', () => ({ 'programme.serviceRef': 'c7' }), 96, [BY_CHANNEL, BY_CONTENT]],
  [
    'time',
    () => ({ 'programme.period.start': { $lte: now }, 'programme.period.end': { $gt: now } }),
    CHANNELS + 1,
    [BY_SPAN, AMONG_LONG, BY_CONTENT],
  ],
])('editorials are found from an index by %s', async (_name, filter, total, indexes) => {
  const { body, reads } = await explained(mdsPath('editorials', { filter: filter(), limit: 5 }));
  expect(body.total_records).toBe(total);
  expectOnly(reads, ...indexes);
});

test.each(['on-now', 'coming-up'])('the %s rail is filled from an index', async (rail) => {
  const { body, reads } = await explained(`/contentdelivery/v1/templateviews/home/rails/${rail}?limit=20`);
  expect(body.sections).toHaveLength(20);
  expectOnly(reads, BY_CHANNEL, BY_SPAN);
});

test('the unfiltered guide pages along an index, and is counted once', async () => {
  await explained(mdsPath('programmes', { limit: 0 }));
  const { body, reads } = await explained(mdsPath('programmes', { offset: 1, limit: 2, fields: ['id'] }));
  expect(body).toMatchObject({ total_records: TOTAL, programmes: [{ id: 'c0-0' }, { id: 'c1-0' }] });
  const [walk, ...others] = reads;
  expect(walk).toBe('SCAN programmes USING COVERING INDEX programmes_by_start');
  expectOnly(others, BY_SPAN);
});

test('unfiltered editorials page too, each with all its showings', async () => {
  const { body } = await explained(mdsPath('editorials', { offset: 96, limit: 1 }));
  expect(body.total_records).toBe(CHANNELS * 96 + 1);
  expect(body.editorials[0].editorial.id).toBe('c1-e0');
  expect(body.editorials[0].programme).toHaveLength(7);
});

test('a page holds 1000 programmes unless told, and up to 10000', async () => {
  const sizes = [];
  for (const more of [{}, { limit: 10000 }]) {
    sizes.push((await explained(mdsPath('programmes', { fields: ['id'], ...more }))).body.programmes.length);
  }
  expect(sizes).toEqual([1000, 10000]);
});

test.each([
  ['programmes', { filter: { Title: 'Show 3' } }, 'serviceRef'],
  ['programmes', { filter: { Title: 'Show 3', 'period.start': { $gt: 0 } } }, 'period.start'],
  ['programmes', { filter: { $or: [{ id: 'c1-1' }, { Title: 'Show 3' }] } }, 'serviceRef'],
  ['programmes', { filter: { serviceRef: { $ne: 'c1' } } }, 'serviceRef'],
  ['programmes', { sort: [['Title', 1]] }, 'serviceRef'],
  ['editorials', { filter: { 'editorial.Title': 'Show 3' } }, 'editorial.seriesRef'],
  ['editorials', { limit: 10000 }, 'limit'],
])('%s %j would read too much, and is told how to narrow', async (resource, parameters, advice) => {
  expect(TOTAL).toBeGreaterThan(MAX_CANDIDATES);
  const { status, body } = await explained(mdsPath(resource, parameters));
  expect([status, body.code]).toEqual([400, 'query-too-broad']);
  expect(body.message).toContain(advice);
  expect(statements.filter(({ sql }) => sql.startsWith('select * from "programmes"'))).toEqual([]);
});

test('a genre is found on all channels by index, and only where it is a category', async () => {
  const show = (id: string, categories: string[]) =>
    programme(id, 'webcam', now, now + 60, { details: { title: { en: 'Sport' }, categories } });
  const odd = '100% "a_b"! \\';
  await addProgrammes(headend.db, [
    show('match', ['Live', 'Sport']),
    show('lower', ['sport']),
    show('odd', [odd]),
  ]);
  const find = (Categories: unknown) =>
    explained(mdsPath('programmes', { filter: { Categories, ...window() }, fields: ['id'] }));
  const sport = await find('Sport');
  const either = await find({ $in: [odd, 'sport'] });
  await headend.db.deleteFrom('programmes').where('id', 'in', ['match', 'lower', 'odd']).execute();
  expect(sport.body.programmes).toEqual([{ id: 'match' }]);
  expectOnly(sport.reads, BY_SPAN, AMONG_LONG);
  expect(either.body.programmes).toEqual([{ id: 'lower' }, { id: 'odd' }]);
});
