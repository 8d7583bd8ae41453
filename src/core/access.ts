/** The one rule for what a viewer can do with a channel, a programme or a title, and why. */
import type { Channel, Item } from './content';
import { allowsReplay } from './replay';
import { mayWatch, productsNeeded } from './rights';

export interface Verdict {
  action: 'watch' | 'buy' | 'pin' | 'unavailable';
  reason: 'free' | 'held' | 'not-held' | 'age' | 'adult' | 'ended' | 'not-yet';
  /** With `buy`, the products of which the viewer needs any one. */
  products: readonly string[];
}

/** Who is asking. */
export interface Standing {
  /** The products held. Null until they are known, and nothing is for sale till then. */
  held: readonly string[] | null;
  /** The highest age rating that needs no PIN. */
  ageLimit: number;
}

const NONE: readonly string[] = [];
const verdict = (action: Verdict['action'], reason: Verdict['reason'], products = NONE): Verdict => ({
  action,
  reason,
  products,
});

const FREE = verdict('watch', 'free');
const HELD = verdict('watch', 'held');
const AGE = verdict('pin', 'age');
const ADULT = verdict('pin', 'adult');
const ENDED = verdict('unavailable', 'ended');
const NOT_YET = verdict('unavailable', 'not-yet');
const purchases = new WeakMap<readonly string[], Verdict>();

interface Rated {
  id: string;
  age?: number;
  adult?: boolean;
}

/** All that an adult channel shows is adult. */
export function isAdult(item: Rated, channel?: Rated): boolean {
  return item.adult === true || channel?.adult === true;
}

/** A programme with no rating has its channel's. */
export function ageOf(item: Rated, channel?: Rated): number {
  return item.age || channel?.age || 0;
}

/** The parental part of `decide` alone: null where no PIN is needed. */
export function pinVerdict(item: Rated, channel: Rated | undefined, ageLimit: number): Verdict | null {
  return isAdult(item, channel) ? ADULT : ageOf(item, channel) > ageLimit ? AGE : null;
}

/**
 * The first thing in the viewer's way. An event can be bought before it starts, but not once it is gone.
 * The guide asks for each cell at each draw, so the answers are shared.
 * @param channel the one that shows a programme
 */
export function decide(item: Item, channel: Channel | undefined, standing: Standing, now: number): Verdict {
  const programme = item.kind === 'programme' ? item : null;
  if (programme && programme.end <= now && !(channel && allowsReplay('catchup', channel, programme, now)))
    return ENDED;
  const needed = productsNeeded(channel?.products ?? NONE, item.products);
  if (standing.held && !mayWatch(needed, standing.held)) {
    if (!purchases.has(needed)) purchases.set(needed, verdict('buy', 'not-held', needed));
    return purchases.get(needed)!;
  }
  const pin = pinVerdict(item, channel, standing.ageLimit);
  const from = item.kind === 'film' ? item.availableFrom : programme?.start;
  return pin ?? (from !== undefined && from > now ? NOT_YET : needed.length > 0 ? HELD : FREE);
}
