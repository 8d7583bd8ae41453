import fc from 'fast-check';
import type { Programme } from '../../../src/headend/catalogue/model';
import { PROGRAMME } from '../../../src/headend/metadata/dialects';
import { findProgrammes } from '../../../src/headend/metadata/programmes';
import { matcher } from '../../../src/headend/metadata/match';
import { pageOf } from '../../../src/headend/metadata/page';
import { readQuery } from '../../../src/headend/metadata/query';
import { programmeRecord } from '../../../src/headend/metadata/records';
import { addChannels, addProgrammes, channel, programme } from '../../support/catalogue';
import { scratchHeadend } from '../../support/headend';

const HOUR = 3600;
const CHANNELS = ['1', 'a', 'b'];

/** In the usual order. Their lengths lie on both sides of the six hours at which the indexes part. */
const GUIDE: Programme[] = Array.from({ length: 36 }, (_, n) => {
  const start = Math.floor(n / 3) * 2 * HOUR;
  const stop = start + [1, 2, 6, 7, 20][n % 5] * HOUR;
  return programme(`p${n}`, CHANNELS[n % 3], start, stop, {
    contentId: `e${n % 4}`,
    seriesId: n % 2 ? 's' : null,
  });
});

const time = fc.oneof(
  fc.integer({ min: -1, max: 44 }).map((hours) => hours * HOUR),
  fc.constant(HOUR + 0.5),
);
const OPERANDS: Record<string, fc.Arbitrary<unknown>> = {
  'period.start': time,
  'period.end': time,
  id: fc.constantFrom('p1', 'p20', 'p35'),
  serviceRef: fc.constantFrom<unknown>(...CHANNELS, 1),
  contentRef: fc.constantFrom('e0', 'e3'),
  seriesRef: fc.constantFrom('s', 'none'),
  Title: fc.constantFrom('p2', 'p9'),
};

const condition = fc.constantFrom(...Object.keys(OPERANDS), 'period.end', 'period.end').chain((path) => {
  const value = OPERANDS[path];
  const odd = fc.oneof({ arbitrary: value, weight: 5 }, fc.constantFrom(null, true, []));
  const withOperator = (operand: fc.Arbitrary<unknown>, ...operators: string[]) =>
    fc.tuple(fc.constantFrom(...operators), operand).map(([operator, given]) => ({ [operator]: given }));
  const tests = fc.oneof(
    odd,
    withOperator(odd, '$ne'),
    withOperator(fc.array(odd, { maxLength: 3 }), '$in', '$nin'),
    { arbitrary: withOperator(value, '$gt', '$gte', '$lt', '$lte'), weight: 3 },
    withOperator(fc.boolean(), '$exists'),
  );
  return tests.map((test) => ({ [path]: test }));
});

const some = <Part>(part: fc.Arbitrary<Part>) => fc.array(part, { minLength: 1, maxLength: 3 });
const choice = some(some(condition).map(($and) => ({ $and }))).map(($or) => ({ $or }));
const filter = some(fc.oneof(condition, condition, choice)).map(($and) => ({ $and }));
const sort = fc.array(fc.tuple(fc.constantFrom(...Object.keys(OPERANDS)), fc.constantFrom(1, -1)), {
  maxLength: 2,
});

test('whatever goes to SQL, the answer is that of testing every programme', async () => {
  const { db, dispose } = await scratchHeadend();
  await addChannels(
    db,
    CHANNELS.map((id, index) => channel(id, index)),
  );
  await addProgrammes(db, GUIDE);
  const records = GUIDE.map((each) =>
    programmeRecord(each, { locale: 'en_GB', base: '', replay: new Map() }),
  );

  const agrees = fc.asyncProperty(
    filter,
    sort,
    fc.nat(8),
    fc.nat(40),
    async (filter, sort, offset, limit) => {
      const query = readQuery(
        { filter: JSON.stringify(filter), sort: JSON.stringify(sort), offset, limit },
        PROGRAMME,
      );
      expect(await findProgrammes(db, query, '')).toEqual(
        pageOf(records.filter(matcher(query.filter)), query),
      );
    },
  );
  await fc.assert(agrees, { numRuns: 500, seed: 1 }).finally(dispose);
});
