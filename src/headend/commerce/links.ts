/** The products that the operator has put on channels, programmes and titles. */
import type { Db } from '../db/open';
import type { LinkType } from './tables';

/** Gives a row's JSON details with the operator's products in place of its own. */
export type Linker = (id: string, details: string) => string;

export async function linksOf(db: Db, type: LinkType): Promise<Map<string, string[]>> {
  const links = db
    .selectFrom('product_links')
    .selectAll()
    .where('target_type', '=', type)
    .orderBy('target_id');
  return new Map((await links.execute()).map((row) => [row.target_id, JSON.parse(row.product_ids)]));
}

/** Whoever writes the catalogue passes its rows through this, so that no import makes a paid channel free. */
export async function linker(db: Db, type: LinkType): Promise<Linker> {
  const links = await linksOf(db, type);
  return (id, details) => {
    const mayBeEpisode = type === 'title' && links.size > 0;
    const productIds = links.get(id) ?? (mayBeEpisode ? links.get(JSON.parse(details).seriesId) : undefined);
    return productIds ? JSON.stringify({ ...JSON.parse(details), productIds }) : details;
  };
}
