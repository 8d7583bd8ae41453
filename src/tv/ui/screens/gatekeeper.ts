import type { Verdict } from '../../../core/access';
import type { Item } from '../../../core/content';
import type { Asset, StartOptions } from '../../../core/playback';
import { productsNeeded } from '../../../core/rights';
import { SECOND } from '../../../core/time';
import { ParentalLock, type Lock } from '../../stores/parental-lock';
import type { Services } from '../screen';

/** The most that a live picture is taken to lie behind the clock, until the stream has said. */
const EDGE_DELAY_MS = 30 * SECOND;
/** A locked programme stops the picture this long before its first frame, since a busy box may be late. */
const MARGIN_MS = 2 * SECOND;

/** Watches over what is playing, or is about to: whether it needs the PIN, and whether it must be bought. */
export class Gatekeeper {
  /** While there is one, no stream runs. */
  lock: Lock | null = null;
  /** Where the viewer is, and so where the stream is taken up again. Empty at the live edge. */
  place: StartOptions = {};
  private readonly locks: ParentalLock;
  private wasForSale = false;
  /** The playback for which the rights have been asked again. */
  private doubted: Asset | null = null;
  private counted: Asset | null = null;

  constructor(private readonly services: Services) {
    this.locks = new ParentalLock(services.guide, services.access);
  }

  /** Returns whether it may start. */
  admit(asset: Asset, place: StartOptions): boolean {
    this.place = place;
    const [from, to] = this.span();
    this.lock = this.locks.find(asset, from, to);
    return !this.lock;
  }

  /** Follows the playhead, and returns whether the picture may go on. */
  follow(asset: Asset): boolean {
    const { player, guide, changes } = this.services;
    const { state, slate, positionMs } = player.current!;
    const { currentEpochTimeMs: time, currentOffsetFromLiveEdgeMs: behindMs } = player.controls;
    if (asset.mode === 'vod')
      return this.admit(asset, state === 'loading' ? this.place : { startAtMs: positionMs });
    if (state === 'loading' || state === 'failed' || slate || isNaN(time)) {
      const now = this.services.clock.now();
      changes.announceWithin(guide.slotAt(asset.content.id, now).end - now);
      return this.admit(asset, this.place);
    }
    this.place = asset.mode !== 'live' || behindMs > 0 ? { startAtEpochMs: time } : {};
    this.lock = this.locks.find(asset, time, time + MARGIN_MS);
    const leftMs = guide.slotAt(asset.content.id, time + MARGIN_MS).end - time - MARGIN_MS;
    if (state === 'playing') changes.announceWithin(leftMs);
    return !this.lock;
  }

  /** Whether another picture of this moment needs no PIN: a thumbnail, or without a time, a live channel. */
  allows(asset: Asset, time?: number): boolean {
    const { guide, clock, changes } = this.services;
    const now = clock.now();
    if (time === undefined) changes.announceWithin(guide.slotAt(asset.content.id, now).end - now);
    return !this.locks.find(asset, time ?? now - EDGE_DELAY_MS, time ?? now);
  }

  /** The PIN has been given. It opens all that the picture may start in. */
  unlock(asset: Asset): void {
    while (this.lock && this.lock.reason !== 'checking') {
      this.locks.open(this.lock, asset);
      this.admit(asset, this.place);
    }
  }

  /** @param staying what the viewer goes on to */
  relock(staying?: Asset): void {
    this.lock = null;
    this.locks.close(staying?.content);
  }

  /** What the viewer is asking to see: the title, the programme that was chosen or is on, or else the channel. */
  subject({ content, mode, programme }: Asset): Item {
    if (content.kind === 'film') return content;
    const { guide, clock } = this.services;
    const now = clock.now();
    const chosen = programme && (mode !== 'live' || programme.end > now) ? programme : null;
    return chosen ?? guide.slotAt(content.id, now).programme ?? content;
  }

  verdict(asset: Asset): Verdict {
    const channel = asset.content.kind === 'channel' ? asset.content : undefined;
    return this.services.access.decide(this.subject(asset), channel);
  }

  /**
   * The head-end has the last word, and the rights may be an hour old: where the two differ, the rights are
   * fetched again. What was refused is tried again once it is held.
   */
  reconcile(asset: Asset): void {
    const { player, rights } = this.services;
    const forSale = this.verdict(asset).action === 'buy';
    const { state, fault, slate } = player.current!;
    const refused = fault?.kind === 'not-entitled';
    if (refused && this.wasForSale && !forSale) player.retry();
    else if (this.doubted !== asset && (refused ? !forSale : forSale && state === 'playing' && !slate)) {
      this.doubted = asset;
      void rights.refreshNow();
    }
    this.wasForSale = forSale;
    if (state !== 'playing' || this.counted === asset) return;
    // Its first play may have opened a window, or used a viewing.
    this.counted = asset;
    rights.played(productsNeeded(asset.content.products, this.subject(asset).products));
  }

  private span(): [number, number] {
    const { startAtEpochMs: time } = this.place;
    const now = this.services.clock.now();
    return time === undefined ? [now - EDGE_DELAY_MS, now] : [time, time + MARGIN_MS];
  }
}
