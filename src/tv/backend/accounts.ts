import { Fault } from '../../core/faults';
import type {
  Account,
  HouseholdDevice,
  PinPurpose,
  ProfileChanges,
  RunningStream,
} from '../../core/household';
import type { PinChange, PinCheck, ResourceSet } from '../../wire/adm';
import type { ErrorAnswer, ProfileChange, SignOut } from '../../wire/ias';
import type { JsonAnswer, Method } from '../runtime/http';
import { readAccount, readDevice, readStream, writeProfile } from './account-records';
import { isBadToken } from './platform';
import { readAll, record, text } from './read';
import { accepted } from './refusals';
import type { Session } from './session';
import { ACTIONS } from './sign-on';
import { readTokens } from './tokens';

const ADM = '/adm/v1/user';
const PROFILES = '/userprofiles/v1/user/userprofiles';

const at = (path: string, id: string): string => `${path}/${encodeURIComponent(id)}`;
const resources = (answer: JsonAnswer): unknown => record<ResourceSet<unknown>>(accepted(answer)).resourceSet;

/** A wrong PIN is a 401 too, and sending it again would count as a second attempt. */
function saysBadToken(answer: JsonAnswer): boolean {
  return isBadToken({ ...answer, status: 0 }) || /^token-/.test(text(record<ErrorAnswer>(answer.body).code));
}

/** The household's own account: its profiles, PINs, devices and streams. Each call rejects with its refusal. */
export class Accounts {
  constructor(private readonly session: Session) {}

  /** A vendor's platform has no summary, so there the profiles, if it has those, are all that is known. */
  async account(): Promise<Account> {
    const { session } = this;
    const summary = await session.call(`${ADM}/account`);
    if (summary.status !== 404) return readAccount(session.ids.account, accepted(summary));
    const listed = await session.call(`${PROFILES}?limit=100`);
    return readAccount(session.ids.account, { profiles: listed.status === 404 ? [] : resources(listed) });
  }

  /** With no id, it makes a new one. */
  async saveProfile(id: string, changes: ProfileChanges): Promise<void> {
    await this.change(id ? 'PUT' : 'POST', id ? at(PROFILES, id) : PROFILES, writeProfile(changes));
  }

  removeProfile(id: string): Promise<void> {
    return this.change('DELETE', at(PROFILES, id));
  }

  async enterProfile(newUserProfileId: string, pin?: string): Promise<void> {
    const { session } = this;
    const change: ProfileChange = { newUserProfileId, pin };
    const tokens = readTokens(await this.withPin('POST', `${ACTIONS}/changeUserProfile`, change));
    await session.adopt(() => session.signOn.continued({ ...tokens, user: newUserProfileId }));
  }

  async checkPin(type: PinPurpose, value: string): Promise<void> {
    const check: PinCheck = { type, value };
    accepted(await this.withPin('POST', `${ADM}/accounts/actions/validatePin`, check));
  }

  async changePin(oldValue: string, newValue: string): Promise<void> {
    const change: PinChange = { oldValue, newValue };
    accepted(await this.withPin('PUT', `${ADM}/accounts/actions/changePin`, change));
  }

  /** Ends the box's tokens. */
  async signOut(pin?: string): Promise<void> {
    const request: SignOut = { pin };
    accepted(await this.withPin('POST', `${ACTIONS}/signOut`, request));
  }

  async devices(): Promise<HouseholdDevice[]> {
    const answer = await this.session.call(`${ADM}/devices`);
    const [clientId = ''] = this.session.signOn.memory.kept.clientIds;
    return readAll(resources(answer), (device) => readDevice(device, clientId));
  }

  renameDevice(id: string, name: string): Promise<void> {
    return this.change('PUT', `${at(`${ADM}/devices`, id)}/name`, { name });
  }

  removeDevice(id: string): Promise<void> {
    return this.change('DELETE', at(`${ADM}/devices`, id));
  }

  async streams(): Promise<RunningStream[]> {
    return readAll(resources(await this.session.call(`${ADM}/streams`)), readStream);
  }

  stopStream(id: string): Promise<void> {
    return this.change('DELETE', at(`${ADM}/streams`, id));
  }

  private async change(method: Method, path: string, body?: object): Promise<void> {
    accepted(await this.session.send(method, path, body));
  }

  private async withPin(method: Method, path: string, body: object): Promise<JsonAnswer> {
    const answer = await this.session.send(method, path, body, undefined, saysBadToken);
    if (answer.status === 401) throw new Fault('wrong-pin');
    return answer;
  }
}
