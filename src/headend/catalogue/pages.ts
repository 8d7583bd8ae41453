/** Which pages a service has: the operator's own, else the demo's or a bare menu with the rails of what was imported. */
import { isDeepStrictEqual } from 'node:util';
import type { PagesFile, Rail } from '../content-delivery/format/file';
import { inTransaction, type Db } from '../db/open';
import { markCatalogueChanged } from './version';

export type Layer = 'operator' | 'demo' | 'import';

export const HOME_PAGE = 'home';

const BARE_MENU: PagesFile = {
  tenfootPages: 1,
  pages: [
    { id: HOME_PAGE, title: { en: 'Home', sv: 'Hem' }, icon: 'home' },
    { id: 'guide', title: { en: 'TV guide', sv: 'Tv-tablå' }, icon: 'guide', opens: 'guide' },
    { id: 'live', title: { en: 'Live TV', sv: 'Direkt' }, icon: 'live', opens: 'live' },
  ],
};

export async function readLayer(db: Db, owner: Layer): Promise<PagesFile | undefined> {
  const row = await db
    .selectFrom('page_files')
    .select('document')
    .where('owner', '=', owner)
    .executeTakeFirst();
  return row && JSON.parse(row.document);
}

/** Says whether that changed anything. `file` has been checked. */
export function writeLayer(db: Db, owner: Layer, file: PagesFile): Promise<boolean> {
  const document = JSON.stringify(file);
  return inTransaction(db, async (tx) => {
    if (JSON.stringify(await readLayer(tx, owner)) === document) return false;
    await tx
      .insertInto('page_files')
      .values({ owner, document })
      .onConflict((conflict) => conflict.column('owner').doUpdateSet({ document }))
      .execute();
    await markCatalogueChanged(tx);
    return true;
  });
}

/** What the home page gains from playlists and guides, while the operator has no pages of their own. */
export async function setImportedRails(db: Db, rails: Rail[]): Promise<void> {
  await writeLayer(db, 'import', { tenfootPages: 1, pages: [{ id: HOME_PAGE, title: 'Home', rails }] });
}

export async function currentPages(db: Db): Promise<PagesFile> {
  const own = await readLayer(db, 'operator');
  if (own) return own;
  const file = (await readLayer(db, 'demo')) ?? structuredClone(BARE_MENU);
  const home = file.pages.find(({ id }) => id === HOME_PAGE)!;
  const { rails = [] } = home;
  const imported = (await readLayer(db, 'import'))?.pages[0]?.rails ?? [];
  const isNew = ({ sections }: Rail): boolean =>
    !rails.some((rail) => isDeepStrictEqual(rail.sections, sections));
  home.rails = [...rails, ...imported.filter(isNew)];
  return file;
}
