import { toFault } from '../../core/faults';
import type { Offer } from '../../core/offers';
import { MINUTE } from '../../core/time';
import { fetchOffers, MOST_IDS } from '../backend/products';
import type { Session } from '../backend/session';
import { cancelRenewal, purchase } from '../backend/shop';
import type { Runtime } from '../runtime/runtime';
import { Resource } from './resource';
import type { Rights } from './rights';

/** A price that changes meanwhile is caught at the purchase. */
const FRESH_MS = 30 * MINUTE;
/** Several screens of tiles. */
const MOST_KEPT = 200;
/** A later attempt is a new purchase: what the first one bought may have run out by then. */
const RETRY_MS = 10 * MINUTE;

/** What is for sale, and the buying of it. */
export class Shop {
  private readonly lists = new Map<string, Resource<Offer[]>>();
  /** The ids that this draw has asked for so far, and their answer to come. */
  private batch: { ids: string[]; offers: Promise<Offer[]> } | null = null;
  private pricesChanged = false;
  private readonly buying = new Map<string, Promise<void>>();
  /** By product, the key of a purchase whose answer never came. */
  private readonly keys = new Map<string, { key: string; madeAt: number }>();

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
    private readonly rights: Rights,
  ) {}

  /**
   * These products in their order, then the packs that hold them, on sale or not: see `onSale`. Call `want()` on
   * it at each draw. All that one draw wants shares a call.
   */
  offers(productIds: readonly string[]): Resource<Offer[]> {
    const key = productIds.length === 1 ? productIds[0]! : productIds.join('\n');
    return this.lists.get(key) ?? this.open(key, productIds);
  }

  /** Resolves when the rights show it. Calling it again, meanwhile or after a failure, never charges twice. */
  buy(offer: Offer): Promise<void> {
    const attempt = this.buying.get(offer.id) ?? this.attempt(offer);
    this.buying.set(offer.id, attempt);
    return attempt;
  }

  /** Stops a subscription's charges. It runs to the end of the period that is paid for. */
  async cancel(productId: string): Promise<void> {
    await cancelRenewal(this.session, productId);
    await this.rights.refreshNow();
  }

  private async attempt(offer: Offer): Promise<void> {
    const { id } = offer;
    try {
      await purchase(this.session, offer, this.keyFor(id));
      this.keys.delete(id);
      await this.rights.bought(offer);
    } catch (error) {
      const { kind } = toFault(error);
      if (kind === 'price-changed' || kind === 'off-sale') {
        this.pricesChanged = true;
        this.lists.forEach((list) => list.expire());
      }
      // It may have gone through, with only the answer lost.
      if (kind === 'unreachable' || kind === 'bad-answer') void this.rights.refreshNow();
      throw error;
    } finally {
      this.buying.delete(id);
    }
  }

  private keyFor(id: string): string {
    const now = this.runtime.clock.now();
    const last = this.keys.get(id);
    if (last && now < last.madeAt + RETRY_MS) return last.key;
    const key = `${now}-${Math.random().toString(36).slice(2)}`;
    this.keys.set(id, { key, madeAt: now });
    return key;
  }

  private open(key: string, productIds: readonly string[]): Resource<Offer[]> {
    const list = new Resource(this.runtime, async () => {
      const own = await this.load(productIds);
      const packs = ([] as string[]).concat(...own.map((offer) => offer.packs));
      const others = packs.filter((id, index) => packs.indexOf(id) === index && !productIds.includes(id));
      return { value: own.concat(await this.load(others)), maxAgeMs: FRESH_MS };
    });
    if (this.lists.size >= MOST_KEPT) this.lists.delete(this.lists.keys().next().value!);
    this.lists.set(key, list);
    return list;
  }

  private async load(ids: readonly string[]): Promise<Offer[]> {
    const answers = await Promise.all(ids.map((id) => this.ask(id)));
    return ([] as Offer[]).concat(
      ...answers.map((offers, index) => offers.filter((offer) => offer.id === ids[index])),
    );
  }

  private ask(id: string): Promise<Offer[]> {
    if (!this.batch || this.batch.ids.length >= MOST_IDS) {
      const ids: string[] = [];
      const offers = Promise.resolve().then(() => {
        this.batch = null;
        return fetchOffers(this.session, ids, this.pricesChanged);
      });
      this.batch = { ids, offers };
    }
    if (!this.batch.ids.includes(id)) this.batch.ids.push(id);
    return this.batch.offers;
  }
}
