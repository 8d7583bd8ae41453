import { backoffMs } from '../../core/backoff';
import { Fault, toFault } from '../../core/faults';
import type { JsonAnswer, Method } from '../runtime/http';
import type { Job, Scheduler } from '../runtime/scheduler';
import { badAnswer, isBadToken, succeeded, type HeaderMap, type Platform } from './platform';
import { signOn, type Card, type Tokens } from './sign-on';

/** A token is replaced between these shares of its life, so that boxes which woke together do not call together. */
const RENEW_FROM = 0.7;
const RENEW_BY = 0.85;

/** A signed-on connection to the platform. It signs on at first need, and keeps its token fresh. */
export class Session {
  /** Told how each `getList` went: why it failed, or null. */
  onAnswer: (fault: Fault | null) => void = () => undefined;
  /** Told who has signed on, whenever that is news; null where the box was turned away. */
  onHousehold: (household: string | null) => void = () => undefined;
  private household: string | null | undefined;
  private tokens: Tokens | null = null;
  private renewal: Promise<Tokens> | null = null;
  private failures = 0;
  private readonly renewJob: Job;

  constructor(
    readonly platform: Platform,
    scheduler: Scheduler,
    private readonly card: () => Promise<Card>,
  ) {
    this.renewJob = scheduler.job(() => this.refresh());
  }

  /** Renews the token now, in the background. The monotonic clock may stand still in standby, so call it on waking. */
  refresh(): void {
    this.renew().catch(() => this.renewJob.after(backoffMs(++this.failures)));
  }

  /** The access token as it stands, for a beat that cannot wait; '' where there is none. */
  get accessToken(): string {
    return this.tokens ? this.tokens.access : '';
  }

  /** The access token, for a connection that carries it. @param spent one that was turned down */
  async token(spent = ''): Promise<string> {
    return (this.tokens && this.tokens.access !== spent ? this.tokens : await this.renew()).access;
  }

  /** Whose token it is. Both are '' for a guest, and before signing on: `await token()` first. */
  get ids(): { account: string; user: string } {
    return { account: this.household ?? '', user: this.tokens ? this.tokens.user : '' };
  }

  /** A POST where there is a body, else a GET. */
  call(path: string, body?: object): Promise<JsonAnswer> {
    return this.send(body ? 'POST' : 'GET', path, body);
  }

  /** A call whose token is turned down is made once more, with a new one. */
  async send(method: Method, path: string, body?: object, headers?: HeaderMap): Promise<JsonAnswer> {
    const used = this.tokens ?? (await this.renew());
    const answer = await this.platform.send(method, path, used.access, body, headers);
    if (!isBadToken(answer)) return answer;
    const fresh = this.tokens && this.tokens !== used ? this.tokens : await this.renew();
    const second = await this.platform.send(method, path, fresh.access, body, headers);
    if (isBadToken(second)) throw new Fault('not-signed-on', '', second.status);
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

  /** Callers share one renewal, since a refresh token may work only once. */
  private renew(): Promise<Tokens> {
    this.renewal ??= this.replaceTokens();
    return this.renewal;
  }

  private async replaceTokens(): Promise<Tokens> {
    try {
      const tokens = await signOn(this.platform, await this.card(), this.tokens?.refresh);
      this.failures = 0;
      this.renewJob.after(tokens.lifetimeMs * (RENEW_FROM + Math.random() * (RENEW_BY - RENEW_FROM)));
      // The answer to a refresh need not name the account.
      this.signedOn(tokens.household || (tokens.refresh && this.household) || '');
      return (this.tokens = tokens);
    } catch (error) {
      // A lost connection leaves a token that may still be good; a refusal does not.
      const { kind } = toFault(error);
      if (kind === 'account-closed' || kind === 'not-signed-on') {
        this.tokens = null;
        this.signedOn(null);
      }
      throw error;
    } finally {
      this.renewal = null;
    }
  }

  private signedOn(household: string | null): void {
    if (household !== this.household) this.onHousehold((this.household = household));
  }
}

/** A value, and for how long the server lets it be kept. */
export interface Fresh<T> {
  value: T;
  maxAgeMs: number;
}
