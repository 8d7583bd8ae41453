/** The slugs that have been given. One never changes, whatever its subject comes to be called. */
import { inTransaction, type Db } from '../db/open';
import { freeSlug, slugOf } from './rules/slug';
import type { ContentoTables } from './tables';

type Row = ContentoTables['contento_slugs'];

export interface Named {
  scope: string;
  subject: string;
  /** Asked for only where there is no slug yet. */
  name(): string;
}

export type SlugOf = (scope: string, subject: string) => string;

const ROWS_A_STATEMENT = 250;

const keyOf = (scope: string, part: string): string => `${scope}\n${part}`;
const readSlugs = (db: Db): Promise<Row[]> => db.selectFrom('contento_slugs').selectAll().execute();
const bySubject = (rows: Row[]): Map<string, string> =>
  new Map(rows.map(({ scope, subject, slug }) => [keyOf(scope, subject), slug]));

/** It reads again under the lock, since another process may be giving the same ones. */
async function giveSlugs(tx: Db, named: Named[]): Promise<Map<string, string>> {
  const rows = await readSlugs(tx);
  const given = bySubject(rows);
  const taken = new Set(rows.map(({ scope, slug }) => keyOf(scope, slug)));
  const fresh: Row[] = [];
  for (const { scope, subject, name } of named) {
    if (given.has(keyOf(scope, subject))) continue;
    const slug = freeSlug(slugOf(name()) || 'program', (one) => taken.has(keyOf(scope, one)));
    taken.add(keyOf(scope, slug));
    given.set(keyOf(scope, subject), slug);
    fresh.push({ scope, subject, slug });
  }
  for (let at = 0; at < fresh.length; at += ROWS_A_STATEMENT) {
    await tx
      .insertInto('contento_slugs')
      .values(fresh.slice(at, at + ROWS_A_STATEMENT))
      .execute();
  }
  return given;
}

/** Of two new subjects with one name, the earlier in the list gets the plain slug. */
export async function slugsFor(db: Db, named: Named[]): Promise<SlugOf> {
  const known = bySubject(await readSlugs(db));
  const complete = named.every(({ scope, subject }) => known.has(keyOf(scope, subject)));
  const slugs = complete ? known : await inTransaction(db, (tx) => giveSlugs(tx, named));
  return (scope, subject) => slugs.get(keyOf(scope, subject))!;
}
