/** What plays in a channel's place: under a blackout, and around an overflow event. */
import { MINUTE, SECOND } from '../../core/time';
import type { WireBlackout } from '../../wire/playback';
import type { SlateKind } from '../demo/video/clips';
import { Refusal } from '../errors';
import { builtInSlate, pictureOf } from '../events/feeds';
import { FOR_EVER, isoTime, type Feed } from '../events/model';
import type { Headend } from '../headend';
import type { EntryRequest, StreamEntries, StreamEntry } from '../origin/entry';
import type { Playable } from './playable';
import type { Blackout } from './verdict';

/** A blacked-out player has no heartbeat. It learns that the blackout is lifted when it renews its slate. */
const BLACKOUT_SLATE_MS = 2 * MINUTE;

/** Who a slate is for. */
export type Recipient = Pick<EntryRequest, 'holder' | 'wish' | 'base'>;

export interface Slates {
  entry(
    on: Playable,
    kind: SlateKind,
    own: Feed | undefined,
    to: Recipient,
    until: number,
  ): Promise<StreamEntry>;
  /** The slate, and the fields that tell of it in an authorisation or a heartbeat's news. */
  blackout(
    on: Playable,
    blackout: Blackout,
    to: Recipient,
  ): Promise<{ entry: StreamEntry; fields: WireBlackout }>;
}

export function slates(headend: Headend, entries: StreamEntries): Slates {
  const entry: Slates['entry'] = async (on, kind, own, to, until) => {
    const wish = to.wish ?? (on.stream?.format === 'dash' ? 'dash' : 'hls');
    const play = async (feed: Feed): Promise<StreamEntry> =>
      entries({ ...(await pictureOf(headend, on, feed)), ...to, wish, until, purpose: 'viewing' });
    try {
      if (own) return await play(own);
    } catch (error) {
      // A channel that stands in may have left the line-up, or be off the air.
      if (!(error instanceof Refusal)) throw error;
    }
    return play(await builtInSlate(headend, kind));
  };

  return {
    entry,
    async blackout(on, { rule, blackoutAction, upgradeProducts }, to) {
      const now = headend.clock.now();
      const slate = await entry(on, 'blackout', rule.slate, to, now + BLACKOUT_SLATE_MS);
      const isToEnd = rule.stop < FOR_EVER && rule.stop * SECOND > now;
      const blackoutEndTime = isToEnd ? isoTime(rule.stop) : undefined;
      return {
        entry: slate,
        fields: { blackoutAction, blackoutUrl: slate.contentUrl, upgradeProducts, blackoutEndTime },
      };
    },
  };
}
