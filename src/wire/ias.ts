/** OpenTV sign-on (IAS and DSRA). What is marked "own" is Tenfoot's design, where the vendor publishes none. */

export interface DeviceInformation {
  deviceType: 'OPEN';
  playoutDeviceClass?: string;
  /** Own. A lasting name of the box, up to 100 characters. An account never gets two devices with the same one. */
  hardwareId?: string;
  device?: {
    screen?: { width: number; height: number };
    hardware?: { manufacturer?: string; model?: string; type?: string };
    OS?: { type?: string; version?: string };
  };
}

/** How a box says which it is. The first of these that names a device of the account counts. */
export interface DeviceNaming {
  /** The `client_id` of an earlier sign-on. After 20003 or 20006, forget it and try without. */
  clientId?: string;
  /** A set-top box that the operator has provisioned. */
  managedDeviceInformation?: { caSN?: string };
  /** Own. The same, for a box that does not know its CA serial number. */
  boxNumbers?: { smartCardId?: string; nuId?: string };
  /** Registers an open device, where none is known. */
  deviceInformation?: DeviceInformation;
}

/** `POST /ias/v3/token/actions/signOnByUserNamePassword` */
export interface PasswordSignOn extends DeviceNaming {
  username: string;
  password: string;
}

/**
 * `POST /ias/v3/token/actions/signOnBySmartCardId`, `…/signOnByCasn` and `…/signOnByNuId` (own), each with its
 * number. `provisionPwd` is needed outside the operator's listed networks.
 */
export interface BoxSignOn {
  smartCardId?: string;
  casn?: string;
  nuId?: string;
  provisionPwd?: string;
}

/** `GET /dsra/v1/user/deviceRegistrationCode`, with no token. */
export interface RegistrationCode {
  /** Eight letters. Case, spaces and dashes do not matter when it is typed. */
  deviceRegistrationCode: string;
  dsraToken: string;
  /** Seconds, despite its name. */
  expiresAfterMillis: number;
  pollingPeriodSeconds: number;
  /** Own. The phone page, to be typed. */
  activationUrl?: string;
  /** Own. The same with the code filled in, for a QR code. */
  activationUrlComplete?: string;
}

/**
 * `PUT /dsra/v1/user/signOnActivationToken`, with the `dsraToken` as bearer and a `DeviceNaming` as body. It answers
 * 204 until the code is approved, and 401 `code-expired` once it is too old. Then post `{signOnActivationToken}` to
 * `/ias/v3/token/actions/signOnByActivationToken` (own) for a `TokenAnswer`.
 */
export interface Activation {
  clientId: string;
  signOnActivationToken: string;
}

/** `POST /dsra/v1/user/actions/approve` (own): signs the box that shows the code on as the caller. */
export interface Approval {
  deviceRegistrationCode: string;
}

/**
 * `POST /ias/v3/token/actions/changeUserProfile` gives a `TokenAnswer`. Without the PIN that it needs (see
 * `pinToEnter` of a profile) it is refused with 403 `pin-needed`. Later refreshes keep the new profile.
 */
export interface ProfileChange {
  newUserProfileId: string;
  /** Own. A super-user's, or, unless a child's profile is being left, the new profile's. */
  pin?: string;
}

/** `POST /ias/v3/token/actions/signOut` (own) ends both tokens, and answers 204. A child's profile needs `pin`. */
export interface SignOut {
  pin?: string;
}

/** A guest's answer has no refresh token, client or account. Lifetimes are in seconds. */
export interface TokenAnswer {
  access_token: string;
  token_type: string;
  expires_in: number;
  refresh_token?: string;
  refresh_expires_in?: number;
  fixed_refresh_expires_in?: number;
  client_id?: string;
  accountId?: string;
  /** Own: the active profile. A vendor names it only inside the token. */
  userId?: string;
}

/** With 403 unless marked. */
export type RefusalCode =
  | 20001 // the account is cancelled
  | 20002 // the account is suspended
  | 20003 // the device is removed or unknown
  | 20004 // the device is disabled, suspended or inactive, or, with `reason: 'banned'`, banned
  | 20006 // the device is another account's
  | 20007 // the account has all the devices that it may have
  | 'account-inactive'
  | 'wrong-credentials' // 401; also an unknown card, or one that lacks its `provisionPwd`
  | 'too-many-attempts' // 429, with `retryAfter`
  | 'code-expired' // 401 to a box; 404 to whoever approves
  | 'guests-not-allowed'
  | 'account-needed'
  | 'token-missing' // 401
  | 'token-invalid' // 401; also after a sign-out
  | 'token-expired' // 401
  | 'pin-needed'
  | 'wrong-pin' // 401, with `attemptsLeft`
  | 'pin-locked' // 429, with `retryAfter`
  | 'child-profile'
  | 'super-user-needed'
  | 'user-limit' // 409
  | 'last-super-user' // 409
  | 'default-user' // 409: it cannot be removed
  | 'profile-in-use' // 409: a profile cannot remove itself
  | 'operator-device' // 409: only the operator can remove it
  | 'taken' // 409: a login or a number is in use
  | 'not-found' // 404
  | 'bad-request'; // 400

/** A refusal. `code` is OpenTV's number where it has one, else a name of Tenfoot's. */
export interface ErrorAnswer {
  code: RefusalCode | number | string;
  message: string;
  /** Which of the causes of a 20004. */
  reason?: 'banned' | 'disabled' | 'suspended' | 'inactive';
  /** Seconds. */
  retryAfter?: number;
  attemptsLeft?: number;
}
