import { Fault } from '../../core/faults';
import { GUEST, type Account, type AccountStatus, type PinPurpose, type Profile } from '../../core/household';
import { succeeded } from '../backend/platform';
import type { Session } from '../backend/session';

/** Who is signed on, and who is watching. */
export class Household {
  /** Null for a guest. */
  account: Account | null = null;
  profile: Profile = GUEST;
  /** The stricter of the account's and the box's. */
  status: AccountStatus = 'ACTIVE';
  /** Raised whenever any of the above changes. */
  revision = 0;
  private readonly listeners: (() => void)[] = [];

  constructor(private readonly session: Session) {}

  /** The viewer or the household has changed: drop what was personal. `profile` is already the new one. */
  onProfile(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** Rejects with the fault `wrong-pin` or `pin-locked`, or with why the platform could not be asked. */
  async checkPin(pin: string, purpose: PinPurpose): Promise<void> {
    const path = '/adm/v1/user/accounts/actions/validatePin';
    const answer = await this.session.platform.call(path, await this.session.token(), {
      type: purpose,
      value: pin,
    });
    if (!succeeded(answer)) throw new Fault(answer.status === 401 ? 'wrong-pin' : 'pin-locked');
  }
}
