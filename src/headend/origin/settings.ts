export interface OriginSettings {
  /** How far back a live manifest reaches. */
  liveWindowSeconds: number;
  /** How long a viewing's token lasts. */
  tokenSeconds: number;
}

/** An HLS player reads the whole live window at each change of channel, and again at each segment. */
export const ORIGIN_DEFAULTS: OriginSettings = { liveWindowSeconds: 300, tokenSeconds: 3600 };

export function originSettings(chosen: Partial<OriginSettings> = {}): OriginSettings {
  const {
    liveWindowSeconds = ORIGIN_DEFAULTS.liveWindowSeconds,
    tokenSeconds = ORIGIN_DEFAULTS.tokenSeconds,
  } = chosen;
  return { liveWindowSeconds, tokenSeconds };
}
