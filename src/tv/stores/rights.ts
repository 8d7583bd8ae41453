import { backoffMs } from '../../core/backoff';
import { toFault } from '../../core/faults';
import { clamp } from '../../core/numbers';
import type { Offer } from '../../core/offers';
import { holdingsAt, NO_END, type Entitlement } from '../../core/rights';
import { MINUTE } from '../../core/time';
import { fetchAcl } from '../backend/acl';
import { record } from '../backend/read';
import { fetchRmg } from '../backend/rmg';
import type { Session } from '../backend/session';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';

const CACHE_KEY = 'rights';
/** The hourly call falls between these, so that boxes which woke together do not call together. */
const REFRESH_FROM_MS = 54 * MINUTE;
const REFRESH_BY_MS = 60 * MINUTE;
/** A platform that keeps answering wrongly may have no ACL at all, so the waits then grow to a quarter of an hour. */
const QUICK_RETRIES = 5;
const MOST_STRETCH = 15;

interface List {
  entitlements: Entitlement[];
  fetchedAt: number;
}

function isEntitlement(value: unknown): boolean {
  const { productId, start, end } = record<Entitlement>(value);
  return typeof productId === 'string' && typeof start === 'number' && typeof end === 'number';
}

function isList(value: unknown): value is List {
  const { entitlements, fetchedAt } = record<List>(value);
  return typeof fetchedAt === 'number' && Array.isArray(entitlements) && entitlements.every(isEntitlement);
}

/** What the household has paid for. */
export class Rights {
  /** Raised whenever `held` or `holdings` has changed. */
  revision = 0;
  /** The ids of the products held now; null until that is known. Kept up to date, so that a draw reads no clock. */
  held: readonly string[] | null = null;
  /** What is held or has been bought ahead, with what is left of each. A pack stands for its products. */
  holdings: readonly Entitlement[] = [];
  private list: List | null = null;
  private shown = '';
  /** The latest call. The answer to an earlier one may be from before a purchase, or for another household. */
  private turn = 0;
  private latest = Promise.resolve();
  private household: string | undefined;
  private dropped = false;
  private active = true;
  private loading = false;
  private failures = 0;
  /** On both clocks: the monotonic one may stand still in standby, and the time of day may be set back. */
  private due = { monotonic: 0, time: 0 };
  private readonly job: Job;

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
    private readonly cache: OfflineCache,
    private readonly source = 'acl',
  ) {
    this.job = runtime.scheduler.job(() => this.review());
    // By a job, so that the first screen's calls go ahead of this one.
    this.job.after(0);
    runtime.clock.onCorrected(() => this.review());
    void cache.read(CACHE_KEY).then((kept) => {
      if (this.list || this.dropped || !isList(kept)) return;
      this.list = kept;
      this.review();
    });
  }

  /** Never rejects: a failure keeps the last list, and is retried. */
  async refreshNow(): Promise<void> {
    let awaited = (this.latest = this.refresh());
    await awaited;
    while (awaited !== this.latest) await (awaited = this.latest);
  }

  /** What was paid for is not left locked because the list could not be had. */
  async bought({ id, title, kind, validStart, validEnd, rentalMs = NO_END }: Offer): Promise<void> {
    await this.refreshNow();
    if (this.failures === 0 || !this.list) return;
    const end = Math.min(validEnd, this.runtime.clock.now() + rentalMs);
    this.list.entitlements.push({ productId: id, title, kind, start: validStart, end });
    this.review();
  }

  /** Something that needs one of these products has begun to play, which may open a window or use a viewing. */
  played(productIds: readonly string[]): void {
    const isMetered = ({ productId, windowMs, viewingsLeft }: Entitlement): boolean =>
      productIds.includes(productId) && (windowMs !== undefined || viewingsLeft !== undefined);
    if (this.list?.entitlements.some(isMetered)) void this.refreshNow();
  }

  /** Forgets another household's rights. @param household '' for a guest, or for nobody */
  belongTo(household: string): void {
    const previous = this.household ?? household;
    this.household = household;
    // A box that could not sign on by itself has been failing, and should not wait for its next try.
    if (previous === household) return void (this.failures > 0 && this.refreshNow());
    this.dropped = true;
    this.list = null;
    void this.refreshNow();
    this.review();
  }

  /** False in standby. */
  setActive(active: boolean): void {
    this.active = active;
    this.review();
  }

  /** Does what is due, and sleeps until the next call or the next right to begin or end. */
  private review(): void {
    if (!this.active) return this.job.cancel();
    const { clock } = this.runtime;
    const untilChangeMs = this.settle();
    const untilDueMs = Math.min(this.due.monotonic - clock.monotonic(), this.due.time - clock.now());
    if (untilDueMs <= 0 && !this.loading) void this.refreshNow();
    this.job.after(this.loading ? untilChangeMs : Math.min(untilChangeMs, untilDueMs));
  }

  /** Brings `held` up to the present, and says how long it stays true. */
  private settle(): number {
    const { entitlements = [], fetchedAt = 0 } = this.list ?? {};
    // Offline, the box's clock may say 1970, before every right began.
    const now = Math.max(this.runtime.clock.now(), fetchedAt);
    const { products, until } = holdingsAt(entitlements, now);
    const holdings = entitlements.filter(({ end, pack }) => end > now && !pack);
    const shown = this.list ? JSON.stringify([products, holdings]) : '';
    if (shown !== this.shown) {
      this.shown = shown;
      this.held = this.list && products;
      this.holdings = holdings;
      this.revision++;
      this.runtime.changes.announce();
    }
    return until - now;
  }

  private async refresh(): Promise<void> {
    const { clock } = this.runtime;
    const startedAt = clock.monotonic();
    const turn = ++this.turn;
    let waitMs: number;
    this.loading = true;
    try {
      const entitlements = await (this.source === 'rmg' ? fetchRmg : fetchAcl)(this.session);
      if (turn !== this.turn) return;
      this.list = { entitlements, fetchedAt: clock.now() };
      void this.cache.write(CACHE_KEY, this.list);
      this.failures = 0;
      const periodMs = REFRESH_FROM_MS + Math.random() * (REFRESH_BY_MS - REFRESH_FROM_MS);
      waitMs = startedAt + periodMs - clock.monotonic();
    } catch (error) {
      if (turn !== this.turn) return;
      waitMs = backoffMs(++this.failures);
      if (toFault(error).kind !== 'unreachable')
        waitMs *= clamp(this.failures - QUICK_RETRIES, 1, MOST_STRETCH);
    }
    this.due = { monotonic: clock.monotonic() + waitMs, time: clock.now() + waitMs };
    this.loading = false;
    this.review();
  }
}
