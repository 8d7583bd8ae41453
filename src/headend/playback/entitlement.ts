import { mayWatch, productsNeeded } from '../../core/rights';
import { SECOND, toUnixSeconds } from '../../core/time';
import { heldProducts } from '../accounts/subscriptions';
import { localise } from '../catalogue/locale';
import type { ProductDetails, Programme } from '../catalogue/model';
import { programmeOf } from '../catalogue/rows';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Playable } from './playable';
import { LONGEST_VIEWING_MS } from './tokens';

/** A player runs some seconds behind the clock, and must get to see its programme's end. */
const RUN_OVER_MS = 15 * SECOND;

type Product = ProductDetails & { id: string };

async function productsById(db: Db, ids: readonly string[]): Promise<Product[]> {
  if (ids.length === 0) return [];
  const rows = await db.selectFrom('products').select(['id', 'details']).where('id', 'in', ids).execute();
  return rows.map(({ id, details }) => ({ ...JSON.parse(details), id }));
}

function isValid({ startValidity = 0, endValidity = Infinity }: Product, unixSeconds: number): boolean {
  return startValidity <= unixSeconds && unixSeconds < endValidity;
}

/** A subscription counts only while its product is valid too. */
async function productsOf(db: Db, accountUid: number | null, unixSeconds: number): Promise<string[]> {
  const subscribed = await heldProducts(db, accountUid, unixSeconds);
  const lapsed = (await productsById(db, subscribed)).filter((product) => !isValid(product, unixSeconds));
  return subscribed.filter((id) => !lapsed.some((product) => product.id === id));
}

/** When the channel first shows something, in a programme or between two, that `held` does not open. */
async function firstClosedMoment(
  db: Db,
  channel: Playable,
  held: string[],
  from: number,
  to: number,
): Promise<number> {
  const rows = await db
    .selectFrom('programmes')
    .selectAll()
    .where('channel_id', '=', channel.id)
    .where('start', '>=', from)
    .where('start', '<', to)
    .orderBy('start')
    .execute();
  const holdsChannel = mayWatch(channel.productIds, held);
  let openUntil = from;
  for (const { start, stop, details } of rows.map(programmeOf)) {
    if (start > openUntil && !holdsChannel) break;
    if (!mayWatch(productsNeeded(channel.productIds, details.productIds), held)) return start;
    openUntil = stop;
  }
  return holdsChannel ? to : openUntil;
}

/**
 * Throws `not-entitled` unless the account (null for a guest) may watch now. Otherwise gives the epoch
 * milliseconds at which the viewing must end, so that one programme's rights never open the next.
 */
export async function entitledUntil(
  { db, clock }: Headend,
  accountUid: number | null,
  playable: Playable,
  onAir: Programme | undefined,
): Promise<number> {
  const now = toUnixSeconds(clock.now());
  const longest = clock.now() + LONGEST_VIEWING_MS;
  const held = await productsOf(db, accountUid, now);
  const needed = productsNeeded(playable.productIds, onAir?.details.productIds);
  if (!mayWatch(needed, held)) {
    const offers = (await productsById(db, needed)).filter((product) => isValid(product, now));
    const products = offers.map(({ title }) => localise(title));
    throw new Refusal(403, 'not-entitled', 'This needs a subscription or a purchase.', { products });
  }
  if (playable.type === 'title') return longest;
  const closes = await firstClosedMoment(db, playable, held, onAir?.start ?? now, toUnixSeconds(longest));
  return Math.min(longest, closes * SECOND + RUN_OVER_MS);
}
