import { Fault } from '../../core/faults';
import type { Source } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Controls, Health } from './controls';
import type { Engine } from './engine';
import type { DeckHabits } from './head-start';
import { canDecrypt, KeyRelease, keySystemOf } from './media-keys';
import { Pickup } from './pickup';
import { PlayWindow, startOf } from './play-window';
import { Requests, type RequestParts } from './requests';
import type { Supply } from './supply';
import { TrackChoice } from './track-choice';
import { healthOf, onFirstFrame, playOrMute } from './video';

export type DeckState = 'loading' | 'playing' | 'paused' | 'buffering' | 'ended';

export interface DeckParts extends RequestParts {
  runtime: Runtime;
}

/** It hears nothing of a stream that has been unloaded. */
export interface DeckListener {
  state(state: DeckState): void;
  firstFrame(): void;
  /** The stream stays loaded, so that its position can be read. */
  failed(fault: Fault): void;
  /** The deck has already gone to the window's start. */
  behindWindow(): void;
  progressed(): void;
}

export interface LoadOptions {
  supply?: Supply;
  /** From the start of the stream, which a channel does not have. */
  startAtMs?: number;
  startAtEpochMs?: number;
  paused?: boolean;
  /** It has a live edge: a channel or a restart. */
  live: boolean;
}

interface Stream {
  requests: Requests;
  pickup: Pickup;
  /** It has keys on the element. */
  keyed: boolean;
  state: DeckState;
  startsPaused: boolean;
  failed?: boolean;
  /** Set once it is prepared. */
  unwatchFrames?: () => void;
}

const NO_WINDOW = new PlayWindow(false);
const STALL_CHECK_MS = SECOND;

/** One `<video>` and the engine on it. */
export class Deck implements Controls {
  readonly tracks: TrackChoice;
  /** For the head starts that are made for this deck. */
  readonly habits: DeckHabits;
  private stream: Stream | null = null;
  private readonly keys: KeyRelease;
  private readonly stallCheck: Job;

  constructor(
    private readonly parts: DeckParts,
    private readonly listener: DeckListener,
  ) {
    const { video, timeline, settings, runtime } = parts;
    const tracks = (this.tracks = new TrackChoice(runtime.changes));
    this.habits = {
      timeline,
      cmcd: settings.cmcd,
      get audioWish() {
        return tracks.audioWish;
      },
    };
    this.keys = new KeyRelease(video, runtime.scheduler);
    this.stallCheck = runtime.scheduler.job(() => {
      this.stallCheck.after(STALL_CHECK_MS);
      this.stream?.pickup.catchUp();
    });
    this.listen();
  }

  get loaded(): boolean {
    return this.stream !== null;
  }

  get currentEpochTimeMs(): number {
    return this.window().epochMs;
  }

  get currentOffsetFromLiveEdgeMs(): number {
    return this.window().offsetMs;
  }

  get currentTimeInWindowMs(): number {
    return this.window().timeInWindowMs;
  }

  get currentWindowDurationMs(): number {
    return this.window().durationMs;
  }

  load(engine: Engine, source: Source, options: LoadOptions): void {
    const { parts, tracks, listener } = this;
    const { video, timeline, runtime } = parts;
    const { live, supply, paused = false } = options;
    this.unload();
    // An engine reports from inside its own code, which must unwind before it is destroyed or asked anything.
    const soon = (act: () => void): void =>
      void Promise.resolve().then(() => this.stream === stream && act());
    const fail = (fault: Fault): void => soon(() => this.fail(stream, fault));
    const start = startOf(options, source.startsAt);
    const window = new PlayWindow(live, source.startsAt);
    const pickup = new Pickup(video, runtime.clock, window, start, () => listener.behindWindow());
    const requests = new Requests(parts, source, live, supply);
    const stream: Stream = { requests, pickup, keyed: false, state: 'loading', startsPaused: paused };
    this.stream = stream;
    timeline.add('PLAYBACK', 'seturl', source.url);
    if (!canDecrypt(source.protection, engine.takesLicences)) fail(new Fault('unsupported-drm'));
    else
      this.keys.whenFree(() => {
        stream.keyed = keySystemOf(source.protection) !== '';
        pickup.feed = engine.open(source.url, {
          video,
          requests,
          supply,
          live,
          start,
          fail,
          audioWish: tracks.audioWish,
          startS: () => pickup.measure().positionS,
          // Each draw holds a start up, and its end is announced anyway.
          tracksChanged: () => soon(() => tracks.refresh(stream.state === 'loading')),
        });
        tracks.follow(pickup.feed);
      });
    this.enter(stream, 'loading');
  }

  unload(): void {
    const { stream } = this;
    if (!stream) return;
    this.stream = null;
    this.stallCheck.cancel();
    this.keys.whenFree(null);
    this.tracks.follow(null);
    this.parts.timeline.add('PLAYBACK', 'stop');
    stream.unwatchFrames?.();
    stream.requests.cancel();
    stream.pickup.feed?.stop();
    if (stream.keyed) this.keys.begin();
  }

  /** Later requests carry this source's token and headers. */
  renew(source: Source): void {
    this.stream?.requests.renew(source);
  }

  /** A browser allows sound only after a key press. Call it on each. */
  unmute(): void {
    this.parts.video.muted = false;
  }

  togglePause(): void {
    const { stream } = this;
    if (!stream || stream.state === 'loading' || stream.state === 'ended') return;
    if (this.parts.video.paused) this.resume(stream);
    else this.parts.video.pause();
  }

  seek(timeInWindowMs: number): void {
    this.stream?.pickup.seek(timeInWindowMs);
  }

  seekToLiveEdge(): void {
    const { stream } = this;
    if (!stream || !this.window().hasEdge) return;
    if (stream.state === 'paused') this.startVideo();
    stream.pickup.seekToEdge();
  }

  health(): Health {
    return healthOf(this.parts.video, this.stream?.pickup.feed?.bitrate() ?? 0);
  }

  private window(): PlayWindow {
    return this.stream?.pickup.measure() ?? NO_WINDOW;
  }

  private listen(): void {
    const { video } = this.parts;
    const on = (event: string, act: (stream: Stream) => unknown): void =>
      video.addEventListener(event, () => this.stream?.pickup.feed && act(this.stream));
    on('loadedmetadata', (stream) => this.prepared(stream));
    on('canplay', ({ pickup }) => pickup.settle());
    on('playing', (stream) => this.enter(stream, 'playing'));
    on('waiting', (stream) => stream.state !== 'loading' && !video.paused && this.enter(stream, 'buffering'));
    on('pause', (stream) => {
      stream.pickup.leaveEdge();
      if (stream.state === 'loading' || video.ended || video.error) return;
      // dash.js pauses at the manifest's end, which the element's own may lie just beyond.
      this.enter(stream, stream.pickup.measure().atEnd ? 'ended' : 'paused');
    });
    on('seeking', ({ pickup }) => pickup.catchUp());
    on('timeupdate', ({ pickup }) => {
      pickup.progressed();
      this.tracks.reach(video.currentTime);
      this.listener.progressed();
    });
    on('ended', (stream) => stream.state !== 'ended' && this.enter(stream, 'ended'));
    on('emptied', (stream) => {
      if (!stream.pickup.settled) return;
      stream.pickup.unsettle();
      stream.startsPaused = stream.state === 'paused';
      if (stream.state === 'playing') this.enter(stream, 'buffering');
    });
    on('encrypted', (stream) => stream.keyed || this.fail(stream, new Fault('unsupported-drm')));
  }

  /** It comes again after an engine's reset. */
  private prepared(stream: Stream): void {
    const { video, timeline } = this.parts;
    if (!stream.unwatchFrames) timeline.add('PLAYBACK', 'prepared');
    stream.unwatchFrames ??= onFirstFrame(video, () => {
      timeline.add('PLAYBACK', 'firstframe');
      this.listener.firstFrame();
    });
    if (stream.startsPaused) this.enter(stream, 'paused');
    else this.startVideo();
  }

  /** A paused picture stays while the window moves past it. Only going on from there is falling behind. */
  private resume({ pickup }: Stream): void {
    this.startVideo();
    pickup.catchUp();
  }

  private startVideo(): void {
    this.parts.timeline.add('PLAYBACK', 'start');
    playOrMute(this.parts.video);
  }

  private fail(stream: Stream, fault: Fault): void {
    if (stream.failed) return;
    stream.failed = true;
    this.listener.failed(fault);
  }

  private enter(stream: Stream, state: DeckState): void {
    stream.state = state;
    if (state !== 'buffering') this.stallCheck.cancel();
    else if (this.window().hasEdge) this.stallCheck.after(0);
    const { cmcd } = stream.requests;
    if (cmcd && state === 'buffering' && !this.parts.video.seeking) cmcd.starved = true;
    this.listener.state(state);
  }
}
