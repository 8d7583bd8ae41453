import type { Fault } from '../../core/faults';
import { clamp } from '../../core/numbers';
import { formatOf } from '../../core/playback';
import type { Asset, Blackout, Period, Slate, Source, StartOptions } from '../../core/playback';
import { covers } from '../../core/schedule';
import { StreamTimeline, type Crossing } from '../../core/stream-timeline';
import { MINUTE, SECOND } from '../../core/time';
import type { Authorisation, Authoriser, WantedFormat } from '../backend/authoriser';
import type { Clock } from '../runtime/clock';
import type { Settings } from '../runtime/settings';
import { carryOn, isWithdrawn, mainPicture, onChannel } from './alternatives';
import type { Playhead } from './controls';
import { Place } from './place';
import { wantedFormat } from './tuner';

export interface ViewingParts {
  clock: Clock;
  authoriser: Authoriser;
  settings: Pick<Settings, 'heartbeat' | 'streamFormat'>;
}

/** Boxes reach a programme's end together, so each asks for the next at its own time within this. */
const SPREAD_MS = 3 * SECOND;
/** A playhead this far outside its programme has only just left it. */
const JUST_MS = 15 * SECOND;
/** An address is replaced between these shares of its life. */
const RENEW_FROM = 0.6;
const RENEW_BY = 0.75;
/** An address that ends with the viewer's rights comes back shorter each time. */
const SOONEST_RENEWAL_MS = SECOND;

const localStream = ({ content, mode, viewId }: Asset): Source | undefined =>
  content.kind === 'channel' && mode === 'live' && !viewId ? content.local : undefined;

/** One thing that the viewer chose, through all of its attempts: where they are in it, and what that calls for. */
export class Viewing {
  readonly place: Place;
  readonly timeline: StreamTimeline;
  authorisation: Authorisation | null = null;
  blackout: Blackout | null = null;
  /** When to ask for the next authorisation, on the monotonic clock. */
  renewAt = Infinity;
  /** Crossings that the listeners have not been told of. */
  readonly news: Crossing[] = [];
  format: WantedFormat;
  /** The viewer chose a one-time event, not its channel. */
  private asEvent = false;
  private triedBothFormats = false;
  private recheckMs: number;
  /** The playhead has left what the authorisation was for. */
  private outgrown = false;

  constructor(
    public asset: Asset,
    start: StartOptions,
    private readonly parts: ViewingParts,
  ) {
    const { clock, settings } = parts;
    this.place = new Place(asset, start);
    this.timeline = new StreamTimeline(
      this.place.epochMs ?? clock.now(),
      settings.heartbeat.showPostEventSlateTimeMs,
    );
    this.format = wantedFormat(asset.content, settings.streamFormat);
    this.recheckMs = settings.heartbeat.syncIntervalMs || MINUTE;
  }

  /** It has a live edge. */
  get live(): boolean {
    return this.asset.mode === 'live' || this.asset.mode === 'restart';
  }

  /** The box's tuner or the home's gateway delivers it, so nothing is asked of the platform. */
  get isLocal(): boolean {
    return localStream(this.asset) !== undefined;
  }

  /** What must be shown in place of the content. */
  get slate(): Slate | null {
    const { blackout, timeline } = this;
    const { airing, phase } = timeline;
    if (blackout) return { kind: 'blackout', blackout };
    if (airing?.kind !== 'overflow' || this.asset.mode !== 'live') return null;
    // A viewer who has gone back to before an event that has begun sees what the channel showed then.
    if (phase === 'before' && !this.place.shifted) return { kind: 'pre-event', startsAt: airing.start };
    // On the channel something else may follow at once, which only the next authorisation can say.
    return phase === 'after' && (this.asEvent || !this.outgrown) ? { kind: 'post-event' } : null;
  }

  /** The slate's video, where it has one. */
  get slateSource(): Source | null {
    const { slate, authorisation } = this;
    const around = slate?.kind === 'pre-event' ? authorisation?.preSlateUrl : authorisation?.postSlateUrl;
    const url = slate?.kind === 'blackout' ? slate.blackout.url : around;
    return url ? { url, format: formatOf(url) ?? authorisation?.format ?? this.format } : null;
  }

  /** The event that the viewer chose is over, and the player is to stop with it. */
  get finished(): boolean {
    return this.eventIsOver && this.parts.settings.heartbeat.stopPlayerOnStreamTimelineEvent;
  }

  /**
   * @param renewing the playback runs, so the playhead says which programme is meant
   * @param held its stream is held, and is to carry on. Otherwise this is a new request, even after a revocation.
   */
  async authorise(renewing: boolean, held = !this.blackout): Promise<Authorisation> {
    const { asset, format, place, timeline } = this;
    const { authoriser, clock } = this.parts;
    const local = localStream(asset);
    if (local) return { ...local, local: true };
    const playhead = renewing ? timeline.at : place.epochMs;
    const now = clock.now();
    const inWindow = playhead === undefined ? undefined : clamp(playhead, now - place.windowMs, now);
    const at = asset.mode === 'live' ? inWindow : undefined;
    const renews = (held && this.authorisation) || undefined;
    const resume = asset.mode === 'live' ? undefined : !!this.authorisation || place.resumes(asset);
    const granted = await authoriser.authorise(asset, { format, at, renews, resume });
    if (asset.mode !== 'restart' || !granted.airing || timeline.at < granted.airing.end || this.asEvent)
      return granted;
    // A restart's address runs on through later programmes, but its answer describes only the first.
    const later = await authoriser
      .authorise(onChannel(asset), { format, at: timeline.at, renews })
      .catch(() => null);
    return { ...granted, airing: later?.airing ?? granted.airing };
  }

  /** Takes the answer to `authorise`. */
  learn(authorisation: Authorisation, renewing: boolean): void {
    const { timeline, place, asset } = this;
    const { airing, lifetimeMs = Infinity } = authorisation;
    if (!this.authorisation) {
      this.asEvent = !!asset.programme && !!airing && airing.kind !== 'programme';
      place.resumeFrom(authorisation.bookmarkMs);
      // This answer may be the first to have set the box's clock.
      timeline.at = place.epochMs ?? this.parts.clock.now();
    }
    if (!renewing && this.live && place.epochMs === undefined)
      this.note(timeline.moveTo(this.parts.clock.now()));
    if (!renewing) timeline.reloaded();
    this.authorisation = authorisation;
    this.recheckMs = authorisation.recheckMs ?? this.recheckMs;
    this.renewAt = Infinity;
    this.note(timeline.learn(authorisation));
    this.outgrown = false;
    this.renewWithin(
      Math.max(SOONEST_RENEWAL_MS, lifetimeMs * (RENEW_FROM + Math.random() * (RENEW_BY - RENEW_FROM))),
    );
    this.setBlackout(authorisation.blackout ?? null);
    if (!this.live || !airing || covers(airing, timeline.at)) return;
    // Just outside, the edge was crossed while the question was on its way.
    const near = covers({ start: airing.start - JUST_MS, end: airing.end + JUST_MS }, timeline.at);
    this.renewWithin(near && airing.kind === 'programme' ? SPREAD_MS : this.recheckMs);
  }

  /** Returns whether that changed anything but the place. */
  follow(playhead: Playhead, paused: boolean): boolean {
    this.place.note(playhead, paused, this.live);
    const { currentEpochTimeMs } = playhead;
    return this.asset.mode !== 'vod' && !isNaN(currentEpochTimeMs) && this.reach(currentEpochTimeMs);
  }

  reach(epochMs: number): boolean {
    const { timeline } = this;
    const { phase } = timeline;
    const crossings = timeline.moveTo(epochMs);
    if (!crossings) return false;
    this.note(crossings);
    if (this.live && timeline.phase !== phase && timeline.phase !== 'during') this.askSoon();
    return true;
  }

  /** A heartbeat on a channel speaks of what is on by the clock, which need not be what the playhead is in. */
  moved(times: Period): void {
    const { airing } = this.timeline;
    if (airing && (this.asEvent || airing.start === times.start || airing.end === times.end)) {
      this.note(this.timeline.move(times));
      if (this.timeline.phase === 'during') return;
    }
    this.askSoon();
  }

  renewSoon(): void {
    this.renewWithin(Math.random() * SPREAD_MS);
  }

  setBlackout(blackout: Blackout | null): void {
    if (blackout?.action !== this.blackout?.action) {
      const metadata = { at: this.timeline.at, blackout: blackout ?? undefined };
      this.news.push({ event: 'BLACKOUT', action: blackout?.action ?? 'ALLOW', metadata });
    }
    this.blackout = blackout;
    // No stream is held, so no heartbeat will say when it is lifted.
    if (!blackout) return;
    const leftMs = (blackout.endsAt ?? Infinity) - this.parts.clock.now();
    this.renewWithin(Math.min(this.recheckMs, Math.max(0, leftMs) + SECOND + Math.random() * SPREAD_MS));
  }

  /** Leaves a view that the playhead is outside of, and returns whether it did. */
  leaveClosedView(): boolean {
    const { viewId } = this.asset;
    const view = this.authorisation?.views?.find(({ id }) => id === viewId);
    if (!view || covers(view, this.timeline.at)) return false;
    this.asset = mainPicture(this.asset);
    return true;
  }

  /** A restart's stream has run out, so its channel takes over from there. Returns whether it does. */
  runOnLive(): boolean {
    if (this.asset.mode !== 'restart' || this.asEvent) return false;
    this.asset = onChannel(this.asset);
    return true;
  }

  /** Turns to the nearest thing that this refusal may not apply to, and returns whether there is one. */
  fallBack(fault: Fault): boolean {
    const { asset, place } = this;
    if (fault.kind === 'unsupported-drm' && !this.triedBothFormats) {
      this.format = this.format === 'hls' ? 'dash' : 'hls';
      return (this.triedBothFormats = true);
    }
    // What the viewer has only just asked for is refused as it is.
    const onward = this.authorisation && carryOn(asset, fault, place.epochMs, this.parts.clock.now());
    const next = asset.viewId && isWithdrawn(fault) ? mainPicture(asset) : onward;
    if (!next) return false;
    this.asset = next;
    if (!this.asset.programme) this.asEvent = false;
    return true;
  }

  private get eventIsOver(): boolean {
    const { phase } = this.timeline;
    return (
      this.asEvent && this.live && (phase === 'over' || (phase === 'after' && this.asset.mode !== 'live'))
    );
  }

  private note(crossings: readonly Crossing[] | null): void {
    if (crossings) this.news.push(...crossings);
    if (this.eventIsOver && !this.finished) this.asEvent = false;
    // A programme that is not watched as an event is its channel's, which goes on after it.
    const { programme, mode } = this.asset;
    if (this.authorisation && programme && mode === 'live' && !this.asEvent) {
      this.asset = { ...this.asset, programme: undefined };
    }
  }

  private askSoon(): void {
    this.outgrown = true;
    this.renewSoon();
  }

  private renewWithin(ms: number): void {
    this.renewAt = Math.min(this.renewAt, this.parts.clock.monotonic() + ms);
  }
}
