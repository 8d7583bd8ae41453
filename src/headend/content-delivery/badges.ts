import type { RailAnswer } from '../../wire/content-delivery';
import { heldProducts } from '../commerce/held';
import type { Visit } from './visit';

/** Marks each item with whether the household holds a product that opens it. */
export async function withBadges({ db, viewer, now }: Visit, rail: RailAnswer): Promise<RailAnswer> {
  const held = new Set(await heldProducts(db, viewer.accountUid, now));
  for (const item of rail.sections.flatMap((section) =>
    section.type === 'ContentItem' ? section.contents : [],
  )) {
    const { productRefs = [] } = item;
    if (productRefs.length === 0) item.badge = 'free';
    else item.badge = productRefs.some((id) => held.has(id)) ? 'entitled' : 'not-entitled';
  }
  return rail;
}
