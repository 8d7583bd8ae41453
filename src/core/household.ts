export type AccountStatus = 'INACTIVE' | 'ACTIVE' | 'RESTRICTED' | 'SUSPENDED' | 'CANCELLED';

export interface Account {
  id: string;
  /** What the household quotes to the support line. */
  number: string;
  name: string;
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
  /** A two-letter code; '' follows the box. */
  language: string;
}

export const GUEST: Profile = {
  id: '',
  name: '',
  superUser: false,
  child: false,
  ageLimit: null,
  mayPurchase: false,
  language: '',
};

export type PinPurpose = 'parental' | 'purchase';
