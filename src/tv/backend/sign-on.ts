import { digest } from '../../core/digest';
import { Fault } from '../../core/faults';
import { isLimited } from '../../core/household';
import type { BoxSignOn, DeviceInformation, DeviceNaming } from '../../wire/ias';
import type { JsonAnswer } from '../runtime/http';
import { isBadToken, type Platform } from './platform';
import { refusalOf } from './refusals';
import { NO_MEMBERSHIP, type SignOnMemory } from './sign-on-memory';
import { readTokens, type Tokens } from './tokens';

export const ACTIONS = '/ias/v3/token/actions';
/** So that a box which goes back to an earlier household is known there. */
const KEPT_CLIENT_IDS = 4;

export interface Card {
  smartcardId?: string;
  caSerial?: string;
  nuId?: string;
  provisionPwd?: string;
}

/** What an open device says of itself when it is first registered. */
export type Make = DeviceInformation['device'];

export function hasCard({ smartcardId, caSerial, nuId }: Card): boolean {
  return Boolean(smartcardId || caSerial || nuId);
}

/** A box's ids, but not its password, as one short text. */
export function cardDigest({ smartcardId, caSerial, nuId }: Card): string {
  return digest(JSON.stringify([smartcardId, caSerial, nuId]));
}

/** Null where the platform does not accept what was offered, so that another way can be tried. */
function tokensOrNull(answer: JsonAnswer): Tokens | null {
  const declined = isBadToken(answer) || answer.status === 403 || answer.status === 404;
  const kind = refusalOf(answer)?.kind;
  return declined && (!kind || kind === 'already-gone') ? null : readTokens(answer);
}

/** The ways to get tokens. Each records in the memory who the box is signed on as. */
export class SignOn {
  make: Make;

  constructor(
    private readonly platform: Platform,
    readonly card: () => Promise<Card>,
    readonly memory: SignOnMemory,
  ) {}

  /** With no help from the viewer: by the refresh token, by the box's card, or else as a guest. */
  async resume(): Promise<Tokens> {
    const [card] = await Promise.all([this.card(), this.memory.recalled]);
    const { accountId, refresh, byCard, signedOut } = this.memory.kept;
    const swapped = this.memory.kept.card !== cardDigest(card);
    // A household that signed on by hand is never replaced by the card's without a word.
    const byHand = accountId !== '' && !byCard;
    const refreshed = refresh && (byHand || !swapped) && (await this.tryRefresh(refresh, byHand));
    if (refreshed) return this.continued(await this.asRemembered(refreshed));
    if (byHand) throw new Fault('signed-off');

    const carded = !signedOut && (await this.tryCard(card));
    if (carded) return carded;
    // Pulling the card out is no way out of a child's profile.
    const guest =
      !isLimited(this.memory.profile) &&
      tokensOrNull(await this.platform.call('/ias/v2/anonymoustoken', '', {}));
    if (!guest)
      throw new Fault(accountId || (hasCard(card) && !signedOut) ? 'unknown-card' : 'not-signed-on');
    if (accountId) void this.memory.keep(NO_MEMBERSHIP);
    return guest;
  }

  async byCard(): Promise<Tokens> {
    const tokens = await this.tryCard(await this.card());
    if (!tokens) throw new Fault('unknown-card');
    return tokens;
  }

  async byPassword(username: string, password: string): Promise<Tokens> {
    const post = (naming: DeviceNaming): Promise<JsonAnswer> =>
      this.post('signOnByUserNamePassword', { username, password, ...naming });
    const answer = await this.named(post);
    if (answer.status === 401) throw new Fault('wrong-password');
    return this.begun(readTokens(answer), false);
  }

  async byActivation(signOnActivationToken: string): Promise<Tokens> {
    return this.begun(
      readTokens(await this.post('signOnByActivationToken', { signOnActivationToken })),
      false,
    );
  }

  /**
   * Makes a call that says which box this is. A vendor's platform registers a new device whenever it is sent a
   * description, so that is sent only when the account has turned down every id that the box has had.
   */
  async named(call: (naming: DeviceNaming) => Promise<JsonAnswer>): Promise<JsonAnswer> {
    const { clientIds, hardwareId } = this.memory.kept;
    const { smartcardId: smartCardId, caSerial, nuId } = await this.card();
    const namings: DeviceNaming[] = clientIds.map((clientId) => ({ clientId }));
    if (caSerial) namings.push({ managedDeviceInformation: { caSN: caSerial } });
    for (const naming of namings) {
      const answer = await call(naming);
      if (refusalOf(answer)?.kind !== 'box-removed') return answer;
    }
    // Stored first, so that a registration whose answer is lost is found again.
    await this.memory.keep({});
    return call({
      deviceInformation: { deviceType: 'OPEN', hardwareId, device: this.make },
      boxNumbers: { smartCardId, nuId },
    });
  }

  /** Records tokens that follow others of the same sign-on. Their answer need not name everything again. */
  async continued(tokens: Tokens): Promise<Tokens> {
    const { accountId, user, refresh } = this.memory.kept;
    const whole = {
      ...tokens,
      account: tokens.account || accountId,
      user: tokens.user || user,
      refresh: tokens.refresh || refresh,
    };
    void this.memory.keep({ user: whole.user, refresh: whole.refresh });
    return whole;
  }

  private async begun(tokens: Tokens, byCard: boolean): Promise<Tokens> {
    const card = cardDigest(await this.card());
    const { accountId, account, clientIds } = this.memory.kept;
    const { user, refresh, clientId } = tokens;
    void this.memory.keep({
      accountId: tokens.account,
      account: tokens.account === accountId ? account : null,
      user,
      refresh,
      card,
      byCard,
      signedOut: false,
      clientIds: [clientId, ...clientIds.filter((id) => id !== clientId)].slice(0, KEPT_CLIENT_IDS),
    });
    return tokens;
  }

  /** The operator may have provisioned a removed box anew, which its card will show. */
  private async tryRefresh(token: string, byHand: boolean): Promise<Tokens | null> {
    const answer = await this.post('refresh', {}, token);
    return !byHand && refusalOf(answer)?.kind === 'box-removed' ? null : tokensOrNull(answer);
  }

  /** The card goes with the box's own numbers, so that the platform can see whether the two are paired. */
  private async tryCard({ smartcardId, caSerial, nuId, provisionPwd }: Card): Promise<Tokens | null> {
    const ask = async (action: string, id: BoxSignOn): Promise<Tokens | null> =>
      tokensOrNull(await this.post(action, { ...id, provisionPwd }));
    const tokens =
      (smartcardId &&
        (await ask('signOnBySmartCardId', { smartCardId: smartcardId, casn: caSerial, nuId }))) ||
      (caSerial && (await ask('signOnByCasn', { casn: caSerial }))) ||
      (nuId && (await ask('signOnByNuId', { nuId })));
    return tokens ? this.begun(await this.asRemembered(tokens), true) : null;
  }

  /** A card signs on as the default profile. Its tokens are not used until they are for the one that was left. */
  private async asRemembered(tokens: Tokens): Promise<Tokens> {
    const { accountId, user } = this.memory.kept;
    if (!user || !tokens.user || tokens.user === user || (tokens.account || accountId) !== accountId)
      return tokens;
    const answer = await this.post('changeUserProfile', { newUserProfileId: user }, tokens.access);
    // The profile has been removed, or asks for its PIN.
    if ([400, 403, 404].includes(answer.status)) return tokens;
    const { access, refresh, lifetimeMs } = readTokens(answer);
    return { ...tokens, access, lifetimeMs, user, refresh: refresh || tokens.refresh };
  }

  private post(action: string, body: object, bearer = ''): Promise<JsonAnswer> {
    return this.platform.call(`${ACTIONS}/${action}`, bearer, body);
  }
}
