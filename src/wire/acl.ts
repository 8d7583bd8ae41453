/** The SDP's Acquired Content List: what an account holds. */

/** Every SDP call answers in this envelope. */
export interface SdpAnswer<Result> {
  resultCode: '0';
  result: Result;
}

/** What Tenfoot adds to a right, in the ACL and in RMG. Dates are in the list's own form. */
export interface RightExtras {
  /** The product's name, in the locale asked for. */
  productTitle?: string;
  offerKind?: 'subscription' | 'event' | 'rental';
  /** The id of the pack by which it is held. */
  bundledIn?: string;
  /** When its consumption window opened. `expiryDate` then takes the window into account. */
  firstViewDate?: number | string;
  viewingsUsed?: number;
  /** When a subscription that was bought on the TV is next charged. */
  renewalDate?: number | string;
}

/** One right to one product. The vendor spells two keys in two ways. Dates are epoch milliseconds. */
export interface AclEntry extends RightExtras {
  UID: number;
  uID: number;
  accountUID: number;
  accountUid: number;
  originKey: string;
  policyGroupUID: number;
  productType: string;
  purchasedItemType: string;
  purchasedItemUID: number;
  /** The product's id in the metadata server. */
  purchasedItemOriginKey: string;
  validFrom: number;
  expiryDate: number;
  licenseExpiryDurationSecs: number;
  aclExpiryDate?: number;
  originID?: string;
  /** Who bought it, and on which box. Absent from an operator's grant. */
  userUID?: number;
  deviceUID?: number;
  consumptionWindowSecs?: number;
  viewingNumber?: number;
}
