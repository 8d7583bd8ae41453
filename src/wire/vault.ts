/** The User Activity Vault, under `/useractivityvault/v1/clientdata/account/{account}/user/{userId}`. */

/** ISO 8601. */
interface Dated {
  creationDate: string;
  modifiedDate: string;
}

export type VaultMetadata = Record<string, unknown>;

/** `PUT`, `GET` and `DELETE …/bookmarks/{contentId}`; `GET` and `DELETE …/bookmarks`. */
export interface WireBookmark extends Dated {
  account: string;
  userId: string;
  contentId: string;
  /** Such as `vod-ed`. */
  contentType: string;
  /** Seconds. */
  position: number;
  /** Holds `In Progress` until it has been watched to the end. */
  tags: string[];
  /** Holds `contentDuration`, in seconds, and an episode's `seriesId`. */
  metadata: VaultMetadata;
  deviceId: string;
  name?: string;
}

/** `GET` and `POST …/favouriteslists`; `DELETE …/favouriteslists/{id}`. */
export interface WireFavouritesList extends Dated {
  id: string;
  account: string;
  userId: string;
  name: string;
  tags: string[];
  metadata: VaultMetadata;
}

/** `GET …/favouriteslists/{id}`; `PUT` and `DELETE …/favouriteslists/{id}/content/{contentId}`. */
export interface WireFavourite extends Dated {
  favouriteListId: string;
  contentId: string;
  contentType?: string;
  name?: string;
  categories?: string[];
  metadata: VaultMetadata;
}
