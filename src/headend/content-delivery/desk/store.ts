/** Publishing the operator's pages, and taking them back. Each change is one transaction. */
import { toUnixSeconds } from '../../../core/time';
import type { ProductDetails } from '../../catalogue/model';
import { currentPages, writeLayer } from '../../catalogue/pages';
import { markCatalogueChanged } from '../../catalogue/version';
import { logChanges } from '../../changes/log';
import { ChangeSet } from '../../changes/model';
import { inTransaction, type Db } from '../../db/open';
import type { Headend } from '../../headend';
import type { PagesFile } from '../format/file';
import { definedPacks } from '../format/packs';
import type { Checked } from './check';
import { keepPictures, PAGES_OWNER, writtenPicture } from './pictures';

export type Desk = Pick<Headend, 'db' | 'clock'>;

/** The file that was last imported. `location` may hold a password. */
export interface PagesSource {
  location: string;
  digest: string;
  /** Unix seconds. */
  readAt: number;
}

/** A pack that the pages no longer have goes off sale but stays, since households may hold it. */
export async function syncPacks({ db, clock }: Desk): Promise<void> {
  const wanted = definedPacks(await currentPages(db));
  const stored = await db.selectFrom('products').selectAll().where('owner', '=', PAGES_OWNER).execute();
  for (const { id, details } of stored) {
    const retired: ProductDetails = { endPurchase: toUnixSeconds(clock.now()), ...JSON.parse(details) };
    if (!wanted.has(id)) wanted.set(id, retired);
  }
  for (const [id, product] of wanted) {
    const details = JSON.stringify(product);
    if (stored.find((row) => row.id === id)?.details === details) continue;
    await db
      .insertInto('products')
      .values({ id, owner: PAGES_OWNER, details })
      .onConflict((conflict) =>
        conflict.column('id').doUpdateSet({ details }).where('products.owner', '=', PAGES_OWNER),
      )
      .execute();
    await markCatalogueChanged(db);
  }
}

async function announce(desk: Desk): Promise<void> {
  await syncPacks(desk);
  const changes = new ChangeSet();
  changes.note('pages', 'update', 'pages');
  await logChanges(desk.db, desk.clock, changes);
}

export function publishPages(
  { db, clock }: Desk,
  { file, pictures }: Checked,
  source?: PagesSource,
): Promise<void> {
  return inTransaction(db, async (tx) => {
    await keepPictures(tx, pictures);
    const hasChanged = await writeLayer(tx, 'operator', file);
    if (source)
      await tx
        .updateTable('page_files')
        .set({ source: JSON.stringify(source) })
        .where('owner', '=', 'operator')
        .execute();
    if (hasChanged) await announce({ db: tx, clock });
  });
}

/** Goes back to the pages that the head-end makes. Says whether the operator had any. */
export function resetPages({ db, clock }: Desk): Promise<boolean> {
  return inTransaction(db, async (tx) => {
    const { numDeletedRows } = await tx
      .deleteFrom('page_files')
      .where('owner', '=', 'operator')
      .executeTakeFirstOrThrow();
    if (!numDeletedRows) return false;
    await keepPictures(tx, []);
    await announce({ db: tx, clock });
    return true;
  });
}

export async function pagesSource(db: Db): Promise<PagesSource | undefined> {
  const row = await db
    .selectFrom('page_files')
    .select('source')
    .where('owner', '=', 'operator')
    .executeTakeFirst();
  return row?.source ? JSON.parse(row.source) : undefined;
}

/** The current pages, whoever made them, as a file that can be imported. */
export function exportPages(db: Db): Promise<PagesFile> {
  return inTransaction(db, async (tx) => {
    const file = await currentPages(tx);
    const pictures: [string, string][] = [];
    for (const [name, id] of Object.entries(file.pictures ?? {}))
      pictures.push([name, await writtenPicture(tx, id)]);
    return { ...file, ...(file.pictures && { pictures: Object.fromEntries(pictures) }) };
  });
}
