import { backoffMs } from '../../core/backoff';
import type { Channel, Film } from '../../core/content';
import { Fault, mayPass, toFault } from '../../core/faults';
import { clamp } from '../../core/numbers';
import type { Asset, Slate, StartOptions, StreamEventListener, View } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { Job } from '../runtime/scheduler';
import type { Session } from '../backend/session';
import type { Settings } from '../runtime/settings';
import type { Controls } from './controls';
import type { StreamGuard } from './guards/guard';
import type { Engine } from './engine';
import type { Supply } from './supply';
import type { Timeline } from './timeline';
import { Tuner, type TunerParts } from './tuner';
import { bufferedAheadS, onFirstFrame } from './video';

export type PlaybackState = 'loading' | 'playing' | 'paused' | 'buffering' | 'ended' | 'failed';

/** One attempt to play one thing. Whatever arrives for an attempt that was replaced is dropped. */
export interface Playback {
  readonly asset: Asset;
  readonly content: Channel | Film;
  state: PlaybackState;
  /** '' until the authorisation has said which is needed. */
  engine: string;
  fault: Fault | null;
  /** The state of the session's machine, for diagnostics. */
  readonly session: string;
  readonly guards: readonly Pick<StreamGuard, 'name' | 'state'>[];
  /** Those on offer at the playhead. */
  readonly views: readonly View[];
  readonly slate: Slate | null;
}

export interface PlayerParts extends Omit<TunerParts, 'streamFormat'> {
  settings: Settings;
  session: Session;
  /** It shows a second picture, beside the first. */
  secondary?: boolean;
  video: HTMLVideoElement;
  timeline: Timeline;
}

/** How long to wait for a picture before saying that there is none. */
const PATIENCE_MS = 20 * SECOND;
/** A stream that breaks after playing this long is started again without asking, until it plays. */
const PROVEN_MS = 10 * SECOND;
/** With less than this in hand, what is playing has the line to itself. It is more than one segment of the origin's. */
const SPARE_BUFFER_S = 2.5;
/** A change of channel that takes longer than this is a wait, which the viewer should be shown. */
const BRISK_MS = 600;

export class Player {
  current: Playback | null = null;
  /** What the viewer should be told of while the picture goes on. The screen takes them out. */
  readonly notices: Fault[] = [];
  private readonly listeners: StreamEventListener[] = [];
  private asleep: [Asset, StartOptions] | null = null;
  private detach: (() => void) | null = null;
  private unwatchFrames: (() => void) | null = null;
  private playingSince: number | null = null;
  private startAtMs = 0;
  private startPaused = false;
  /** Attempts made by itself since a proven stream broke. */
  private recoveries = 0;
  private readonly tuner: Tuner;
  private readonly watchdog: Job;
  private readonly recovery: Job;
  private readonly briskStart: Job;

  constructor(private readonly parts: PlayerParts) {
    const { video, runtime, timeline } = parts;
    this.tuner = new Tuner({ ...parts, streamFormat: parts.settings.streamFormat }, () => this.lineIsFree());
    this.watchdog = runtime.scheduler.job(() => this.fail(new Fault('stream-stalled')));
    this.recovery = runtime.scheduler.job(() => this.recover());
    this.briskStart = runtime.scheduler.job(() => runtime.changes.announce());
    const on = (event: string, listener: () => void): void =>
      video.addEventListener(event, () => this.detach && listener());
    on('loadedmetadata', () => {
      timeline.add('PLAYBACK', 'prepared');
      this.unwatchFrames ??= onFirstFrame(video, () => {
        timeline.add('PLAYBACK', 'firstframe');
        this.briskStart.cancel();
        runtime.changes.announce();
      });
      if (this.startAtMs > 0) video.currentTime = this.startAtMs / SECOND;
      if (this.startPaused) this.enter('paused');
      else this.startVideo();
    });
    on('playing', () => {
      this.playingSince ??= runtime.clock.monotonic();
      this.enter('playing');
    });
    on('waiting', () => this.current?.state === 'playing' && this.enter('buffering'));
    on('pause', () => this.playingSince !== null && !video.ended && this.enter('paused'));
    on('timeupdate', () => this.tuner.ahead.review());
    // A channel has no end, so one that ends has broken.
    on('ended', () =>
      this.current?.content.kind === 'channel' ? this.fail(new Fault('stream-stalled')) : this.enter('ended'),
    );
    on('error', () => {
      const lost = video.error?.code === MediaError.MEDIA_ERR_NETWORK;
      if (video.error) this.fail(new Fault(lost ? 'stream-unavailable' : 'cannot-decode'));
    });
  }

  /**
   * A channel's first frame is due at any moment. An engine's start is a chain of small tasks, each of which
   * waits for whatever frame is being drawn, so draw no more than the answer to the key.
   */
  get starting(): boolean {
    return this.briskStart.pending;
  }

  /** How far into a film the picture is. It outlasts a failure, so that another attempt can go on from there. */
  private get positionMs(): number {
    const showing = this.detach && this.playingSince !== null && this.current?.content.kind === 'film';
    return showing ? this.parts.video.currentTime * SECOND : this.startAtMs;
  }

  /** The stream's own length where it has one yet, else the catalogue's. */
  private get durationMs(): number {
    const { duration } = this.parts.video;
    if (this.detach && isFinite(duration)) return duration * SECOND;
    return this.current?.content.kind === 'film' ? this.current.content.durationMs : 0;
  }

  get controls(): Controls {
    const none = (): void => undefined;
    const { positionMs, durationMs } = this;
    const choices = { chooseAudio: none, chooseSubtitles: none, prefer: none };
    return {
      currentEpochTimeMs: NaN,
      currentOffsetFromLiveEdgeMs: 0,
      currentTimeInWindowMs: positionMs,
      currentWindowDurationMs: durationMs,
      tracks: { audio: [], subtitles: [], audioId: '', subtitlesId: '', cue: '', ...choices },
      togglePause: () => this.togglePause(),
      seek: (ms) => this.skip(ms - positionMs),
      seekToLiveEdge: none,
      health: () => ({
        bitrate: 0,
        width: 0,
        height: 0,
        bufferedAheadMs: 0,
        droppedFrames: 0,
        totalFrames: 0,
      }),
    };
  }

  thumbnailAt(_timeInWindowMs: number): string {
    return '';
  }

  onStreamEvent(listener: StreamEventListener): void {
    this.listeners.push(listener);
  }

  retry(): void {
    if (this.current) this.play(this.current.asset, { startAtMs: this.positionMs });
  }

  /** For standby. `current` is null until `resume`. */
  suspend(): void {
    const { current, positionMs } = this;
    if (!current) return;
    this.stop();
    const paused = current.state === 'paused' && current.content.kind === 'film';
    this.asleep = [current.asset, { startAtMs: positionMs, paused }];
  }

  resume(): void {
    if (this.asleep) this.play(...this.asleep);
  }

  /** The app is closing. */
  leave(): void {
    this.stop();
  }

  play(asset: Asset, { startAtMs = 0, paused = false }: StartOptions = {}): void {
    const { content } = asset;
    this.asleep = null;
    this.tuner.stop();
    this.recovery.cancel();
    this.recoveries = 0;
    this.startPaused = paused;
    const playback: Playback = {
      asset,
      content,
      state: 'loading',
      engine: '',
      fault: null,
      session: '',
      guards: [],
      views: [],
      slate: null,
    };
    this.current = playback;
    this.startAtMs = startAtMs;
    this.tuner
      .tune(content, (engine, url, supply) => this.attach(playback, engine, url, supply))
      .catch((error) => this.current === playback && this.fail(toFault(error)));
    // The authorisation is on its way while the old engine is taken down.
    this.detachEngine();
    if (content.kind === 'channel') this.briskStart.after(BRISK_MS);
    this.enter('loading');
  }

  /**
   * The channels that the viewer is likeliest to ask for next, the likeliest first; none to load nothing
   * ahead. Call it at each draw.
   */
  expect(channels: readonly Channel[]): void {
    this.tuner.ahead.expect(channels);
  }

  stop(): void {
    this.release();
    this.expect([]);
    this.asleep = null;
    this.current = null;
    this.startAtMs = 0;
    this.parts.runtime.changes.announce();
  }

  private togglePause(): void {
    if (this.current?.state === 'paused') this.startVideo();
    else if (this.playingSince !== null) this.parts.video.pause();
  }

  private skip(byMs: number): void {
    if (this.playingSince === null) return;
    this.parts.video.currentTime = clamp(this.positionMs + byMs, 0, this.durationMs - SECOND) / SECOND;
  }

  /** A browser allows sound only after a key press. Call it on each. */
  unmute(): void {
    this.parts.video.muted = false;
  }

  private attach(playback: Playback, engine: Engine, url: string, supply?: Supply): void {
    const { video, timeline } = this.parts;
    this.detachEngine();
    playback.engine = engine.name;
    timeline.add('PLAYBACK', 'seturl', url);
    // An engine reports from inside its own code, which must unwind before it is destroyed.
    const fail = (fault: Fault): void =>
      void Promise.resolve().then(() => this.current === playback && this.fail(fault));
    this.detach = engine.attach(url, { video, timeline, supply, fail });
  }

  private lineIsFree(): boolean {
    const state = this.current?.state;
    if (state === 'loading' || state === 'buffering') return false;
    return state !== 'playing' || bufferedAheadS(this.parts.video) >= SPARE_BUFFER_S;
  }

  private startVideo(): void {
    const { video, timeline } = this.parts;
    timeline.add('PLAYBACK', 'start');
    // Old engines return no promise.
    Promise.resolve(video.play()).catch((error: Error) => {
      if (error.name !== 'NotAllowedError' || video.muted) return;
      video.muted = true;
      this.startVideo();
    });
  }

  private enter(state: PlaybackState): void {
    if (this.current) this.current.state = state;
    if (state === 'loading' || state === 'buffering') this.watchdog.after(PATIENCE_MS);
    else this.watchdog.cancel();
    this.tuner.ahead.review();
    this.parts.runtime.changes.announce();
  }

  private fail(fault: Fault): void {
    const { current, playingSince, positionMs } = this;
    if (!current || current.fault) return;
    this.release();
    this.startAtMs = positionMs;
    if (playingSince !== null && this.parts.runtime.clock.monotonic() - playingSince > PROVEN_MS) {
      this.recoveries = 0;
      this.startPaused = current.state === 'paused' && current.content.kind === 'film';
      return this.recover();
    }
    current.fault = fault;
    this.enter('failed');
    if (this.recoveries > 0 && mayPass(fault)) this.recovery.after(backoffMs(this.recoveries));
  }

  private recover(): void {
    const { current, recoveries } = this;
    if (current) this.play(current.asset, { startAtMs: this.startAtMs, paused: this.startPaused });
    this.recoveries = recoveries + 1;
  }

  private release(): void {
    this.watchdog.cancel();
    this.recovery.cancel();
    this.briskStart.cancel();
    this.tuner.stop();
    this.detachEngine();
  }

  private detachEngine(): void {
    const { detach } = this;
    this.unwatchFrames?.();
    this.detach = this.unwatchFrames = this.playingSince = null;
    if (!detach) return;
    this.parts.timeline.add('PLAYBACK', 'stop');
    detach();
  }
}
