/** The SDP's Acquired Content List: what an account holds. */

/** Every SDP call answers in this envelope. */
export interface SdpAnswer<Result> {
  resultCode: '0';
  result: Result;
}

/** One right to one product. The vendor spells two keys in two ways. Dates are epoch milliseconds. */
export interface AclEntry {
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
}
