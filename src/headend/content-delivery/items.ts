import { productsNeeded } from '../../core/rights';
import type { RailItem } from '../../wire/content-delivery';
import type { Channel, Programme } from '../catalogue/model';
import type { OnDemand } from '../catalogue/on-demand';
import { replayTerms } from '../catalogue/replay';
import { describe, describeChannel, type View } from '../metadata/description';
import { replayFields } from '../metadata/records';
import { titleRecord, type VodView } from '../metadata/vod-records';

export function channelItem({ id, details }: Channel, view: View): RailItem {
  return {
    ...describeChannel(details, view),
    id,
    playbackType: 'channel',
    contentType: 'unknown',
    serviceRef: id,
    productRefs: details.productIds ?? [],
  };
}

/** Its `productRefs` are those that open it, which may be its channel's. */
export function programmeItem(programme: Programme, channel: Channel | undefined, view: View): RailItem {
  const { id, start, stop, seriesId, details } = programme;
  return {
    ...describe(details, view),
    id,
    playbackType: 'live-event',
    contentType: seriesId ? 'episode' : 'event',
    serviceRef: programme.channelId,
    seriesRef: seriesId ?? undefined,
    period: { start, end: stop, duration: stop - start },
    ...replayFields(programme, channel && replayTerms(channel)),
    productRefs: [...productsNeeded(channel?.details.productIds ?? [], details.productIds)],
  };
}

/** Without its trailer, which only its own page needs. */
export function titleItem(item: OnDemand, view: VodView): RailItem {
  const { promotions, period, ...record } = titleRecord(item, view);
  return { ...record, playbackType: 'vod-ed' };
}
