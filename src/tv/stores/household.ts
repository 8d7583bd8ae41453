import { backoffMs } from '../../core/backoff';
import { Fault } from '../../core/faults';
import { GUEST, type Account, type AccountStatus, type PinPurpose, type Profile } from '../../core/household';
import { readAccount } from '../backend/account-records';
import { Accounts } from '../backend/accounts';
import type { Session } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';

/** After these the account is next read with the next token. */
const MOST_RETRIES = 6;

/** Who is signed on, and who is watching. It holds on an offline start too. */
export class Household {
  /** Null for a guest. */
  account: Account | null = null;
  profile: Profile = GUEST;
  /** Raised whenever the account or the profile changes in any way. */
  revision = 0;
  /** The box's own record has been read. Nothing is shown before that. */
  recalled = false;
  readonly recall: Promise<void>;
  private readonly accounts: Accounts;
  private readonly listeners: ((first: boolean) => void)[] = [];
  private readonly watchers: (() => void)[] = [];
  private readonly retry: Job;
  /** The box has had a viewer since it started, be it a guest. */
  private hadViewer = false;
  /** The account has been read for this viewer. A platform may have no profiles to describe. */
  private read = false;
  private readings = 0;
  private failures = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
  ) {
    this.accounts = new Accounts(session);
    this.retry = runtime.scheduler.job(() => void this.refresh());
    this.recall = session.signOn.memory.recalled.then(() => {
      this.recalled = true;
      this.follow();
    });
    session.onChange = () => {
      this.failures = 0;
      this.follow();
      void this.refresh();
    };
  }

  /** The stricter of the account's and the box's. */
  get status(): AccountStatus {
    return this.account?.status ?? 'ACTIVE';
  }

  /** Why the platform has turned the box away, while it has. */
  get refusal(): Fault | null {
    return this.session.refusal;
  }

  /** The viewer's limits are known, or cannot be had just now. */
  get ready(): boolean {
    const { account, profile } = this;
    const unknown = account && !account.profiles.includes(profile) && !this.read;
    return this.recalled && !(unknown && this.failures === 0 && this.session.accessToken);
  }

  /** The locale in which the viewer is served. */
  get locale(): string {
    return this.session.platform.settings.locale;
  }

  /**
   * The viewer, their age limit or the household has changed: drop what was personal. `profile` is already the new
   * one. `first` says that the box has only now learnt who its viewer is, so that what it holds is theirs.
   */
  onProfile(listener: (first: boolean) => void): void {
    this.listeners.push(listener);
  }

  /** Called after `onProfile`'s listeners, and also whenever the account has been read. */
  onAccount(listener: () => void): void {
    this.watchers.push(listener);
  }

  /** Why the viewer can neither make nor end a purchase, if that is so. */
  get purchaseBar(): 'purchase-restricted' | 'purchase-denied' | null {
    if (this.status === 'RESTRICTED') return 'purchase-restricted';
    return this.profile.mayPurchase ? null : 'purchase-denied';
  }

  /** Rejects with the fault `wrong-pin` or `pin-locked`, or with why the platform could not be asked. */
  checkPin(pin: string, purpose: PinPurpose): Promise<void> {
    return this.account ? this.accounts.checkPin(purpose, pin) : Promise.reject(new Fault('not-signed-on'));
  }

  /** Asks the platform again whether the box may go on. */
  reconsider(): Promise<void> {
    return this.session.refresh();
  }

  /** Reads the account anew. Each new token does, so a change made on another box arrives within the hour. */
  async refresh(): Promise<void> {
    const { session } = this;
    const reading = ++this.readings;
    this.retry.cancel();
    if (!session.ids.account) return;
    const account = await this.accounts.account().catch(() => null);
    if (reading !== this.readings) return;
    if (account) void session.signOn.memory.keep({ account });
    else if (++this.failures <= MOST_RETRIES) this.retry.after(backoffMs(this.failures));
    this.read = account !== null;
    this.follow();
  }

  private follow(): void {
    const { memory } = this.session.signOn;
    const { accountId } = memory.kept;
    const [account, profile] = [this.account, this.profile];
    this.account = accountId ? (memory.kept.account ?? readAccount(accountId, {})) : null;
    this.profile = memory.profile;
    const another = account?.id !== this.account?.id || profile.id !== this.profile.id;
    if (another) this.read = false;
    if (JSON.stringify([account, profile]) !== JSON.stringify([this.account, this.profile])) this.revision++;
    const first = !this.hadViewer;
    this.hadViewer ||= this.session.accessToken !== '' || this.account !== null;
    if (another || profile.ageLimit !== this.profile.ageLimit || profile.child !== this.profile.child)
      this.listeners.forEach((listener) => listener(first));
    this.watchers.forEach((listener) => listener());
    this.runtime.changes.announce();
  }
}
