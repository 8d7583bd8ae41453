/**
 * OpenTV's account and device manager (ADM) and User Profiles. What is marked "own" is Tenfoot's design, where the
 * vendor publishes none. Refusals are the `ErrorAnswer` of `ias.ts`. A child's profile may only read, and check a PIN.
 */

export type WireStatus = 'INACTIVE' | 'ACTIVE' | 'RESTRICTED' | 'SUSPENDED' | 'CANCELLED';

export interface ResourceSet<Resource> {
  totalRecords: number;
  resourceSet: Resource[];
}

/** What a `PUT` or a `DELETE` answers, unless another answer is named. */
export interface Modified {
  matchedCount: number;
  modifiedCount: number;
}

/**
 * `GET` and `POST /userprofiles/v1/user/userprofiles`; `GET`, `PUT` and `DELETE …/{_id}`. `POST` (201) and `PUT`
 * take a `ProfileEdit` and answer with the profile.
 */
export interface WireProfile {
  _id: string;
  accountId: string;
  name: string;
  default: boolean;
  childProfile: boolean;
  /** Whether it asks for its PIN even of those who have as many rights. */
  pinPromptRequired: boolean;
  iconName?: string;
  preferredAudioLanguage?: string;
  preferredSubtitleLanguage?: string;
  /** The age limit is the number in a code: `{ratingsBody: 'AGE', ratingsThreshold: '12'}`, or `fsk12`. */
  ratingsThresholds: { ratingsBody: string; ratingsThreshold: string }[];
  /** Own, as is all that follows. The highest age that needs no PIN; null for no limit. */
  ageLimit?: number | null;
  type?: 'SUP' | 'NOR';
  purchaseAbility?: 'ALLOWED' | 'DENIED';
  /** Of the app's own words. */
  language?: string;
  /** Only of a user who has a password. */
  loginId?: string;
  /** Whether the caller needs a PIN to change to this profile. */
  pinToEnter?: boolean;
}

/**
 * A `PUT` changes only the fields given, and null clears one. A normal user may change the name, icon, languages
 * and `pinPromptRequired` of their own profile. All else takes a super-user.
 */
export interface ProfileEdit {
  /** 1 to 20 characters. */
  name?: string;
  default?: boolean;
  childProfile?: boolean;
  pinPromptRequired?: boolean;
  iconName?: string | null;
  preferredAudioLanguage?: string | null;
  preferredSubtitleLanguage?: string | null;
  ratingsThresholds?: WireProfile['ratingsThresholds'];
  /** 0 to 21. A new child's profile gets 7 unless told. */
  ageLimit?: number | null;
  type?: 'SUP' | 'NOR';
  purchaseAbility?: 'ALLOWED' | 'DENIED';
  language?: string | null;
  /** 4 to 10 digits, for another profile than the caller's. A new one starts with its maker's PIN. */
  pin?: string;
}

export type PinType = 'parental' | 'purchase';

/**
 * `POST /adm/v1/user/accounts/actions/validatePin`: 200, 401 `wrong-pin` or 429 `pin-locked`. A super-user's PIN
 * always passes. For `purchase`, so does the active profile's own.
 */
export interface PinCheck {
  type: PinType;
  value: string;
}

/** `PUT /adm/v1/user/accounts/actions/changePin`, for the active profile. `oldValue` may be a super-user's PIN. */
export interface PinChange {
  oldValue: string;
  /** 4 to 10 digits. */
  newValue: string;
}

/** `GET /adm/v1/user/accounts/pins/status` (own path) gives a `ResourceSet` of these. */
export interface PinStatus {
  pinType: PinType;
  status: 'UNSET' | 'SET' | 'LOCKED';
  extendedStatus: 'MANDATORY' | 'OPTIONAL';
  /** Seconds. */
  lockTimeRemaining: number;
}

/**
 * The active profile's, by ratings body: `GET /adm/v1/user/accounts/parentalControl/ratingsThresholds`, and
 * `PUT /adm/v1/user/accounts/parentalControl/actions/updateRatingsThresholds`.
 */
export type RatingsThresholds = Record<string, string>;

/**
 * `GET /adm/v1/user/devices` gives a `ResourceSet` of these. A super-user may `PUT …/{publicId}/name` with `{name}`
 * and `DELETE …/{publicId}` (own). A normal user may rename the device in use.
 */
export interface WireDevice {
  _id: string;
  publicId: string;
  name: string;
  deviceType: 'MANAGED' | 'OPEN';
  activationStatus: WireStatus;
  /** ISO 8601. */
  created: string;
  deviceInformation?: object;
  /** Own, as is all that follows. */
  thisDevice?: boolean;
  /** False for what the operator provides, or has barred. */
  removable?: boolean;
  lastSignOn?: string;
}

/** `GET /adm/v1/user/account` (own): all that a box needs to know of its household, in one call. */
export interface AccountSummary {
  accountId: string;
  accountNumber: string;
  name: string;
  /** The stricter of the account's and the box's. */
  status: WireStatus;
  ppvStatus: boolean;
  /** Whether the status and the active profile allow buying. */
  mayPurchase: boolean;
  /** In minor units. Absent where there is no limit. */
  credit?: { limit: number; spent: number; currency: string; period: 'DAY' | 'WEEK' | 'MONTH' };
  /** Null for no limit. */
  limits: { devices: number | null; users: number | null; streams: number };
  /** The active one of `profiles`. */
  profileId: string;
  profiles: WireProfile[];
  device: WireDevice & { smartcardId?: string; caSN?: string; nUID?: string };
}

/**
 * `GET /adm/v1/user/streams` (own) gives a `ResourceSet` of these. `DELETE …/{_id}` ends one: any for a super-user,
 * else only this device's.
 */
export interface WireStream {
  _id: string;
  deviceName: string;
  thisDevice: boolean;
  /** Empty where a child's profile asks about another device. */
  title: string;
  /** ISO 8601. */
  startedAt: string;
}
