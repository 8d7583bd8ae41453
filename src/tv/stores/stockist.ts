import { HOUR, MINUTE } from '../../core/time';
import type { LiveSource } from '../backend/live-source';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Currency } from './currency';
import type { Lineup } from './lineup';
import { channelsAround, fetchAround, type KeptBlock } from './near-guide';
import type { Pages } from './pages';

/** A start has better uses for the network. Each wait is stretched by up to as much again. */
const FIRST_MS = MINUTE;
/** How often it looks whether the viewer has settled on a channel elsewhere. */
const LOOK_MS = 10 * MINUTE;
const RESTOCK_MS = 3 * HOUR;

export interface StockistParts {
  runtime: Runtime;
  source: LiveSource;
  currency: Currency;
  lineup: Lineup;
  pages: Pages;
  lastChannel(): string;
  /** How long until the viewer is idle. */
  busyMs(): number;
}

/** Fetches what the next start will show and this one has not: the home page's rails, and the coming day. */
export class Stockist {
  /** Raised when there is something new to take. */
  revision = 0;
  private blocks: KeptBlock[] | undefined;
  private channelIds: string[] = [];
  private dueAt = 0;
  private readonly job: Job;

  constructor(private readonly parts: StockistParts) {
    this.job = parts.runtime.scheduler.job(() => this.look());
    this.setActive(true);
  }

  setActive(active: boolean): void {
    this.dueAt = 0;
    if (active) this.job.after(FIRST_MS * (1 + Math.random()));
    else this.job.cancel();
  }

  /** Gives the blocks once, so that they take no memory after they are written. */
  take(): KeptBlock[] | undefined {
    const { blocks } = this;
    this.blocks = undefined;
    return blocks;
  }

  private look(): void {
    const { runtime, lineup, busyMs, lastChannel } = this.parts;
    if (busyMs() > 0) return this.job.after(FIRST_MS);
    this.job.after(LOOK_MS * (1 + Math.random()));
    const moved = lineup.find(lastChannel()) && !this.channelIds.includes(lastChannel());
    const due = moved || runtime.clock.monotonic() >= this.dueAt;
    // After a failure the last copies stay, and the next look tries again.
    if (due && runtime.clock.corrected && lineup.value) this.stock().catch(() => undefined);
  }

  private async stock(): Promise<void> {
    const { runtime, source, currency, lineup, pages, lastChannel } = this.parts;
    const channelIds = channelsAround(lineup, lastChannel());
    this.blocks = await fetchAround(source, currency, channelIds, runtime.clock.now());
    this.channelIds = channelIds;
    this.dueAt = runtime.clock.monotonic() + RESTOCK_MS;
    this.revision++;
    runtime.changes.announce();
    await pages.loadHome();
  }
}
