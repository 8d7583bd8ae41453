/** Putting products on channels, programmes and titles. */
import { logChanges } from '../../changes/log';
import { ChangeSet } from '../../changes/model';
import { inTransaction, type Db } from '../../db/open';
import { assertExist, IDS, missing, only, type Ledger } from '../../events/desk/ledger';
import type { Headend } from '../../headend';
import { linker, linksOf } from '../links';
import type { LinkType } from '../tables';

export const LINK_TYPES: LinkType[] = ['channel', 'programme', 'title'];

const LINK = only({ productIds: IDS });
const TABLES = { channel: ['channels'], programme: ['programmes'], title: ['contents', 'series'] } as const;

interface Row {
  table: (typeof TABLES)[LinkType][number];
  id: string;
  details: string;
}

async function findRow(db: Db, type: LinkType, id: string): Promise<Row> {
  for (const table of TABLES[type]) {
    // A series without a position is the guide's, and not on demand.
    const rows = db.selectFrom(table).$if(table === 'series', (all) => all.where('position', 'is not', null));
    const row = await rows.select('details').where('id', '=', id).executeTakeFirst();
    if (row) return { table, id, details: row.details };
  }
  throw missing(type, id);
}

async function episodesOf(db: Db, seriesId: string): Promise<Row[]> {
  const rows = await db.selectFrom('contents').select(['id', 'details']).execute();
  return rows
    .filter(({ details }) => JSON.parse(details).seriesId === seriesId)
    .map((row) => ({ ...row, table: 'contents' }));
}

/** Gives something the products that `change` makes of those it has, and logs it so that boxes hear. */
export function changeProducts(
  { db, clock }: Headend,
  type: LinkType,
  id: string,
  change: (productIds: string[]) => string[],
): Promise<{ id: string; productIds: string[] }> {
  return inTransaction(db, async (tx) => {
    const target = await findRow(tx, type, id);
    const productIds = [...new Set(change(JSON.parse(target.details).productIds ?? []))];
    await assertExist(tx, 'products', productIds);
    const link = { product_ids: JSON.stringify(productIds) };
    await tx
      .insertInto('product_links')
      .values({ target_type: type, target_id: id, ...link })
      .onConflict((clash) => clash.columns(['target_type', 'target_id']).doUpdateSet(link))
      .execute();

    const linked = await linker(tx, type);
    const changes = new ChangeSet();
    for (const row of [target, ...(target.table === 'series' ? await episodesOf(tx, id) : [])]) {
      const details = linked(row.id, row.details);
      await tx.updateTable(row.table).set({ details }).where('id', '=', row.id).execute();
      if (type !== 'programme') changes.note(type === 'title' ? 'vod' : type, 'update', row.id);
    }
    if (type === 'programme') {
      const row = await tx
        .selectFrom('programmes')
        .selectAll()
        .where('id', '=', id)
        .executeTakeFirstOrThrow();
      changes.putProgramme(row, row);
    }
    await logChanges(tx, clock, changes);
    return { id, productIds };
  });
}

export function linkLedger(type: LinkType): Ledger<typeof LINK> {
  return {
    path: `${type}-products`,
    noun: `${type} with attached products`,
    input: LINK,
    list: async (db) => [...(await linksOf(db, type))].map(([id, productIds]) => ({ id, productIds })),
    set: (headend, id, { productIds }) => changeProducts(headend, type, id, () => productIds),
    // It is left with no products, until its source says otherwise.
    remove: (headend, id) =>
      inTransaction(headend.db, async (tx) => {
        if (!(await linksOf(tx, type)).has(id)) return false;
        const isListed = await findRow(tx, type, id).then(Boolean, () => false);
        if (isListed) await changeProducts({ ...headend, db: tx }, type, id, () => []);
        await tx
          .deleteFrom('product_links')
          .where('target_type', '=', type)
          .where('target_id', '=', id)
          .execute();
        return true;
      }),
  };
}
