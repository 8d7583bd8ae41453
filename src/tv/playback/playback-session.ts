import { backoffMs } from '../../core/backoff';
import { Fault, toFault } from '../../core/faults';
import type { Asset, Slate, Source, StartOptions, StreamEventListener } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { Authorisation } from '../backend/authoriser';
import type { Job } from '../runtime/scheduler';
import type { Settings } from '../runtime/settings';
import { Claim } from './claim';
import type { GuardListener, StreamGuard } from './guards/guard';
import { Picture, type PictureParts } from './picture';
import { withLicence } from './protection';
import { Renewal } from './renewal';
import { HOLDING, isRefusal, MOVES, RENEWING, type SessionEvent, type SessionState } from './session-states';
import { SlateClock } from './slate-clock';
import { Viewing } from './viewing';

export interface SessionParts extends PictureParts {
  settings: Pick<Settings, 'streamFormat' | 'heartbeat' | 'drm'>;
  guards: readonly StreamGuard[];
  firstFrame(): void;
  notice(fault: Fault): void;
  streamEvent: StreamEventListener;
}

/** A stream that breaks after playing this long is started again at once, with no message. */
const PROVEN_MS = 10 * SECOND;
/** At the household's limit, the next attempt comes after this, and up to half as much again. */
const QUEUE_MS = 20 * SECOND;
/** How far to step over a place where the decoder has failed twice. */
const BAD_PATCH_MS = 2 * SECOND;

/** Runs the machine of `session-states.ts` for one picture: events go to `send`, and `enter` acts on each state. */
export class PlaybackSession {
  state: SessionState = 'idle';
  viewing: Viewing | null = null;
  /** It stays through attempts that the viewer did not ask for, until one of them has a picture. */
  fault: Fault | null = null;
  slate: Slate | null = null;
  readonly picture: Picture;
  private readonly claim: Claim;
  private readonly renewal: Renewal;
  private readonly slateClock: SlateClock;
  private readonly nextAttempt: Job;
  /** Raised whenever an attempt is given up, so that its answers are dropped. */
  private attempt = 0;
  private failures = 0;

  constructor(private readonly parts: SessionParts) {
    const { runtime } = parts;
    this.claim = new Claim(parts.guards, runtime.scheduler);
    this.nextAttempt = runtime.scheduler.job(() => this.send('due'));
    this.slateClock = new SlateClock(runtime, () => this.review());
    this.renewal = new Renewal(runtime, {
      renewed: (authorisation) => this.renewed(authorisation),
      refused: (fault) => this.fail(fault),
    });
    this.picture = new Picture(parts, {
      firstFrame: () => {
        parts.firstFrame();
        this.claim.settle();
      },
      shown: () => (this.fault = null),
      progressed: () => this.follow() && this.review(),
      behindWindow: () => parts.notice(new Fault('behind-live-window', '0x40020d')),
      failed: (fault) => this.fail(fault),
      ended: () => this.ended(),
    });
  }

  play(asset: Asset, start: StartOptions): void {
    const { runtime, authoriser, settings } = this.parts;
    this.follow();
    this.picture.shownAt = null;
    this.viewing = new Viewing(asset, start, { clock: runtime.clock, authoriser, settings });
    this.send('play');
  }

  /** The page is going away. */
  leave(): void {
    this.follow();
    this.claim.release(true);
    this.send('stop');
  }

  send(event: SessionEvent, fault?: Fault | null): void {
    const next = MOVES[this.state][event];
    if (!next) return;
    this.follow();
    this.slateClock.tick();
    this.state = next;
    if (event === 'play' || event === 'retry' || event === 'resume') {
      this.fault = null;
      this.failures = 0;
      this.claim.disown();
    }
    if (fault !== undefined) this.fault = fault;
    this.nextAttempt.cancel();
    this.slateClock.stop();
    if (next !== 'watching') this.attempt++;
    if (!HOLDING.includes(next)) this.claim.release();
    if (RENEWING.includes(next)) this.renewal.follow(this.viewing!);
    else this.renewal.stop();
    this.enter(next, this.viewing!);
    this.parts.runtime.changes.announce();
  }

  private enter(state: SessionState, viewing: Viewing): void {
    this.slate = state === 'interval' || state === 'blacked-out' ? viewing.slate : null;
    switch (state) {
      case 'starting':
        return this.start(viewing);
      case 'watching':
        return;
      case 'interval':
      case 'blacked-out':
        this.fault = null;
        this.slateClock.run(viewing);
        return this.picture.showSlate(viewing.slateSource);
      case 'recovering':
        if (!this.claim.holds(viewing.asset)) this.claim.release();
        this.nextAttempt.after(this.fault ? backoffMs(this.failures) : 0);
        break;
      case 'queued':
        this.nextAttempt.after(QUEUE_MS * (1 + Math.random() / 2));
        break;
      case 'idle':
        this.viewing = this.fault = null;
    }
    this.picture.clear();
  }

  private start(viewing: Viewing): void {
    const { attempt, claim } = this;
    const { asset, place } = viewing;
    const wanted = (): boolean => attempt === this.attempt;
    const authorised = viewing.authorise(false, claim.holds(asset)).then((authorisation) => {
      if (!wanted()) return authorisation;
      viewing.learn(authorisation, false);
      // A blackout's slate needs no stream, so it does not wait for one.
      if (viewing.blackout) this.review();
      return authorisation;
    });
    const cleared = authorised.then(async (authorisation) => {
      const source = this.sourceOf(authorisation);
      if (wanted()) await claim.clear(authorisation);
      if (wanted()) this.review();
      return source;
    });
    if (viewing.isLocal) claim.release();
    else claim.begin(asset, authorised, this.guardListener(viewing));
    const atEdge = asset.mode === 'live' && !asset.viewId && !place.shifted;
    this.picture.tune(asset.content, viewing.format, { authorised, cleared, atEdge }, () => ({
      ...place.start,
      live: viewing.live,
    }));
  }

  /** Sends the event that the viewing calls for, and then tells the listeners what was crossed. */
  private review(): void {
    const viewing = this.viewing!;
    const { slate } = viewing;
    if (viewing.finished) this.send('finished');
    else if (viewing.leaveClosedView()) this.send('reload');
    else this.send(!slate ? 'content' : slate.kind === 'blackout' ? 'blackout' : 'slate');
    if (RENEWING.includes(this.state)) this.renewal.follow(viewing);
    this.parts.runtime.changes.announce();
    viewing.news
      .splice(0)
      .forEach(({ event, action, metadata }) => this.parts.streamEvent(event, action, metadata));
  }

  /** Reads the deck's playhead, and returns whether it has crossed anything. */
  private follow(): boolean {
    const { picture, viewing } = this;
    return picture.shownAt !== null && !!viewing && viewing.follow(picture.deck, picture.state === 'paused');
  }

  private renewed(authorisation: Authorisation): void {
    const viewing = this.viewing!;
    this.slateClock.tick();
    viewing.learn(authorisation, true);
    if (this.state !== 'blacked-out') this.claim.renew(authorisation);
    try {
      const carriesOn = this.state === 'watching' && !viewing.slate;
      if (carriesOn && !this.picture.renew(this.sourceOf(authorisation))) return this.send('reload');
    } catch (error) {
      return this.fail(toFault(error));
    }
    this.review();
  }

  private sourceOf(authorisation: Authorisation): Source {
    return withLicence(authorisation, this.parts.settings.drm, () => this.claim.licenceTokens());
  }

  private ended(): void {
    const viewing = this.viewing!;
    if (this.follow()) this.review();
    if (this.viewing !== viewing || this.state !== 'watching') return;
    // A channel has no end, so one that ends has broken.
    if (viewing.asset.mode === 'live') this.fail(new Fault('stream-stalled'));
    else this.send(viewing.runOnLive() ? 'reload' : 'finished');
  }

  private fail(fault: Fault): void {
    const { viewing, picture } = this;
    if (!viewing) return;
    this.follow();
    const { shownAt } = picture;
    picture.shownAt = null;
    if (fault.kind === 'stream-limit') return this.send('limited', fault);
    if (isRefusal(fault)) return viewing.fallBack(fault) ? this.send('reload') : this.send('denied', fault);
    if (shownAt !== null && this.parts.runtime.clock.monotonic() - shownAt > PROVEN_MS) this.failures = 0;
    if (fault.kind === 'cannot-decode' && this.failures > 0 && shownAt !== null)
      viewing.place.skip(BAD_PATCH_MS);
    const quietly = this.failures++ === 0 && shownAt !== null;
    this.send('broke', quietly ? null : fault);
  }

  private guardListener(viewing: Viewing): GuardListener {
    return {
      refused: (fault) => this.fail(fault),
      lost: () => viewing.live && this.send('lost', new Fault('heartbeat-lost')),
      regained: () => this.send('regained'),
      blackout: (blackout) => {
        viewing.setBlackout(blackout);
        if (blackout) this.review();
      },
      moved: (start, end) => {
        this.slateClock.tick();
        viewing.moved({ start, end });
        if (RENEWING.includes(this.state)) this.review();
      },
      outdated: () => {
        viewing.renewSoon();
        if (RENEWING.includes(this.state)) this.renewal.follow(viewing);
      },
      positionMs: () => viewing.place.positionMs ?? 0,
    };
  }
}
