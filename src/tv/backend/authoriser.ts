import type { Channel } from '../../core/content';
import type { Asset, Blackout, Source, StreamPlan } from '../../core/playback';

export type WantedFormat = 'hls' | 'dash';

export interface Authorisation extends Source, StreamPlan {
  /** How long the address works, where the platform says. */
  lifetimeMs?: number;
  /** Where the playback needs a heartbeat. With no period, the settings' is used. */
  heartbeat?: {
    token: string;
    periodMs?: number;
    contentId: string;
    catalogType: string;
    primaryContentId?: string;
  };
  /** The heartbeat's period, even where there is none: how often to ask whether a blackout still holds. */
  recheckMs?: number;
  /** From OpenTV's content-token call: what SSM and the licence servers ask for. */
  contentToken?: string;
  /** It comes from the box's tuner or the home's gateway, and is none of the household's streams. */
  local?: boolean;
  /** With one, `url` is not to be played. */
  blackout?: Blackout;
  /** What to play before and after an overflow event. */
  preSlateUrl?: string;
  postSlateUrl?: string;
  /** `{seconds}` in the address stands for a multiple of the interval. */
  thumbnails?: { url: string; intervalMs: number };
  /** Where the household left a title. */
  bookmarkMs?: number;
}

export interface Wish {
  format: WantedFormat;
  /** The playhead's time of day, where that and not the clock says which programme is meant. */
  at?: number;
  /** The authorisation that this one carries on. */
  renews?: Authorisation;
  /** False where it starts from the beginning, which may use a viewing up. Undefined where a bookmark decides. */
  resume?: boolean;
}

/** Asks whether something may be watched, and where. It rejects with the `Fault` that says why not. */
export interface Authoriser {
  authorise(asset: Asset, wish: Wish): Promise<Authorisation>;
  /**
   * Asks for an address from which to load a channel's start, before the viewer has chosen it. This must
   * never count as one of the household's streams. Null where the platform grants no such thing.
   */
  authoriseAhead(channel: Channel, wanted: WantedFormat): Promise<Authorisation | null>;
}
