/** Reading the change log, a page at a time. */
import type { ChangeAction, ChangeType } from '../../wire/changes';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Db } from '../db/open';
import type { Batch, Entry } from './model';

/** The transactions stamped later than `since`, up to and including `until`. */
export interface Stretch {
  since: number;
  until: number;
}

export interface Paging {
  offset: number;
  limit: number;
}

export type Logged = Pick<Batch, 'type' | 'action' | 'subject'> & { stamp: number } & (
    | { entry: Entry }
    /** Stands for all that happened to one channel's programmes. */
    | { span: { start: number; end: number } }
  );

export interface LogPage {
  total: number;
  changes: Logged[];
}

/** Rows know their place among all changes and among their type's, so a page takes four seeks and no count. */
export async function listChanges(
  db: Db,
  { since, until }: Stretch,
  type: ChangeType | undefined,
  { offset, limit }: Paging,
): Promise<LogPage> {
  const place = type ? 'type_position' : 'position';
  const rows = db.selectFrom('changes').$if(type !== undefined, (all) => all.where('type', '=', type!));
  const placed = rows.select((row) => ['size', row.ref(place).as('end')]);
  const within = placed.where('stamp', '>', since).where('stamp', '<=', until).limit(1);
  const first = await within.orderBy('stamp').orderBy('position').executeTakeFirst();
  const last =
    first && (await within.orderBy('stamp', 'desc').orderBy('position', 'desc').executeTakeFirst());
  if (!first || !last) return { total: 0, changes: [] };

  const before = first.end - first.size;
  const total = last.end - before;
  const [from, to] = [before + offset, Math.min(before + offset + limit, last.end)];
  if (from >= to) return { total, changes: [] };
  const closing = await placed.where(place, '>=', to).orderBy(place).limit(1).executeTakeFirst();
  const batches = await placed
    .select(['type', 'action', 'subject', 'stamp', 'entries'])
    .where(place, '>', from)
    .where(place, '<=', closing?.end ?? to)
    .orderBy(place)
    .execute();
  const changes = batches.flatMap(({ entries, end, size, ...batch }) =>
    (JSON.parse(entries) as Entry[])
      .slice(Math.max(from - (end - size), 0), Math.max(to - (end - size), 0))
      .map((entry) => ({ ...batch, entry })),
  );
  return { total, changes };
}

/** Boxes that have missed the same transactions share the work. */
const channelGroups = untilCatalogueChanges(async (db, first: string, until: string) => {
  const groups = await db
    .selectFrom('changes')
    .select(({ fn }) => [
      'type',
      'subject',
      fn.min<ChangeAction>('action').as('action'),
      fn.max<ChangeAction>('action').as('otherAction'),
      fn.max<number>('stamp').as('stamp'),
      fn.min<number>('start').as('start'),
      fn.max<number>('stop').as('end'),
    ])
    .where('stamp', '>=', Number(first))
    .where('stamp', '<=', Number(until))
    .where('type', 'in', ['programme', 'channel'])
    .groupBy(['subject', 'type'])
    // By its first change, a group keeps its place while the log grows.
    .orderBy(({ fn }) => fn.min('position'))
    .execute();
  return groups.map(({ start, end, otherAction, ...group }): Logged => {
    const isMixed = group.action !== otherAction;
    return group.type === 'programme'
      ? { ...group, action: isMixed ? 'reschedule' : group.action, span: { start, end } }
      : { ...group, action: isMixed ? 'update' : group.action, entry: [group.subject] };
  });
});

/** For each channel, one change for its programmes and one for its own record. */
export async function listByChannel(
  db: Db,
  { since, until }: Stretch,
  { offset, limit }: Paging,
): Promise<LogPage> {
  const later = db.selectFrom('changes').select('stamp').where('stamp', '>', since);
  const first = await later.orderBy('stamp').limit(1).executeTakeFirst();
  const groups = first ? await channelGroups(db, String(first.stamp), String(until)) : [];
  return { total: groups.length, changes: groups.slice(offset, offset + limit) };
}
