import { Fault } from '../../core/faults';
import type { Track } from './controls';
import { NO_CUES, type Cue } from './cues';
import type { Engine, EngineContext } from './engine';
import type { Feed, Span } from './feed';
import { bestFor } from './track-wishes';

type ElementTrack = { kind: string; language: string; label: string };

/** What WebKit and TV browsers add to the element. */
type NativeVideo = HTMLVideoElement & {
  audioTracks?: ArrayLike<ElementTrack & { enabled: boolean }>;
  getStartDate?(): Date;
};

const toTrack = ({ kind, language, label }: ElementTrack, at: number): Track => ({
  id: String(at),
  language,
  label,
  assistive: /desc|captions/.test(kind),
});

class NativeFeed implements Feed {
  private readonly video: NativeVideo;
  /** Those that an earlier engine added, which cannot be taken off the element. */
  private readonly leftovers: TextTrack[];
  private shown: TextTrack | undefined;
  private epochAtZeroMs = NaN;
  private hasRecovered = false;

  constructor(
    private readonly url: string,
    private readonly context: EngineContext,
  ) {
    const video = (this.video = context.video);
    this.leftovers = Array.from(video.textTracks);
    video.addEventListener('loadedmetadata', this.onMetadata);
    video.addEventListener('error', this.onError);
    video.textTracks.addEventListener('addtrack', this.onTexts);
    video.src = url;
  }

  measure(span: Span): void {
    const { seekable, duration, currentTime, readyState } = this.video;
    if (readyState === 0) return;
    const endS = seekable.length > 0 ? seekable.end(seekable.length - 1) : 0;
    // An endless file, such as a radio station's, has no window.
    const hasWindow = endS > 0 && isFinite(endS);
    span.growing = hasWindow && !isFinite(duration);
    span.startS = hasWindow ? seekable.start(0) : isFinite(duration) ? 0 : currentTime;
    span.endS = hasWindow ? endS : isFinite(duration) ? duration : currentTime;
    span.epochAtZeroMs = this.epochAtZeroMs;
  }

  bitrate(): number {
    return 0;
  }

  audio(): Track[] {
    return Array.from(this.video.audioTracks ?? []).map(toTrack);
  }

  subtitles(): Track[] {
    return this.texts().map(toTrack);
  }

  audioId(): string {
    const at = Array.from(this.video.audioTracks ?? []).findIndex(({ enabled }) => enabled);
    return at < 0 ? '' : String(at);
  }

  chooseAudio(id: string): void {
    Array.from(this.video.audioTracks ?? []).forEach((track, at) => (track.enabled = String(at) === id));
  }

  chooseSubtitles(id: string): void {
    this.shown = id ? this.texts()[Number(id)] : undefined;
    this.setModes();
  }

  cues(): ArrayLike<Cue> {
    return this.shown?.cues ?? NO_CUES;
  }

  stop(): void {
    const { video } = this;
    video.removeEventListener('loadedmetadata', this.onMetadata);
    video.removeEventListener('error', this.onError);
    video.textTracks.removeEventListener('addtrack', this.onTexts);
    video.removeAttribute('src');
    video.load();
  }

  private texts(): TextTrack[] {
    return Array.from(this.video.textTracks).filter(
      (track) => /subtitles|captions/.test(track.kind) && !this.leftovers.includes(track),
    );
  }

  private setModes(): void {
    this.texts().forEach((track) => (track.mode = track === this.shown ? 'hidden' : 'disabled'));
  }

  private readonly onTexts = (): void => {
    this.setModes();
    this.context.tracksChanged();
  };

  private readonly onMetadata = (): void => {
    const { video, context } = this;
    this.epochAtZeroMs = video.getStartDate?.().getTime() || NaN;
    const wished = bestFor(context.audioWish, this.audio());
    if (wished) this.chooseAudio(wished.id);
    if (isFinite(video.duration) && context.startS() > 0) video.currentTime = context.startS();
    this.onTexts();
  };

  private readonly onError = (): void => {
    const { video, context } = this;
    const code = video.error?.code;
    if (code === MediaError.MEDIA_ERR_DECODE && !this.hasRecovered && video.played.length > 0) {
      this.hasRecovered = true;
      video.src = context.requests.signed(this.url);
    } else if (code)
      context.fail(new Fault(code === MediaError.MEDIA_ERR_NETWORK ? 'stream-unavailable' : 'cannot-decode'));
  };
}

/** The platform's own `<video>`: plain files, and HLS where there is no Media Source. It makes its own requests. */
export const nativeEngine: Engine = {
  name: 'native',
  takesSupply: false,
  takesLicences: false,
  open: (url, context) => new NativeFeed(url, context),
};
