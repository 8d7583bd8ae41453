export const ACCOUNT_STATUSES = ['INACTIVE', 'ACTIVE', 'RESTRICTED', 'SUSPENDED', 'CANCELLED'] as const;
export type AccountStatus = (typeof ACCOUNT_STATUSES)[number];

export interface Account {
  id: string;
  /** What the household quotes to the support line. */
  number: string;
  name: string;
  /** The stricter of the account's and the box's. */
  status: AccountStatus;
  /** In minor units, where there is a limit. */
  credit?: { limit: number; spent: number; currency: string; period: string };
  /** How many of each it may have, where there is a limit. */
  limits: { devices?: number; users?: number; streams?: number };
  profiles: Profile[];
}

/** A viewer: one user of the account. */
export interface Profile {
  /** '' for a guest. */
  id: string;
  name: string;
  superUser: boolean;
  child: boolean;
  /** Content rated above it needs the PIN. Null is no limit. */
  ageLimit: number | null;
  mayPurchase: boolean;
  /** Of titles and synopses. A two-letter code; '' follows the box. */
  language: string;
  /** '' follows `language`. */
  audio: string;
  /** '' is none. */
  subtitles: string;
  /** It asks everyone for its PIN. */
  locked: boolean;
  /** A box that signs on by its card starts as this one. */
  isDefault: boolean;
}

export const GUEST: Profile = {
  id: '',
  name: '',
  superUser: false,
  child: false,
  ageLimit: null,
  mayPurchase: false,
  language: '',
  audio: '',
  subtitles: '',
  locked: false,
  isDefault: false,
};

export type ProfileChanges = Partial<Omit<Profile, 'id' | 'isDefault'> & { pin: string }>;

/** Whether leaving this profile would lift a limit that someone else has set. */
export function isLimited({ child, ageLimit, superUser }: Profile): boolean {
  return child || (ageLimit !== null && !superUser);
}

export type PinPurpose = 'parental' | 'purchase';

export interface HouseholdDevice {
  id: string;
  name: string;
  thisDevice: boolean;
  removable: boolean;
  /** Epoch milliseconds; NaN where it is not known. */
  lastSignOn: number;
}

export interface RunningStream {
  id: string;
  deviceName: string;
  thisDevice: boolean;
  title: string;
  startedAt: number;
}
