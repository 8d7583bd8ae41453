import type { Channel } from '../../core/content';
import { mayPass, toFault } from '../../core/faults';
import { clamp } from '../../core/numbers';
import { MINUTE, SECOND } from '../../core/time';
import type { Authorisation } from '../backend/authoriser';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import { HeadStart, type DeckHabits } from './head-start';

const MOST_CHANNELS = 2;
/** Room for six seconds of a small rendition with its sound. */
const MOST_BYTES = 1_000_000;
/** A viewer who has stayed this long has settled, and segments would be fetched for nothing. */
const SURFING_MS = MINUTE;
/** On a slow line rounds come less often, so that a channel never has it for more than this share of the time. */
const MOST_LINE_SHARE = 0.25;
/** An authorisation is given up at this share of its life, so that it outlasts a start made with it. */
const USABLE_LIFE = 0.8;
/** The least time between two rounds for one channel, whatever its manifest or authorisation says. */
const SHORTEST_ROUND_MS = SECOND;
const RETRY_MS = 30 * SECOND;
const REFUSED_MS = 5 * MINUTE;

export interface LoadAheadParts {
  runtime: Runtime;
  habits?: DeckHabits;
  /** Loads a channel's engine and authorises it ahead. Null where nothing more can be loaded. */
  prepare(channel: Channel): Promise<Authorisation | null>;
  /** Whether what is playing can spare the line. Call `review` when that may have changed. */
  lineIsFree(): boolean;
}

/** What is held for one expected channel. Times are monotonic. */
interface Slot {
  channel: Channel;
  authorisation: Authorisation | null;
  usableUntil: number;
  surfingUntil: number;
  dueAt: number;
  ready: HeadStart | null;
  loading: HeadStart | null;
}

/** Keeps a head start on the channels that are expected next. It works on one of them at a time. */
export class LoadAhead {
  private slots: Slot[] = [];
  private busy: Slot | null = null;
  private readonly job: Job;

  constructor(private readonly parts: LoadAheadParts) {
    this.job = parts.runtime.scheduler.job(() => this.review());
  }

  expect(channels: readonly Channel[]): void {
    // A local channel would take one of the home's tuners.
    const wanted = channels.filter(({ local }) => !local).slice(0, MOST_CHANNELS);
    const { slots } = this;
    if (wanted.length === slots.length && wanted.every(({ id }, at) => id === slots[at]!.channel.id)) return;
    const surfingUntil = this.now() + SURFING_MS;
    const empty = { authorisation: null, usableUntil: 0, dueAt: 0, ready: null, loading: null };
    this.slots = wanted.map(
      (channel) =>
        slots.find((slot) => slot.channel.id === channel.id) ?? { channel, surfingUntil, ...empty },
    );
    slots.filter((slot) => !this.slots.includes(slot)).forEach((slot) => this.interrupt(slot));
    this.job.after(0);
  }

  /** Gives up all that is held, and returns the head start on this channel if there is one. */
  take(id: string): HeadStart | null {
    const slot = this.slots.find(({ channel }) => channel.id === id);
    let taken: HeadStart | null = null;
    if (slot?.authorisation && this.now() < slot.usableUntil) {
      const { authorisation, ready, loading } = slot;
      taken =
        [ready, loading].find((headStart) => headStart?.fresh) ??
        new HeadStart(authorisation, this.parts.runtime.clock, {
          habits: this.parts.habits,
          previous: ready,
        });
      taken.maxBytes = Infinity;
      if (taken === loading) slot.loading = null;
    }
    this.expect([]);
    return taken;
  }

  /** Starts the round that is due, or breaks off the one under way if the line is needed. */
  review(): void {
    if (this.slots.length === 0) return;
    if (!this.parts.lineIsFree()) return void (this.busy && this.interrupt(this.busy));
    if (this.busy) return;
    const slot = this.slots.reduce((soonest, other) => (other.dueAt < soonest.dueAt ? other : soonest));
    if (slot.dueAt > this.now()) this.job.after(slot.dueAt - this.now());
    else void this.round(slot);
  }

  /** An authorisation cannot be called back, so the round stays busy until that has been answered. */
  private interrupt(slot: Slot): void {
    slot.loading?.stop();
    slot.loading = null;
  }

  private async round(slot: Slot): Promise<void> {
    const startedAt = this.now();
    this.busy = slot;
    try {
      if (startedAt >= slot.usableUntil) await this.authorise(slot);
      if (!slot.authorisation) slot.dueAt = startedAt + REFUSED_MS;
      else if (this.slots.includes(slot) && this.parts.lineIsFree())
        await this.load(slot, slot.authorisation);
    } catch (error) {
      slot.dueAt = startedAt + (mayPass(toFault(error)) ? RETRY_MS : REFUSED_MS);
    }
    slot.dueAt = Math.max(slot.dueAt, startedAt + SHORTEST_ROUND_MS);
    this.busy = null;
    this.review();
  }

  private async authorise(slot: Slot): Promise<void> {
    const askedAt = this.now();
    slot.authorisation = slot.ready = null;
    slot.authorisation = await this.parts.prepare(slot.channel);
    slot.usableUntil = askedAt + (slot.authorisation?.lifetimeMs ?? 0) * USABLE_LIFE;
  }

  private async load(slot: Slot, authorisation: Authorisation): Promise<void> {
    const startedAt = this.now();
    const segments = startedAt < slot.surfingUntil;
    const options = { habits: this.parts.habits, previous: slot.ready, segments, maxBytes: MOST_BYTES };
    const headStart = (slot.loading = new HeadStart(authorisation, this.parts.runtime.clock, options));
    const opening = await headStart.complete();
    if (slot.loading !== headStart) return;
    if (!opening) headStart.stop();
    slot.loading = null;
    slot.ready = opening && headStart;
    if (!segments) slot.dueAt = slot.usableUntil;
    else if (!opening) slot.surfingUntil = 0;
    else
      slot.dueAt =
        startedAt + clamp((this.now() - startedAt) / MOST_LINE_SHARE, opening.periodMs, SURFING_MS);
  }

  private now(): number {
    return this.parts.runtime.clock.monotonic();
  }
}
