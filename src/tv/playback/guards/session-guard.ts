import { backoffMs } from '../../../core/backoff';
import { Fault, toFault, type FaultKind } from '../../../core/faults';
import type { Asset } from '../../../core/playback';
import { MINUTE } from '../../../core/time';
import type { Authorisation } from '../../backend/authoriser';
import type { Limiter, SetUp } from '../../backend/limiter';
import type { Lines } from '../../runtime/lines';
import type { Runtime } from '../../runtime/runtime';
import type { Job } from '../../runtime/scheduler';
import type { EventCommand, Timeline } from '../timeline';
import type { GuardListener, GuardState, StreamGuard } from './guard';
import { KeepAlive } from './keep-alive';
import { Releases } from './releases';

interface Playback {
  asset: Asset;
  authorisation: Promise<Authorisation>;
  listener: GuardListener;
  /** `open` has resolved, so there may be a picture. */
  started: boolean;
  failures: number;
}

/** Null where there is no more to do: the session is held, or is not wanted. */
type Outcome = Fault | 'no-verdict' | null;

const isFault = (outcome: Outcome, kind: FaultKind): boolean =>
  outcome instanceof Fault && outcome.kind === kind;

function unasked(error: unknown): SetUp {
  const fault = toFault(error);
  return fault.kind === 'unreachable' || fault.kind === 'bad-answer' ? 'failed' : fault;
}

/** Holds an SRM or SSM session for a playback, and replaces it when it is lost. */
export class SessionGuard implements StreamGuard {
  readonly name: Limiter['name'];
  private playback: Playback | null = null;
  private leaving = false;
  /** Set-ups go one at a time. */
  private turn: Promise<unknown> = Promise.resolve();
  private asking = false;
  /** The platform's timeout, as last heard. */
  private lifeMs = MINUTE;
  /** Until when a set-up whose answer was lost may hold one of the household's places. */
  private strayUntil = 0;
  private readonly keepAlive: KeepAlive;
  private readonly releases: Releases;
  private readonly retry: Job;

  constructor(
    private readonly limiter: Limiter,
    private readonly runtime: Runtime,
    lines: Lines,
    private readonly timeline: Timeline,
  ) {
    this.name = limiter.name;
    this.releases = new Releases(runtime, lines, (step) => this.note(`ssm_teardown_${step}`));
    this.retry = runtime.scheduler.job(() => void this.reopen(this.playback!));
    this.keepAlive = new KeepAlive(runtime.scheduler, lines, {
      sent: () => this.note('ssm_renewal_startup'),
      answered: (alive) => this.note(alive ? 'ssm_renewal_success' : 'ssm_renewal_failure'),
      over: (fault) => (fault ? this.refuse(fault) : void this.reopen(this.playback!)),
      outdated: (lease) => this.releases.add(lease, this.leaving),
    });
  }

  get state(): GuardState {
    if (!this.playback) return this.asking || this.releases.owing ? 'closing' : 'closed';
    if (this.keepAlive.lease) return 'open';
    return this.playback.started ? 'reopening' : 'opening';
  }

  async open(asset: Asset, authorisation: Promise<Authorisation>, listener: GuardListener): Promise<void> {
    this.close();
    this.leaving = false;
    const playback: Playback = { asset, authorisation, listener, started: false, failures: 0 };
    this.playback = playback;
    try {
      if (this.limiter.needsAuthorisation) await authorisation;
      let outcome = await this.setUp(playback);
      // The platform bars what the operator has ended until the viewer asks anew, which the authorisation does.
      if (isFault(outcome, 'stream-revoked') && !this.limiter.needsAuthorisation) {
        await authorisation;
        outcome = await this.setUp(playback);
      }
      if (outcome instanceof Fault) throw outcome;
      // Silence is no refusal: what is authorised may start, and the session follows.
      if (outcome) await authorisation;
      playback.started = true;
      if (outcome && playback === this.playback) this.retryLater(playback);
    } catch (error) {
      if (playback !== this.playback) return;
      this.close();
      throw error;
    }
  }

  renew(authorisation: Authorisation): void {
    if (this.playback) this.playback.authorisation = Promise.resolve(authorisation);
  }

  close(leaving = false): void {
    this.leaving ||= leaving;
    this.playback = null;
    this.retry.cancel();
    this.release();
    if (leaving) this.releases.sendAll(true);
  }

  licenceToken(): string {
    return this.keepAlive.lease?.licenceToken ?? '';
  }

  private release(): void {
    const lease = this.keepAlive.stop();
    if (lease) this.releases.add(lease, this.leaving);
  }

  private refuse(fault: Fault): void {
    const { listener } = this.playback!;
    this.close();
    listener.refused(fault);
  }

  private async reopen(playback: Playback): Promise<void> {
    this.release();
    const outcome = await this.setUp(playback);
    if (!outcome || playback !== this.playback) return;
    if (outcome instanceof Fault) this.refuse(outcome);
    else this.retryLater(playback);
  }

  private retryLater(playback: Playback): void {
    this.retry.after(Math.min(backoffMs(playback.failures++), this.lifeMs / 2));
  }

  private setUp(playback: Playback): Promise<Outcome> {
    const outcome = this.turn.then(async (): Promise<Outcome> => {
      if (playback === this.playback) await this.releases.settle();
      // The place that is missing may be one that this box still holds, and is about to give back or lose.
      const mayBeOwn = this.releases.owing || this.runtime.clock.monotonic() < this.strayUntil;
      const answer = await this.ask(playback);
      return mayBeOwn && isFault(answer, 'stream-limit') ? 'no-verdict' : answer;
    });
    return (this.turn = outcome);
  }

  private async ask(playback: Playback): Promise<Outcome> {
    if (playback !== this.playback) return null;
    this.asking = true;
    this.note('ssm_setup_start');
    const answer = await this.limiter
      .setUp(playback.asset, playback.authorisation, (stray) => this.releases.add(stray, this.leaving))
      .catch(unasked);
    this.asking = false;
    if (typeof answer === 'string' || answer instanceof Fault) {
      this.note('ssm_setup_failure');
      if (answer === 'unanswered') this.strayUntil = this.runtime.clock.monotonic() + this.lifeMs;
      if (answer !== 'exempt') return answer instanceof Fault ? answer : 'no-verdict';
      if (playback === this.playback) this.close();
      return null;
    }
    this.note('ssm_setup_success');
    if (answer.periodMs > 0) this.lifeMs = answer.lifeMs;
    playback.failures = 0;
    if (playback === this.playback) this.keepAlive.start(answer);
    else this.releases.add(answer, this.leaving);
    return null;
  }

  /** The reference's timeline has commands for SSM alone. */
  private note(command: Extract<EventCommand, `ssm_${string}`>): void {
    if (this.name === 'ssm') this.timeline.add('LICENCE_REQUEST', command);
  }
}
