import { Fault } from '../../core/faults';
import type { Source } from '../../core/playback';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import type { Controls, Health } from './controls';
import type { Engine } from './engine';
import type { Feed } from './feed';
import { PlayWindow } from './play-window';
import type { Supply } from './supply';
import type { Timeline } from './timeline';
import { TrackChoice } from './track-choice';
import { bufferedAheadS, onFirstFrame } from './video';

export type DeckState = 'loading' | 'playing' | 'paused' | 'buffering' | 'ended';

export interface DeckParts {
  runtime: Runtime;
  video: HTMLVideoElement;
  timeline: Timeline;
  settings: Pick<Settings, 'drm' | 'cmcd'>;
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
  /** From the start of the stream. */
  startAtMs?: number;
  startAtEpochMs?: number;
  paused?: boolean;
  /** It has a live edge: a channel or a restart. */
  live: boolean;
}

/** One `<video>` and the engine on it. */
export class Deck implements Controls {
  readonly tracks: TrackChoice;
  private feed: Feed | null = null;
  private window = new PlayWindow(undefined, false);
  private options: LoadOptions = { live: false };
  private state: DeckState = 'loading';
  private unwatchFrames: (() => void) | null = null;

  constructor(
    private readonly parts: DeckParts,
    private readonly listener: DeckListener,
  ) {
    const { video, timeline, runtime } = parts;
    this.tracks = new TrackChoice(runtime.changes);
    const on = (event: string, act: () => void): void =>
      video.addEventListener(event, () => this.feed && act());
    on('loadedmetadata', () => {
      timeline.add('PLAYBACK', 'prepared');
      this.unwatchFrames ??= onFirstFrame(video, () => {
        timeline.add('PLAYBACK', 'firstframe');
        listener.firstFrame();
      });
      const { startAtMs, startAtEpochMs, paused } = this.options;
      if (startAtEpochMs !== undefined)
        this.seek(startAtEpochMs - this.currentEpochTimeMs + this.currentTimeInWindowMs);
      else if (startAtMs !== undefined) this.seek(startAtMs);
      if (paused) this.enter('paused');
      else this.startVideo();
    });
    on('playing', () => this.enter('playing'));
    on('waiting', () => this.state === 'playing' && this.enter('buffering'));
    on('pause', () => this.state !== 'loading' && !video.ended && this.enter('paused'));
    on('timeupdate', () => listener.progressed());
    on('ended', () => this.enter('ended'));
    on('error', () => {
      const lost = video.error?.code === MediaError.MEDIA_ERR_NETWORK;
      if (video.error) listener.failed(new Fault(lost ? 'stream-unavailable' : 'cannot-decode'));
    });
  }

  get loaded(): boolean {
    return this.feed !== null;
  }

  get currentEpochTimeMs(): number {
    return this.measure().epochMs;
  }

  get currentOffsetFromLiveEdgeMs(): number {
    return this.measure().offsetMs;
  }

  get currentTimeInWindowMs(): number {
    return this.measure().timeInWindowMs;
  }

  get currentWindowDurationMs(): number {
    return this.measure().durationMs;
  }

  load(engine: Engine, source: Source, options: LoadOptions): void {
    const { video, timeline } = this.parts;
    this.unload();
    this.options = options;
    const window = (this.window = new PlayWindow(source.startsAt, false));
    timeline.add('PLAYBACK', 'seturl', source.url);
    // An engine reports from inside its own code, which must unwind before it is destroyed.
    const fail = (fault: Fault): void =>
      void Promise.resolve().then(() => this.window === window && this.listener.failed(fault));
    this.feed = {
      measure(span) {
        const { seekable } = video;
        if (seekable.length === 0) return;
        span.growing = options.live;
        span.startS = seekable.start(0);
        span.endS = seekable.end(seekable.length - 1);
      },
      bitrate: () => 0,
      audio: () => [],
      subtitles: () => [],
      audioId: () => '',
      chooseAudio: () => undefined,
      chooseSubtitles: () => undefined,
      stop: engine.attach(source.url, { video, timeline, supply: options.supply, fail }),
    };
    this.tracks.follow(this.feed);
    this.enter('loading');
  }

  unload(): void {
    const { feed } = this;
    if (!feed) return;
    this.unwatchFrames?.();
    this.feed = this.unwatchFrames = null;
    this.window = new PlayWindow(undefined, false);
    this.tracks.follow(null);
    this.parts.timeline.add('PLAYBACK', 'stop');
    feed.stop();
  }

  /** Later requests carry this source's token and headers. */
  renew(_source: Source): void {}

  /** A browser allows sound only after a key press. Call it on each. */
  unmute(): void {
    this.parts.video.muted = false;
  }

  togglePause(): void {
    if (!this.feed) return;
    if (this.state === 'paused') this.startVideo();
    else if (this.state !== 'loading') this.parts.video.pause();
  }

  seek(timeInWindowMs: number): void {
    const window = this.measure();
    if (window.known) this.parts.video.currentTime = window.within(window.positionInWindow(timeInWindowMs));
  }

  seekToLiveEdge(): void {
    if (this.options.live) this.seek(this.currentWindowDurationMs);
  }

  health(): Health {
    const { video } = this.parts;
    const frames = video.getVideoPlaybackQuality?.();
    return {
      bitrate: this.feed?.bitrate() ?? 0,
      width: video.videoWidth,
      height: video.videoHeight,
      bufferedAheadMs: Math.round(bufferedAheadS(video) * 1000),
      droppedFrames: frames?.droppedVideoFrames ?? 0,
      totalFrames: frames?.totalVideoFrames ?? 0,
    };
  }

  private measure(): PlayWindow {
    const { window, parts } = this;
    const { clock } = parts.runtime;
    this.feed?.measure(window.span);
    window.update(parts.video.currentTime, clock.monotonic(), clock.now());
    return window;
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

  private enter(state: DeckState): void {
    this.state = state;
    this.listener.state(state);
  }
}
