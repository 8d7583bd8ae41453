/** Quickplay's stream timeline events, as rules over the playhead's time of day. Times are epoch milliseconds. */
import type {
  Airing,
  Period,
  StreamEvent,
  StreamEventMetadata,
  StreamPlan,
  SuggestedAction,
  View,
} from './playback';
import { covers } from './schedule';

export interface Crossing {
  event: StreamEvent;
  action: SuggestedAction;
  metadata: StreamEventMetadata;
}

/** Where the playhead is in what is on. Only an overflow event is `after`: its post-slate lasts that long. */
export type Phase = 'before' | 'during' | 'after' | 'over';

const PHASES: readonly Phase[] = ['before', 'during', 'after', 'over'];

/** What the way forward into each phase fires. */
const ENTRIES: Record<Airing['kind'], Partial<Record<Phase, [StreamEvent, SuggestedAction]>>> = {
  programme: { during: ['LIVE_PROGRAM_START', 'NONE'], over: ['LIVE_PROGRAM_END', 'NONE'] },
  event: { during: ['LIVE_EVENT_START', 'NONE'], over: ['LIVE_EVENT_END', 'STOP_PLAYBACK'] },
  overflow: {
    during: ['LIVE_EVENT_START', 'START_PLAYBACK'],
    after: ['LIVE_EVENT_END', 'NONE'],
    over: ['OVERFLOW_EVENT_END', 'NONE'],
  },
};

/** A reading that is earlier than the last by no more than this is the engine's unsteadiness, not a seek. */
const JITTER_MS = 1500;
const NONE: readonly never[] = [];

/** An operator moves one of an airing's times at once, and an overflow event's both. */
function isSame(a: Airing, b: Airing): boolean {
  if (a.kind !== b.kind) return false;
  if (a.start === b.start || a.end === b.end) return true;
  return a.kind === 'overflow' && a.start < b.end && b.start < a.end;
}

export class StreamTimeline {
  airing: Airing | undefined;
  phase: Phase = 'during';
  /** Those on offer at the playhead. */
  views: readonly View[] = NONE;
  /** Nothing changes before this time, going forward. */
  nextChange = Infinity;
  private lastChange = -Infinity;
  private plan: StreamPlan | null = null;
  private inSurround = false;
  private reading = -Infinity;

  /** @param at where playback is to begin */
  constructor(
    public at: number,
    private readonly showPostSlateMs: number,
  ) {}

  /**
   * Another stream has been loaded. It may begin a little before the place that was reached, as the live edge lies
   * behind the clock, and that is no step back.
   */
  reloaded(): void {
    this.reading = -Infinity;
  }

  /** Takes the playhead's time. Returns null while nothing changes, and then allocates nothing. */
  moveTo(reading: number): readonly Crossing[] | null {
    const soughtBack = reading < this.reading - JITTER_MS;
    this.reading = reading;
    if (reading > this.at || soughtBack) this.at = reading;
    return this.lastChange <= this.at && this.at < this.nextChange ? null : this.review([]);
  }

  /** Takes an authorisation's times. What is on at the first is joined, not started. */
  learn(plan: StreamPlan): readonly Crossing[] {
    const old = this.airing;
    const joining = !this.plan;
    const { airing } = (this.plan = plan);
    if (old && airing && isSame(old, airing)) return this.move(airing);
    const crossings: Crossing[] = [];
    const onward = !joining && airing && (!old || airing.start > old.start);
    // The guide has cut it short.
    if (onward && old && this.phase === 'during' && airing.start <= this.at) {
      this.enter(old, old.kind === 'overflow' ? 'after' : 'over', crossings);
    }
    this.airing = airing;
    this.phase = onward ? 'before' : this.phaseNow();
    return this.review(crossings);
  }

  /** The operator has moved the times of what is on. An event that had ended may be on again. */
  move(times: Period): readonly Crossing[] {
    if (!this.airing) return NONE;
    this.airing = { ...this.airing, ...times };
    if (this.phase !== 'during' && this.phaseNow() === 'during') this.phase = 'before';
    return this.review([]);
  }

  private get postSlateMs(): number {
    return Math.min(this.showPostSlateMs, this.airing?.postSlateMs ?? Infinity);
  }

  private phaseNow(): Phase {
    const { airing, at } = this;
    if (!airing || covers(airing, at)) return 'during';
    if (at < airing.start) return 'before';
    return airing.kind === 'overflow' && at < airing.end + this.postSlateMs ? 'after' : 'over';
  }

  /** The way back fires nothing, so that the next way forward does. */
  private enter(airing: Airing, phase: Phase, crossings: Crossing[]): void {
    const { kind, start, end } = airing;
    PHASES.slice(PHASES.indexOf(this.phase) + 1, PHASES.indexOf(phase) + 1).forEach((passed) => {
      const entry = ENTRIES[kind][passed];
      const at =
        passed === 'during' ? start : entry?.[0] === 'OVERFLOW_EVENT_END' ? end + this.postSlateMs : end;
      if (entry) crossings.push({ event: entry[0], action: entry[1], metadata: { at, start, end } });
    });
    this.phase = phase;
  }

  private review(crossings: Crossing[]): Crossing[] {
    const { airing, at } = this;
    const { views = NONE, surround } = this.plan ?? {};
    if (airing) this.enter(airing, this.phaseNow(), crossings);
    this.views = views.filter((view) => covers(view, at));
    if (this.inSurround !== (!!surround && covers(surround, at))) {
      this.inSurround = !this.inSurround;
      const event = this.inSurround ? 'LIVE_360_AVAILABLE' : 'LIVE_360_UNAVAILABLE';
      crossings.push({ event, action: 'NONE', metadata: { at, ...surround } });
    }
    const times = airing?.kind === 'overflow' ? [airing.end + this.postSlateMs] : [];
    [airing, surround, ...views].forEach((period) => period && times.push(period.start, period.end));
    this.lastChange = Math.max(...times.filter((time) => time <= at));
    this.nextChange = Math.min(...times.filter((time) => time > at));
    return crossings;
  }
}
