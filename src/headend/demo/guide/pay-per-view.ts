/** The pay-per-view channel's events, each of which has a product of its own. */
import type { Programme } from '../../catalogue/model';
import { markCatalogueChanged } from '../../catalogue/version';
import { removeProduct } from '../../commerce/grants';
import { insertRows } from '../../db/insert';
import { inTransaction, type Db } from '../../db/open';
import { eventProduct, eventProductId } from '../products';

/** Not the demo catalogue's owner, whose rows are replaced apart from the guide. */
const OWNER = 'demo-guide';

/** Makes the event products those of these programmes. */
export function stockEvents(db: Db, programmes: Programme[], now: number): Promise<void> {
  const wanted = new Map(
    programmes.map((each) => [eventProductId(each.id), JSON.stringify(eventProduct(each))]),
  );
  return inTransaction(db, async (tx) => {
    const stored = await tx.selectFrom('products').selectAll().execute();
    const stale = stored.filter(({ id, owner, details }) => owner === OWNER && wanted.get(id) !== details);
    for (const { id } of stale) {
      const details = wanted.get(id);
      if (details) await tx.updateTable('products').set({ details }).where('id', '=', id).execute();
      else await removeProduct(tx, id, now);
    }
    for (const { id } of stored) wanted.delete(id);
    await insertRows(
      tx,
      'products',
      [...wanted].map(([id, details]) => ({ id, owner: OWNER, details })),
    );
    if (stale.length + wanted.size > 0) await markCatalogueChanged(tx);
  });
}
