import type * as Dash from 'dashjs';
import { Fault } from '../../core/faults';
import type { Track } from './controls';
import { NO_CUES, type Cue } from './cues';
import { statusIn } from './dash-licences';
import { bufferAheadS, type EngineContext } from './engine';
import type { Feed, Span } from './feed';
import { bestFor, isAssistiveSet } from './track-wishes';

/** dash.js numbers its manifest errors from 10, its download errors from 25, and those of keys from 100. */
const NETWORK_ERRORS = [10, 11, 12, 15, 17, 25, 26, 27, 28, 29, 31, 32];
const NO_KEY_SYSTEM = [24, 112];
const FIRST_KEY_ERROR = 100;
/** A failed clock check and unreadable subtitles are reported as errors, but playback goes on. */
const HARMLESS = [16, 33];

interface DashError {
  code?: number;
  message?: string;
  data?: { request?: { mediaType?: string }; response?: { status?: number } };
}

interface RenditionEvent {
  mediaType: string;
  currentRepresentation: Dash.Representation;
}

type Described = Pick<Dash.MediaInfo, 'index' | 'lang' | 'labels' | 'roles' | 'accessibility'>;

function faultOf({ code = 0, message, data }: DashError, isLicensed: boolean): Fault | null {
  if (HARMLESS.includes(code) || data?.request?.mediaType === 'text') return null;
  if (NO_KEY_SYSTEM.includes(code) || (code >= FIRST_KEY_ERROR && !isLicensed))
    return new Fault('unsupported-drm');
  if (code >= FIRST_KEY_ERROR) return new Fault('no-licence', '', statusIn(message));
  return NETWORK_ERRORS.includes(code)
    ? new Fault('stream-unavailable', '', data?.response?.status)
    : new Fault('cannot-decode');
}

const toTrack = ({ index, lang, labels, roles, accessibility }: Described): Track => ({
  id: String(index),
  language: lang ?? '',
  label: labels?.[0]?.text ?? '',
  assistive: isAssistiveSet((roles ?? []).concat(accessibility ?? []).map(({ value }) => String(value))),
});

export class DashFeed implements Feed {
  private ready = false;
  private rendition: Dash.Representation | null = null;
  private texts: Dash.TextTrackInfo[] = [];
  private chosenText = '';
  private shown: TextTrack | undefined;

  constructor(
    events: Dash.MediaPlayerEvents,
    private readonly player: Dash.MediaPlayerClass,
    private readonly context: EngineContext,
  ) {
    const { audioWish, tracksChanged, fail } = context;
    if (audioWish) {
      player.setCustomInitialTrackSelectionFunction((all) => {
        const sounds = all.filter(({ type }) => type === 'audio');
        const wished = bestFor(audioWish, sounds.map(toTrack));
        return wished ? sounds.filter(({ index }) => String(index) === wished.id) : all;
      });
    }
    // A choice of track that is made sooner is lost.
    player.on(events.PLAYBACK_METADATA_LOADED, () => {
      this.ready = true;
      tracksChanged();
    });
    player.on(events.PERIOD_SWITCH_COMPLETED, tracksChanged);
    player.on(events.TEXT_TRACKS_ADDED, ({ tracks }: Dash.TextTracksAddedEvent) => this.takeTexts(tracks));
    player.on(events.REPRESENTATION_SWITCH, (event) => {
      const { mediaType, currentRepresentation } = event as unknown as RenditionEvent;
      if (mediaType === 'video' || (mediaType === 'audio' && !this.rendition))
        this.takeRendition(currentRepresentation);
    });
    player.on(events.ERROR, ({ error }: Dash.ErrorEvent) => {
      const fault = faultOf(
        typeof error === 'object' ? (error as DashError) : {},
        !!context.requests.protection,
      );
      if (fault) fail(fault);
    });
  }

  measure(span: Span): void {
    const info = this.player.isReady() && this.player.getDashMetrics().getCurrentDVRInfo();
    if (!info) return;
    const { isDynamic, duration, availableFrom } = info.manifestInfo;
    const { start, end } = info.range as unknown as { start: number; end: number };
    // A restart's manifest may name its end before it has got there.
    span.growing = isDynamic && !(end - start >= duration);
    span.startS = start;
    span.endS =
      span.growing && this.context.live
        ? Math.max(start, end - this.delayS())
        : Math.min(end, start + duration);
    span.segmentS = this.rendition?.fragmentDuration || span.segmentS;
    if (isDynamic) span.epochAtZeroMs = availableFrom.getTime();
  }

  bitrate(): number {
    return this.rendition?.bandwidth ?? 0;
  }

  audio(): Track[] {
    return this.sounds().map(toTrack);
  }

  subtitles(): Track[] {
    return this.texts.filter(({ isEmbedded }) => this.ready && !isEmbedded).map(toTrack);
  }

  audioId(): string {
    return this.sounds().length > 0 ? String(this.player.getCurrentTrackFor('audio')?.index ?? '') : '';
  }

  chooseAudio(id: string): void {
    const track = this.sounds().find(({ index }) => String(index) === id);
    if (track) this.player.setCurrentTrack(track);
  }

  chooseSubtitles(id: string): void {
    const at = this.texts.findIndex(({ index }) => String(index) === id);
    this.chosenText = id;
    this.shown = this.texts[at] && this.elementTrack(this.texts[at]);
    this.player.setTextTrack(at);
  }

  cues(): ArrayLike<Cue> {
    return this.shown?.cues ?? NO_CUES;
  }

  stop(): void {
    this.player.destroy();
  }

  private sounds(): Dash.MediaInfo[] {
    return this.ready && this.player.isReady() ? this.player.getTracksFor('audio') : [];
  }

  /** After a head start, dash.js's own delay is shorter than the stream's. */
  private delayS(): number {
    return this.context.supply?.opening?.behindS ?? (this.player.getTargetLiveDelay() || 0);
  }

  /** dash.js counts its buffer in seconds alone. */
  private takeRendition(rendition: Dash.Representation): void {
    const seconds = bufferAheadS(rendition.bandwidth);
    this.rendition = rendition;
    this.player.updateSettings({
      streaming: {
        buffer: {
          bufferTimeDefault: seconds,
          bufferTimeAtTopQuality: seconds,
          bufferTimeAtTopQualityLongForm: seconds,
        },
      },
    });
  }

  /** They come again with each period, and after a reset. */
  private takeTexts(texts: Dash.TextTrackInfo[]): void {
    this.texts = texts;
    // The browser would draw those that are showing.
    texts.forEach((text) => Object.assign(this.elementTrack(text) ?? {}, { mode: 'hidden' }));
    if (this.chosenText) this.chooseSubtitles(this.chosenText);
    this.context.tracksChanged();
  }

  /** The track that dash.js has added to the element, and keeps the cues in. */
  private elementTrack({ id, lang, kind }: Dash.TextTrackInfo): TextTrack | undefined {
    const label = String(id === undefined ? lang : id);
    return Array.from(this.context.video.textTracks).find(
      (track) => track.kind === kind && track.label === label && track.language === String(lang),
    );
  }
}
