import type { Channel, Film } from '../../core/content';
import type { Fault } from '../../core/faults';
import type { Asset, Slate, StartOptions, StreamEventListener, View } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { Session } from '../backend/session';
import type { Job } from '../runtime/scheduler';
import type { Settings } from '../runtime/settings';
import type { Controls } from './controls';
import { Deck, type DeckState } from './deck';
import type { StreamGuard } from './guards/guard';
import { createGuards } from './guards/guards';
import type { Place } from './place';
import { PlaybackSession } from './playback-session';
import type { SessionState } from './session-states';
import type { Timeline } from './timeline';
import type { TunerParts } from './tuner';

/** With `ended`, the screen should leave. */
export type PlaybackState = DeckState | 'failed';

/** What is being played, as it stands. */
export interface Playback {
  /** It may move on by itself: from a view that has closed to the main picture, or from a programme to its channel. */
  readonly asset: Asset;
  readonly content: Channel | Film;
  readonly state: PlaybackState;
  /** '' until the authorisation has said which is needed. */
  readonly engine: string;
  readonly fault: Fault | null;
  /** How far into a title or a catch-up the viewer is. It outlasts a broken stream. */
  readonly positionMs: number;
  readonly session: SessionState;
  readonly guards: readonly Pick<StreamGuard, 'name' | 'state'>[];
  /** Those on offer at the playhead. */
  readonly views: readonly View[];
  readonly slate: Slate | null;
}

export interface PlayerParts extends TunerParts {
  video: HTMLVideoElement;
  timeline: Timeline;
  settings: Settings;
  session: Session;
  /** It shows a second picture, beside the first. */
  secondary?: boolean;
}

/** A change of channel that takes longer than this is a wait, which the viewer should be shown. */
const BRISK_MS = 600;
const NO_VIEWS: readonly View[] = [];

/** One picture, as the screens use it. docs/player.md describes what it does by itself. */
export class Player {
  /** What the viewer should be told of while the picture goes on. The screen takes them out. */
  readonly notices: Fault[] = [];
  private readonly listeners: StreamEventListener[] = [];
  private readonly guards: StreamGuard[];
  private readonly session: PlaybackSession;
  private readonly briskStart: Job;

  constructor(private readonly parts: PlayerParts) {
    const { scheduler, changes } = parts.runtime;
    this.briskStart = scheduler.job(() => changes.announce());
    this.guards = createGuards({ ...parts, secondary: parts.secondary === true });
    this.session = new PlaybackSession({
      ...parts,
      guards: this.guards,
      makeDeck: (listener) => new Deck(parts, listener),
      firstFrame: () => {
        this.briskStart.cancel();
        changes.announce();
      },
      notice: (fault) => {
        if (!this.notices.some(({ kind }) => kind === fault.kind)) this.notices.push(fault);
        changes.announce();
      },
      streamEvent: (...news) => this.listeners.forEach((listener) => listener(...news)),
    });
  }

  /** Null while nothing is chosen, and in standby. */
  get current(): Playback | null {
    const { viewing, state, fault, picture, slate } = this.session;
    if (!viewing || state === 'asleep') return null;
    return {
      asset: viewing.asset,
      content: viewing.asset.content,
      state: state === 'ended' ? state : fault ? 'failed' : picture.state,
      engine: picture.engine,
      fault,
      positionMs: viewing.place.positionMs ?? 0,
      session: state,
      guards: this.guards,
      views: state === 'watching' ? viewing.timeline.views : NO_VIEWS,
      slate,
    };
  }

  /** Where the viewer is in what is chosen. Each playback has its own. */
  get place(): Place | undefined {
    return this.session.viewing?.place;
  }

  get controls(): Controls {
    return this.session.picture.deck;
  }

  /**
   * A channel's first frame is due at any moment. An engine's start is a chain of small tasks, each of which
   * waits for whatever frame is being drawn, so draw no more than the answer to the key.
   */
  get starting(): boolean {
    const { state } = this.session;
    return this.briskStart.pending && (state === 'starting' || state === 'watching');
  }

  play(asset: Asset, start: StartOptions = {}): void {
    this.parts.timeline.add('APP', 'play');
    this.notices.length = 0;
    if (asset.content.kind === 'channel') this.briskStart.after(BRISK_MS);
    else this.briskStart.cancel();
    this.session.play(asset, start);
  }

  stop(): void {
    this.expect([]);
    this.session.send('stop');
  }

  /** Another attempt after a fault, from where the viewer was. */
  retry(): void {
    this.session.send('retry');
  }

  /** Releases the stream for standby, and keeps the viewer's place for `resume`. */
  suspend(): void {
    this.expect([]);
    this.session.send('suspend');
  }

  resume(): void {
    this.session.send('resume');
  }

  /** As `stop`, with requests that outlive the page. */
  leave(): void {
    this.expect([]);
    this.session.leave();
  }

  /**
   * The channels that the viewer is likeliest to ask for next, the likeliest first; none to load nothing
   * ahead. Call it at each draw.
   */
  expect(channels: readonly Channel[]): void {
    this.session.picture.tuner.ahead.expect(channels);
  }

  /** A browser allows sound only after a key press. Call it on each. */
  unmute(): void {
    this.session.picture.deck.unmute();
  }

  /** The address of a picture of that moment; '' where there is none. */
  thumbnailAt(timeInWindowMs: number): string {
    const { viewing, state } = this.session;
    const thumbnails = state === 'watching' && viewing?.authorisation?.thumbnails;
    if (!thumbnails) return '';
    const { currentEpochTimeMs, currentTimeInWindowMs } = this.controls;
    const origin = viewing.asset.mode === 'vod' ? 0 : currentEpochTimeMs - currentTimeInWindowMs;
    const step = Math.floor((origin + Math.max(0, timeInWindowMs)) / thumbnails.intervalMs);
    return isNaN(step)
      ? ''
      : thumbnails.url.replace('{seconds}', String((step * thumbnails.intervalMs) / SECOND));
  }

  onStreamEvent(listener: StreamEventListener): void {
    this.listeners.push(listener);
  }
}
