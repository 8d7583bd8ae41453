import {
  isLimited,
  type HouseholdDevice,
  type ProfileChanges,
  type RunningStream,
} from '../../core/household';
import { SECOND } from '../../core/time';
import { Accounts } from '../backend/accounts';
import type { Session } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import type { Household } from './household';
import { Resource } from './resource';

/** Streams come and go while their list is on the screen. */
const LIST_FRESH_MS = 15 * SECOND;

export interface ManagementParts {
  runtime: Runtime;
  session: Session;
  household: Household;
  /** Sends the profile's unsent changes. It never rejects. */
  flush(): Promise<unknown>;
  /** Takes the household off the box. */
  leave(): Promise<void>;
}

/** What a household does to its own account. Each call rejects with its refusal. */
export class Management {
  private readonly accounts: Accounts;

  constructor(private readonly parts: ManagementParts) {
    this.accounts = new Accounts(parts.session);
  }

  /** Rejects with `pin-needed` where it takes a PIN and has none. */
  async enterProfile(id: string, pin?: string): Promise<void> {
    const { household } = this.parts;
    // A vendor's platform leaves this check to the box.
    if (household.profile.child) await household.checkPin(pin ?? '', 'parental');
    await this.parts.flush();
    await this.accounts.enterProfile(id, pin);
  }

  /** With no id, it makes a new one. */
  async saveProfile(id: string, changes: ProfileChanges): Promise<void> {
    await this.accounts.saveProfile(id, changes);
    await this.parts.household.refresh();
  }

  async removeProfile(id: string): Promise<void> {
    await this.accounts.removeProfile(id);
    await this.parts.household.refresh();
  }

  changePin(old: string, pin: string): Promise<void> {
    return this.accounts.changePin(old, pin);
  }

  /** It works offline too, but for a profile with a limit, whose PIN only the platform can check. */
  async signOut(pin?: string): Promise<void> {
    const { household } = this.parts;
    if (isLimited(household.profile)) await household.checkPin(pin ?? '', 'parental');
    await this.parts.flush();
    await this.accounts.signOut(pin).catch(() => undefined);
    await this.parts.leave();
  }

  /** A new list each time, so that none outlives its page. */
  devices(): Resource<HouseholdDevice[]> {
    return this.list(() => this.accounts.devices());
  }

  renameDevice(id: string, name: string): Promise<void> {
    return this.accounts.renameDevice(id, name);
  }

  removeDevice(id: string): Promise<void> {
    return this.accounts.removeDevice(id);
  }

  streams(): Resource<RunningStream[]> {
    return this.list(() => this.accounts.streams());
  }

  stopStream(id: string): Promise<void> {
    return this.accounts.stopStream(id);
  }

  private list<T>(fetch: () => Promise<T>): Resource<T> {
    return new Resource(this.parts.runtime, async () => ({ value: await fetch(), maxAgeMs: LIST_FRESH_MS }));
  }
}
