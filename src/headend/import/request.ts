/** How a source is read. Each is remembered with the source until it is given again. */
export interface SourceSettings {
  /** The IANA zone of guide times that state no offset. */
  timeZone?: string;
  /** Added to every time of a guide. */
  shiftHours?: number;
  encoding?: string;
}

/** The two permissions hold for this request alone. */
export interface SourceRequest {
  /** A path or a URL, as the operator gave it. It may hold a password. */
  location: string;
  settings: SourceSettings;
  /** Whether to read the guide that a playlist names. */
  followGuide?: boolean;
  allowPrivate?: boolean;
}
