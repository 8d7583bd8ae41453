import { inTransaction, type Db } from '../db/open';
import type { PageDefinition, RailDefinition } from './model';
import { markCatalogueChanged } from './version';

export const MENU_ROOT = 'main-menu';
export const HOME_PAGE = 'home';

export interface PageEntry {
  id: string;
  parentId: string | null;
  position: number;
  definition: PageDefinition;
}

export interface RailEntry {
  id: string;
  pageId: string;
  position: number;
  definition: RailDefinition;
}

export function menuPage(id: string, position: number, title: string, routeName: string): PageEntry {
  const definition = { name: title, title: { en: title }, properties: { routeName, icon: id } };
  return { id, parentId: MENU_ROOT, position, definition };
}

/** Adds the pages that do not exist yet. */
export async function addPages(db: Db, pages: PageEntry[]): Promise<void> {
  const rows = pages.map(({ id, parentId, position, definition }) => ({
    id,
    parent_id: parentId,
    position,
    definition: JSON.stringify(definition),
  }));
  await inTransaction(db, async (tx) => {
    const { numInsertedOrUpdatedRows: added } = await tx
      .insertInto('pages')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    if (added) await markCatalogueChanged(tx);
  });
}

/** The menu that every service starts with. */
export async function ensureMenu(db: Db): Promise<void> {
  const root = { name: 'Main_Menu', title: {}, properties: { menuPosition: 'vertical' } };
  await addPages(db, [
    { id: MENU_ROOT, parentId: null, position: 0, definition: root },
    menuPage(HOME_PAGE, 10, 'Home', 'page'),
    menuPage('guide', 20, 'TV guide', 'guide'),
    menuPage('live', 30, 'Live TV', 'live'),
  ]);
}

/** Makes `rails` the whole of what `owner` has on any page. Call it in a transaction. */
export async function replaceRails(db: Db, owner: string, rails: RailEntry[]): Promise<void> {
  const rows = rails.map(({ id, pageId, position, definition }) => ({
    id,
    owner,
    page_id: pageId,
    position,
    definition: JSON.stringify(definition),
  }));
  const stored = await db
    .selectFrom('rails')
    .select(['id', 'owner', 'page_id', 'position', 'definition'])
    .where('owner', '=', owner)
    .execute();
  const digest = (list: object[]): string =>
    list
      .map((row) => JSON.stringify(row))
      .sort()
      .join();
  if (digest(stored) === digest(rows)) return;
  await db.deleteFrom('rails').where('owner', '=', owner).execute();
  if (rows.length > 0) await db.insertInto('rails').values(rows).execute();
  await markCatalogueChanged(db);
}
