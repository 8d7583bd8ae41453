import { backoffMs } from '../../core/backoff';
import { Fault, toFault, turnsAway } from '../../core/faults';
import { MINUTE } from '../../core/time';
import type { JsonAnswer, Method } from '../runtime/http';
import type { Job, Scheduler } from '../runtime/scheduler';
import type { Storage } from '../runtime/storage';
import { badAnswer, isBadToken, succeeded, type HeaderMap, type Platform } from './platform';
import { refusalOf } from './refusals';
import { SignOn, type Card } from './sign-on';
import { SignOnMemory } from './sign-on-memory';
import type { Tokens } from './tokens';

/** A token is replaced between these shares of its life, so that boxes which woke together do not call together. */
const RENEW_FROM = 0.7;
const RENEW_BY = 0.85;
/** A box that was turned away asks again this seldom, since the platform limits attempts. */
const REFUSED_RETRY_MS = 5 * MINUTE;

/** A signed-on connection to the platform. It signs on at first need, and keeps its token fresh. */
export class Session {
  /** Told how each `getList` went: why it failed, or null. */
  onAnswer: (fault: Fault | null) => void = () => undefined;
  /** Told who has signed on, whenever that is news; null where the box was turned away. */
  onHousehold: (household: string | null) => void = () => undefined;
  /** Told of each new token, and each refusal. */
  onChange: () => void = () => undefined;
  /** Why the platform has turned the box away. While it stands, calls fail with it and are not made. */
  refusal: Fault | null = null;
  readonly signOn: SignOn;
  private household: string | null | undefined;
  private tokens: Tokens | null = null;
  private renewal: Promise<Tokens> | null = null;
  /** One change of tokens at a time, so that a slow renewal cannot undo a later sign-on. */
  private queue: Promise<unknown> = Promise.resolve();
  private failures = 0;
  private readonly renewJob: Job;

  /** Without `storage`, a sign-on lasts only while the app runs. */
  constructor(
    readonly platform: Platform,
    scheduler: Scheduler,
    card: () => Promise<Card>,
    storage?: Pick<Storage, 'read' | 'write'>,
  ) {
    const { backend, tenant } = platform.settings;
    this.signOn = new SignOn(platform, card, new SignOnMemory(`${backend} ${tenant}`, scheduler, storage));
    this.renewJob = scheduler.job(() => void this.refresh());
  }

  /** Renews the token now. The monotonic clock may stand still in standby, so call it on waking. */
  async refresh(): Promise<void> {
    await this.renew().catch(() => {
      this.renewJob.after(this.refusal ? REFUSED_RETRY_MS : backoffMs(++this.failures));
    });
  }

  /** The access token as it stands, for a beat that cannot wait; '' where there is none. */
  get accessToken(): string {
    return this.tokens ? this.tokens.access : '';
  }

  /** The access token, for a connection that carries it. @param spent one that was turned down */
  async token(spent = ''): Promise<string> {
    if (this.tokens && this.tokens.access !== spent) return this.tokens.access;
    if (this.refusal) throw this.refusal;
    return (await this.renew()).access;
  }

  /** Whose token it is. Both are '' for a guest, and before signing on: `await token()` first. */
  get ids(): { account: string; user: string } {
    return { account: this.tokens?.account ?? '', user: this.tokens?.user ?? '' };
  }

  /** A POST where there is a body, else a GET. */
  call(path: string, body?: object): Promise<JsonAnswer> {
    return this.send(body ? 'POST' : 'GET', path, body);
  }

  /**
   * A call whose token is turned down is made once more, with a new one.
   * @param isSpent for a call whose 401 may mean something else
   */
  async send(
    method: Method,
    path: string,
    body?: object,
    headers?: HeaderMap,
    isSpent = isBadToken,
  ): Promise<JsonAnswer> {
    const used = this.accessToken || (await this.token());
    const answer = await this.platform.send(method, path, used, body, headers);
    // Only the sign-on service turns a box away, so another's word for it is put to that one.
    const barred = answer.status === 403 && turnsAway(refusalOf(answer));
    if (!barred && !isSpent(answer)) return answer;
    const second = await this.platform.send(method, path, await this.token(used), body, headers);
    if (isSpent(second)) throw new Fault('not-signed-on', '', second.status);
    return second;
  }

  /** Rejects unless the answer is a success that holds a list under `name`. */
  async getList(path: string, name: string): Promise<JsonAnswer & { items: unknown[] }> {
    try {
      const answer = await this.call(path);
      const items = (answer.body as Record<string, unknown> | undefined)?.[name];
      if (!succeeded(answer) || !Array.isArray(items)) throw badAnswer(answer);
      this.onAnswer(null);
      return { ...answer, items };
    } catch (error) {
      this.onAnswer(toFault(error));
      throw error;
    }
  }

  /** Takes on the tokens that `obtain` gets. Where it rejects, nothing changes. */
  adopt(obtain: () => Promise<Tokens>): Promise<Tokens> {
    const adopted = this.queue.then(obtain).then((tokens) => {
      this.failures = 0;
      this.renewJob.after(tokens.lifetimeMs * (RENEW_FROM + Math.random() * (RENEW_BY - RENEW_FROM)));
      this.settle(tokens, null);
      return tokens;
    });
    this.queue = adopted.catch(() => undefined);
    return adopted;
  }

  /** Ends it for good, once any change of tokens that is under way has ended. */
  async close(): Promise<void> {
    const { queue } = this;
    this.queue = new Promise(() => undefined);
    await queue;
    this.tokens = null;
    this.renewJob.cancel();
  }

  /** Callers share one renewal, since a refresh token may work only once. */
  private renew(): Promise<Tokens> {
    this.renewal ??= this.adopt(() => this.resume());
    return this.renewal;
  }

  private async resume(): Promise<Tokens> {
    try {
      return await this.signOn.resume();
    } catch (error) {
      // A lost connection leaves a token that may still be good; a refusal does not.
      const fault = toFault(error);
      if (turnsAway(fault)) {
        this.renewJob.after(REFUSED_RETRY_MS);
        this.settle(null, fault);
      }
      throw error;
    } finally {
      this.renewal = null;
    }
  }

  private settle(tokens: Tokens | null, refusal: Fault | null): void {
    this.tokens = tokens;
    this.refusal = refusal;
    const household = tokens && tokens.account;
    if (household !== this.household) this.onHousehold((this.household = household));
    this.onChange();
  }
}

/** A value, and for how long the server lets it be kept. */
export interface Fresh<T> {
  value: T;
  maxAgeMs: number;
}
