/** What an operator puts on the start page for a while: breaking news, a hero, a survey. */
import { Type, type Static, type TObject } from '@sinclair/typebox';
import { toUnixSeconds } from '../../../core/time';
import { localise } from '../../catalogue/locale';
import { inTransaction, type Db } from '../../db/open';
import { readSpan, timesOf, type Times } from '../../events/desk/fields';
import { ID, missing, only, TIME, TITLE, type Entry, type Ledger } from '../../events/desk/ledger';
import { FOR_EVER } from '../../events/model';
import { badRequest } from '../../events/times';
import type { ContentoTables } from '../tables';

export const PLATFORMS = ['smarttv', 'androidtv', 'appletv', 'android', 'ios', 'web'];

const { Optional } = Type;
const oneOf = (words: string[]): ReturnType<typeof Type.String> =>
  Type.String({ pattern: `^(${words.join('|')})$` });
const WORDS = Type.Union([TITLE, Type.Record(Type.String(), TITLE, { minProperties: 1 })], {
  description: 'Text, or text by locale.',
});
const SPAN = { startTime: Optional(TIME), endTime: Optional(TIME) };

const BREAKING = only({
  heading: WORDS,
  subheading: Optional(WORDS),
  tagline: Optional(WORDS),
  contentId: Optional(ID),
  relatedIds: Optional(Type.Array(ID, { maxItems: 50 })),
  level: Optional(Type.Integer({ minimum: 1, maximum: 9 })),
  ...SPAN,
});
const HERO = only({ contentId: ID, prominence: Optional(oneOf(['superhero', 'hero'])), ...SPAN });
const SURVEY = only({
  heading: WORDS,
  subHeading: Optional(WORDS),
  // A longer one makes a QR code too fine to scan from a sofa.
  surveyUrl: Type.String({ maxLength: 300 }),
  platforms: Optional(Type.Array(oneOf(PLATFORMS))),
  abTest: Optional(only({ project: TITLE, experiment: TITLE, variant: TITLE })),
  ...SPAN,
});

export type BreakingNews = Entry<typeof BREAKING>;
export type Survey = Entry<typeof SURVEY>;

/** Those that are running, the one that began last first. */
export interface Notices {
  'breaking-news': BreakingNews[];
  heroes: Entry<typeof HERO>[];
  surveys: Survey[];
}

export const textOf = (words: Static<typeof WORDS> | undefined, locale: string): string =>
  typeof words === 'string' ? words : localise(words, locale);

function entryOf<Shape>(row: ContentoTables['contento_notices']): Shape {
  return { id: row.id, ...JSON.parse(row.details), ...timesOf(row) };
}

async function assertTitles(db: Db, ids: (string | undefined)[]): Promise<void> {
  for (const id of ids) {
    if (id === undefined) continue;
    const rowIn = (table: 'contents' | 'series'): Promise<unknown> =>
      db.selectFrom(table).select('id').where('id', '=', id).executeTakeFirst();
    if (!(await rowIn('contents')) && !(await rowIn('series'))) throw missing('title', id);
  }
}

function noticeLedger<Input extends TObject>(
  kind: keyof Notices,
  noun: string,
  input: Input,
  check: (db: Db, input: Static<Input>) => Promise<void>,
): Ledger<Input> {
  return {
    path: kind,
    noun,
    input,
    async list(db) {
      const rows = db.selectFrom('contento_notices').selectAll().where('kind', '=', kind);
      return (await rows.orderBy('start').orderBy('id').execute()).map(entryOf<Entry<Input>>);
    },
    async set({ db, clock }, id, given) {
      const { startTime, endTime, ...details } = given as Times;
      const span = readSpan({ startTime, endTime }, { start: toUnixSeconds(clock.now()), stop: FOR_EVER });
      await check(db, given);
      const row = { ...span, details: JSON.stringify(details) };
      await inTransaction(db, (tx) =>
        tx
          .insertInto('contento_notices')
          .values({ kind, id, ...row })
          .onConflict((conflict) => conflict.columns(['kind', 'id']).doUpdateSet(row))
          .execute(),
      );
      return entryOf({ kind, id, ...row });
    },
    async remove({ db }, id) {
      const { numDeletedRows } = await inTransaction(db, (tx) =>
        tx
          .deleteFrom('contento_notices')
          .where('kind', '=', kind)
          .where('id', '=', id)
          .executeTakeFirstOrThrow(),
      );
      return numDeletedRows > 0;
    },
  };
}

export const breakingLedger = noticeLedger('breaking-news', 'news item', BREAKING, (db, news) =>
  assertTitles(db, [news.contentId, ...(news.relatedIds ?? [])]),
);
export const heroLedger = noticeLedger('heroes', 'hero', HERO, (db, hero) =>
  assertTitles(db, [hero.contentId]),
);
export const surveyLedger = noticeLedger('surveys', 'survey', SURVEY, async (_db, { surveyUrl }) => {
  if (/^https?:\/\/\S+$/i.test(surveyUrl) && URL.canParse(surveyUrl)) return;
  throw badRequest('surveyUrl must be an http or https address.');
});

/** @param now in Unix seconds */
export async function noticesAt(db: Db, now: number): Promise<Notices> {
  const rows = await db
    .selectFrom('contento_notices')
    .selectAll()
    .where('start', '<=', now)
    .where('stop', '>', now)
    .orderBy('start', 'desc')
    .orderBy('id')
    .execute();
  const of = <Shape>(kind: keyof Notices): Shape[] =>
    rows.filter((row) => row.kind === kind).map(entryOf<Shape>);
  return { 'breaking-news': of('breaking-news'), heroes: of('heroes'), surveys: of('surveys') };
}
