import type HlsClass from 'hls.js';
import type { ErrorData, Fragment, MediaPlaylist } from 'hls.js';
import { Fault } from '../../core/faults';
import { SECOND } from '../../core/time';
import type { Track } from './controls';
import { NO_CUES, type Cue } from './cues';
import type { EngineContext } from './engine';
import type { Feed, Span } from './feed';
import { bestFor, isAssistiveRendition } from './track-wishes';

/** A film's subtitles may come as one file, which hls.js parses only once. */
const MOST_CUES = 3000;

const toTrack = ({ lang = '', name, characteristics }: MediaPlaylist, at: number): Track => ({
  id: String(at),
  language: lang,
  label: name,
  assistive: isAssistiveRendition(characteristics),
});

function faultOf({ type, details, response }: ErrorData): Fault {
  if ((details as string) === 'keySystemNoAccess') return new Fault('unsupported-drm');
  if (details.startsWith('key') || (details as string) === 'fragDecryptError')
    return new Fault('no-licence', '', response?.code);
  if ((type as string) === 'networkError') return new Fault('stream-unavailable', '', response?.code);
  return new Fault('cannot-decode');
}

/** hls.js would go on asking for a key that has been refused, on one rendition after another. */
function isFinal({ fatal, details, response }: ErrorData): boolean {
  const code = response?.code ?? 0;
  return fatal || ((details as string) === 'keyLoadError' && code >= 400 && code < 500);
}

export class HlsFeed implements Feed {
  private epochAtZeroMs = NaN;
  /** For each subtitle track, since one that is chosen again is not parsed again. */
  private readonly loadedCues: Cue[][] = [];
  private hasRecovered = false;

  constructor(
    { Events }: typeof HlsClass,
    private readonly hls: HlsClass,
    private readonly context: EngineContext,
  ) {
    // A playlist's default subtitles are not the viewer's wish.
    hls.on(Events.MANIFEST_LOADED, () => (hls.subtitleTrack = -1));
    hls.once(Events.AUDIO_TRACKS_UPDATED, () => {
      const wished = bestFor(context.audioWish, this.audio());
      if (wished) this.chooseAudio(wished.id);
    });
    hls.on(Events.AUDIO_TRACK_SWITCHING, context.tracksChanged);
    hls.on(Events.SUBTITLE_TRACKS_UPDATED, context.tracksChanged);
    hls.on(
      Events.CUES_PARSED,
      (_, { cues, subtitleTrack }) => subtitleTrack && this.keep(subtitleTrack.id, cues),
    );
    hls.on(Events.FRAG_CHANGED, (_, { frag }) => this.readTime(frag));
    hls.on(Events.ERROR, (_, error) => isFinal(error) && this.recoverOrFail(faultOf(error)));
    context.video.addEventListener('error', this.onVideoError);
  }

  measure(span: Span): void {
    const details = this.hls.latestLevelDetails;
    if (!details) return;
    if (isNaN(this.epochAtZeroMs)) this.readTime(details.fragments[0]);
    span.growing = details.live;
    span.startS = details.fragmentStart;
    span.endS = (details.live && this.context.live ? this.hls.liveSyncPosition : null) ?? details.edge;
    span.segmentS = details.targetduration;
    span.epochAtZeroMs = this.epochAtZeroMs;
  }

  bitrate(): number {
    return this.hls.levels[this.hls.currentLevel]?.bitrate ?? 0;
  }

  audio(): Track[] {
    return this.hls.audioTracks.map(toTrack);
  }

  subtitles(): Track[] {
    return this.hls.subtitleTracks.map(toTrack);
  }

  audioId(): string {
    return this.hls.audioTrack < 0 ? '' : String(this.hls.audioTrack);
  }

  chooseAudio(id: string): void {
    this.hls.audioTrack = Number(id);
  }

  chooseSubtitles(id: string): void {
    this.hls.subtitleTrack = id ? Number(id) : -1;
  }

  cues(): ArrayLike<Cue> {
    return this.loadedCues[this.hls.subtitleTrack] ?? NO_CUES;
  }

  stop(): void {
    this.context.video.removeEventListener('error', this.onVideoError);
    this.hls.destroy();
  }

  /** The time of day may leap at a discontinuity, so it is read again from each segment that plays. */
  private readTime(fragment?: Fragment): void {
    if (fragment?.programDateTime) this.epochAtZeroMs = fragment.programDateTime - fragment.start * SECOND;
  }

  private keep(track: number, cues: Cue[]): void {
    const kept = (this.loadedCues[track] ??= []);
    kept.splice(0, kept.length + cues.length - MOST_CUES);
    cues.forEach(({ startTime, endTime, text }) => kept.push({ startTime, endTime, text }));
  }

  /** hls.js may have reset the element already, which clears the error. */
  private readonly onVideoError = (): void => {
    if (this.context.video.error) this.recoverOrFail(new Fault('cannot-decode'));
  };

  private recoverOrFail(fault: Fault): void {
    // A stream that has never given a frame will not give one at a second attempt.
    const mayRecover =
      fault.kind === 'cannot-decode' && !this.hasRecovered && this.context.video.played.length > 0;
    if (!mayRecover) return this.context.fail(fault);
    this.hasRecovered = true;
    this.hls.recoverMediaError();
  }
}
