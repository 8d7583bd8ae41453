/** A sign-on, from its first tokens to its end. */
import { randomUUID } from 'node:crypto';
import { SECOND } from '../../../core/time';
import type { ProfileChange, TokenAnswer } from '../../../wire/ias';
import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import type { Viewer } from '../../server/api';
import { pickUser, usersOf } from '../find';
import type { DeviceRow, UserRow } from '../model';
import { checkPin, needsPin } from '../pins';
import { checkStanding, userOf } from '../standing';
import { REFRESH_SECONDS, viewerOf, type Claims, type Tokens } from '../tokens';

/** A vendor's client checks the PIN in one call, and changes profile in the next. */
const PIN_COUNTS_MS = 30 * SECOND;

export async function notePin({ db, clock }: Headend, { signOnId = '' }: Viewer): Promise<void> {
  await inTransaction(db, (tx) =>
    tx.updateTable('sign_ons').set({ pin_at: clock.now() }).where('id', '=', signOnId).execute(),
  );
}

async function rememberProfile(tx: Db, { deviceId }: Viewer, userUid: number | null): Promise<void> {
  await tx.updateTable('devices').set({ user_uid: userUid }).where('client_id', '=', deviceId).execute();
}

export class SignOns {
  constructor(
    private readonly headend: Headend,
    private readonly tokens: Tokens,
  ) {}

  async begin(
    who: { user: UserRow; device: DeviceRow; profile?: UserRow },
    address?: string,
  ): Promise<TokenAnswer> {
    const { db, clock } = this.headend;
    const { user, device, profile = user } = who;
    const claims = {
      deviceId: device.client_id,
      accountId: String(user.account_uid),
      userId: String(profile.uid),
    };
    await checkStanding(db, user.account_uid, viewerOf(claims));
    const sid = randomUUID();
    await inTransaction(db, async (tx) => {
      const row = { id: sid, device_uid: device.uid, user_uid: user.uid, profile_uid: profile.uid };
      await tx
        .insertInto('sign_ons')
        .values({ ...row, expires_at: this.expiry() })
        .execute();
      await tx
        .updateTable('devices')
        .set({ address, signed_on_at: clock.now(), user_uid: profile.uid })
        .where('uid', '=', device.uid)
        .execute();
    });
    return this.tokens.forAccount({ ...claims, sid });
  }

  /** The profile is the sign-on's, not the token's, so an older token is no way out of a child's. */
  async refresh(token: string, address?: string): Promise<TokenAnswer> {
    const claims = await this.tokens.read('refresh', token);
    await checkStanding(this.headend.db, Number(claims.accountId), {
      ...viewerOf(claims),
      userUid: undefined,
    });
    return inTransaction(this.headend.db, async (tx) => {
      if (address)
        await tx.updateTable('devices').set({ address }).where('client_id', '=', claims.deviceId).execute();
      return this.renew(tx, claims);
    });
  }

  async changeProfile(token: string, { newUserProfileId, pin }: ProfileChange): Promise<TokenAnswer> {
    const claims = await this.tokens.read('access', token);
    const viewer = viewerOf(claims);
    const { accountUid, userUid } = userOf(viewer);
    const users = await usersOf(this.headend.db, accountUid);
    const [from, to] = [pickUser(users, userUid), pickUser(users, newUserProfileId)];
    if (needsPin(from, to)) await this.demandPin(viewer, pin, from.child ? undefined : to.uid);
    return inTransaction(this.headend.db, async (tx) => {
      pickUser(await usersOf(tx, accountUid), to.uid);
      await rememberProfile(tx, viewer, to.uid);
      return this.renew(tx, claims, { profile_uid: to.uid, pin_at: null });
    });
  }

  async end(viewer: Viewer, pin?: string): Promise<void> {
    const { accountUid, userUid } = userOf(viewer);
    const { child } = pickUser(await usersOf(this.headend.db, accountUid), userUid);
    if (child) await this.demandPin(viewer, pin);
    await inTransaction(this.headend.db, async (tx) => {
      await tx
        .deleteFrom('sign_ons')
        .where('id', '=', viewer.signOnId ?? '')
        .execute();
      if (child) await rememberProfile(tx, viewer, null);
    });
  }

  private async demandPin(viewer: Viewer, pin: string | undefined, orOf?: number): Promise<void> {
    const { db, clock } = this.headend;
    if (pin !== undefined) return void (await checkPin(this.headend, userOf(viewer).accountUid, pin, orOf));
    const row = await db
      .selectFrom('sign_ons')
      .select('pin_at')
      .where('id', '=', viewer.signOnId ?? '')
      .executeTakeFirst();
    if (row?.pin_at && row.pin_at > clock.now() - PIN_COUNTS_MS) return;
    throw new Refusal(403, 'pin-needed', 'This takes a PIN.');
  }

  private async renew(tx: Db, claims: Claims, change = {}): Promise<TokenAnswer> {
    const row = await tx
      .updateTable('sign_ons')
      .set({ ...change, expires_at: this.expiry() })
      .where('id', '=', claims.sid ?? '')
      .returning(['user_uid', 'profile_uid'])
      .executeTakeFirst();
    if (!row) throw new Refusal(401, 'token-invalid', 'This sign-on has ended.');
    return this.tokens.forAccount({ ...claims, userId: String(row.profile_uid ?? row.user_uid) });
  }

  private expiry(): number {
    return this.headend.clock.now() + REFRESH_SECONDS * SECOND;
  }
}
