/** The Rights Manager, and the purchase call. Dates are ISO 8601. */
import type { RightExtras } from './acl';

/** In the `resourceSet` of `GET /rmg/v1/user/entitlements` and `/rmg/v1/user/device/entitlements`. */
export interface RmgEntitlement extends RightExtras {
  _id: string;
  accountId: string;
  productId: string;
  status: 'SUBSCRIBED';
  productType: 'SUBSCRIPTION' | 'TRANSACTIONAL' | 'FREE' | 'CAPABILITY';
  /** `RELATIVE` where the first play starts a clock. */
  validityType: 'ABSOLUTE' | 'RELATIVE';
  isFreemium: boolean;
  validFrom: string;
  expiryDate: string;
  /** On a capability, which `GET /rmg/v1/user/capabilities` lists. */
  capabilityType?: string;
  /** Tenfoot's own here, under the ACL's names. */
  consumptionWindowSecs?: number;
  viewingNumber?: number;
}

export interface RmgList {
  totalRecords: number;
  resourceSet: RmgEntitlement[];
}

/** `GET /rmg/v1/user/action/authorisation/content/{uid}`. Lengths are seconds. */
export interface RmgContentRights {
  account: string;
  /** Whether playing it would open a consumption window. */
  firstView: boolean;
  contentRights: {
    contentId: string;
    blockVPN: boolean;
    blockIfOffNet: boolean;
    usageRules: {
      startDate: string;
      expiryDate: string;
      viewingWindow?: number;
      rentalDuration?: number;
      isStorageAllowed: boolean;
    };
  }[];
}

/** `POST /purchase_service/v1/user/product/actions/purchase`. All but `productId` is Tenfoot's own. */
export interface PurchaseRequest {
  productId: string;
  /** The price that the viewer was shown. */
  price?: { minorUnits: number; currency: string };
  /** The same for each attempt at one purchase. */
  idempotencyKey?: string;
}

export interface PurchaseAnswer {
  productId: string;
  purchaseAuthRequestReference: string;
}

/** The `code` of a refused purchase. Tenfoot's own. */
export type PurchaseRefusal =
  | 'account-restricted'
  | 'purchase-denied'
  | 'child-profile'
  | 'ppv-disabled'
  | 'credit-limit'
  | 'wrong-currency'
  | 'off-sale'
  | 'price-changed'
  | 'already-held';
