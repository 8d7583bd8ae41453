import { SECOND } from '../../core/time';
import { GUEST, type Account, type Profile } from '../../core/household';
import type { Scheduler } from '../runtime/scheduler';
import type { Storage } from '../runtime/storage';
import { record, text, texts } from './read';

/** Longer than for other stored things, since a child's profile is among these. */
const PATIENCE_MS = 5 * SECOND;

/** What a sign-out forgets. */
interface Membership {
  accountId: string;
  user: string;
  refresh: string;
  /** A digest of the ids that the box had when it signed on, and whether it used them. */
  card: string;
  byCard: boolean;
  /** As last read from the platform. */
  account: Account | null;
}

interface Kept extends Membership {
  /** The platform that all this belongs to. No other is ever sent any of it. */
  scope: string;
  hardwareId: string;
  /** The box's id in each account that it has been signed on to, the latest first. */
  clientIds: readonly string[];
  /** The viewer signed out, so the card waits to be asked for. */
  signedOut: boolean;
}

export const NO_MEMBERSHIP: Membership = {
  accountId: '',
  user: '',
  refresh: '',
  card: '',
  byCard: false,
  account: null,
};

function randomId(): string {
  return [0, 1, 2].map(() => Math.random().toString(36).slice(2, 10)).join('');
}

function isAccount(value: unknown): value is Account {
  const { id, limits, profiles } = record<Account>(value);
  const isProfile = (each: unknown): boolean => typeof record<Profile>(each).name === 'string';
  return typeof id === 'string' && Boolean(limits) && Array.isArray(profiles) && profiles.every(isProfile);
}

/** Who the box is signed on as, from one start to the next. It is one record, so its parts always agree. */
export class SignOnMemory {
  kept: Kept;
  readonly recalled: Promise<void>;
  /** Unset until the record has been read, so that one which came too late is not written over. */
  private storage: Pick<Storage, 'write'> | undefined;

  constructor(scope: string, scheduler: Scheduler, storage?: Pick<Storage, 'read' | 'write'>) {
    this.kept = { ...NO_MEMBERSHIP, scope, hardwareId: randomId(), clientIds: [], signedOut: false };
    let inTime = true;
    const reading = storage?.read('signOn').then((stored) => {
      if (!inTime) return;
      this.storage = storage;
      this.restore(stored);
    });
    this.recalled = reading
      ? scheduler.atMost(PATIENCE_MS, reading).then(() => void (inTime = false))
      : Promise.resolve();
  }

  /** Until the platform has described it, a profile has no limits of the box's making. */
  get profile(): Profile {
    const { accountId, user, account } = this.kept;
    const described = account?.profiles.find(({ id }) => id === user);
    return described ?? (accountId ? { ...GUEST, id: user, mayPurchase: true } : GUEST);
  }

  async keep(changes: Partial<Kept>): Promise<void> {
    this.kept = { ...this.kept, ...changes };
    await this.storage?.write('signOn', this.kept);
  }

  private restore(stored: unknown): void {
    const found = record<Kept>(stored);
    const { scope, hardwareId } = this.kept;
    if (found.scope !== scope) return;
    this.kept = {
      scope,
      hardwareId: text(found.hardwareId, hardwareId),
      clientIds: texts(found.clientIds),
      signedOut: found.signedOut === true,
      accountId: text(found.accountId),
      user: text(found.user),
      refresh: text(found.refresh),
      card: text(found.card),
      byCard: found.byCard === true,
      account: isAccount(found.account) ? found.account : null,
    };
  }
}
