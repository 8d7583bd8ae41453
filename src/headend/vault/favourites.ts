/** A profile's named lists. Times are epoch milliseconds. */
import { randomUUID } from 'node:crypto';
import type { VaultMetadata } from '../../wire/vault';
import { inTransaction, type Db } from '../db/open';
import { Refusal } from '../errors';
import { keeperOf, type Keeper, type VaultTables } from './tables';

export const MOST_LISTS = 20;
export const MOST_FAVOURITES = 500;

export type List = VaultTables['favourites_lists'];

export interface Favourite {
  contentId: string;
  contentType?: string;
  name?: string;
  categories?: string[];
  metadata?: VaultMetadata;
  createdAt: number;
  updatedAt: number;
}

export function listsOf(db: Db, viewer: Keeper): Promise<List[]> {
  return db
    .selectFrom('favourites_lists')
    .selectAll()
    .where('keeper', '=', keeperOf(viewer).keeper)
    .orderBy('created_at')
    .orderBy('name')
    .execute();
}

/** In the order in which they were added. */
export async function itemsOf(db: Db, listId: string): Promise<Favourite[]> {
  const items = db.selectFrom('favourites').selectAll().where('list_id', '=', listId).orderBy('position');
  return (await items.execute()).map((row) => ({
    ...JSON.parse(row.details),
    contentId: row.content_id,
    contentType: row.content_type ?? undefined,
    createdAt: row.created_at,
    updatedAt: row.updated_at,
  }));
}

/** One of a profile's lists, in the order of adding. The app's are `channels`, `choices`, `my-list` and `reminders`. */
export async function favouritesOf(db: Db, viewer: Keeper, name: string): Promise<Favourite[]> {
  const list = (await listsOf(db, viewer)).find((each) => each.name === name);
  return list ? itemsOf(db, list.id) : [];
}

/** Two boxes may each find a list missing and make it, so a name that the profile has gives that list. */
export function makeList(db: Db, viewer: Keeper, name: string, details: object, now: number): Promise<List> {
  return inTransaction(db, async (tx) => {
    const lists = await listsOf(tx, viewer);
    const same = name && lists.find((list) => list.name === name);
    if (same) return same;
    if (lists.length >= MOST_LISTS) {
      throw new Refusal(409, 'list-full', `A profile may have ${MOST_LISTS} lists. Delete one first.`);
    }
    const dates = { created_at: now, updated_at: now };
    const list = { ...keeperOf(viewer), ...dates, id: randomUUID(), name, details: JSON.stringify(details) };
    await tx.insertInto('favourites_lists').values(list).execute();
    return list;
  });
}

/** Also makes other writers of the list wait, on a database that locks rows. */
async function touch(tx: Db, listId: string, now: number): Promise<void> {
  await tx.updateTable('favourites_lists').set({ updated_at: now }).where('id', '=', listId).execute();
}

/** One that is there already keeps its place. A full list refuses: what a viewer chose is never dropped. */
export function putFavourite(
  db: Db,
  listId: string,
  { contentId, contentType, ...details }: Omit<Favourite, 'createdAt' | 'updatedAt'>,
  now: number,
): Promise<void> {
  return inTransaction(db, async (tx) => {
    await touch(tx, listId, now);
    const others = await tx
      .selectFrom('favourites')
      .select(({ fn }) => [fn.countAll<number>().as('count'), fn.max<number | null>('position').as('last')])
      .where('list_id', '=', listId)
      .where('content_id', '!=', contentId)
      .executeTakeFirstOrThrow();
    if (others.count >= MOST_FAVOURITES) {
      throw new Refusal(409, 'list-full', `A list may hold ${MOST_FAVOURITES} items. Remove one first.`);
    }
    const change = { content_type: contentType ?? null, details: JSON.stringify(details), updated_at: now };
    const position = (others.last ?? 0) + 1;
    await tx
      .insertInto('favourites')
      .values({ ...change, list_id: listId, content_id: contentId, position, created_at: now })
      .onConflict((conflict) => conflict.columns(['list_id', 'content_id']).doUpdateSet(change))
      .execute();
  });
}

/** Says whether it was there. */
export function deleteFavourite(db: Db, listId: string, contentId: string, now: number): Promise<boolean> {
  return inTransaction(db, async (tx) => {
    const { numDeletedRows } = await tx
      .deleteFrom('favourites')
      .where('list_id', '=', listId)
      .where('content_id', '=', contentId)
      .executeTakeFirstOrThrow();
    if (numDeletedRows > 0) await touch(tx, listId, now);
    return numDeletedRows > 0;
  });
}

export async function deleteList(db: Db, listId: string): Promise<void> {
  await inTransaction(db, (tx) => tx.deleteFrom('favourites_lists').where('id', '=', listId).execute());
}
