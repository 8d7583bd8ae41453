/** What the simulated broadcast and gateway carry of the demo. */
import { lineUp } from '../catalogue/line-up';
import type { Channel } from '../catalogue/model';
import { untilCatalogueChanges } from '../catalogue/version';
import { OWNER } from '../demo/owner';
import { reelClip } from '../demo/video/clips';

/** A network carries tens of services, however large the demo is. */
const MOST_CHANNELS = 60;

/** The two channels that the catalogue lacks, with the video that each shows. */
export const BROADCAST_ONLY = { id: 'harbour-local', name: 'Harbour Local', reel: 'sea' } as const;
export const GATEWAY_ONLY = { id: 'roof-camera', name: 'Roof Camera', reel: 'city' } as const;

export interface Carried extends Channel {
  /** The video, where the channel and all of its programmes are free. The rest is scrambled. */
  clearAssetId?: string;
}

export const carriedChannels = untilCatalogueChanges(async (db): Promise<Carried[]> => {
  const rows = await db.selectFrom('channels').select('id').where('owner', '=', OWNER).execute();
  const demo = new Set(rows.map(({ id }) => id));
  const channels = (await lineUp(db)).filter(({ id }) => demo.has(id)).slice(0, MOST_CHANNELS);

  async function carry(channel: Channel): Promise<Carried> {
    const { id, details, stream } = channel;
    if (details.productIds?.length || stream?.kind !== 'origin' || stream.protection) return channel;
    const sold = await db
      .selectFrom('programmes')
      .select('id')
      .where('channel_id', '=', id)
      .where('details', 'like', '%"productIds":["%')
      .limit(1)
      .executeTakeFirst();
    return sold ? channel : { ...channel, clearAssetId: stream.assetId };
  }
  return Promise.all(channels.map(carry));
});

export function clearAssetOf(channels: readonly Carried[], id: string): string | undefined {
  const own = [BROADCAST_ONLY, GATEWAY_ONLY].find((channel) => channel.id === id);
  return own ? reelClip(own.reel).assetId : channels.find((channel) => channel.id === id)?.clearAssetId;
}

export function streamOf(base: string, id: string): { url: string; format: 'hls' } {
  return { url: `${base}/simulator/streams/${encodeURIComponent(id)}/master.m3u8`, format: 'hls' };
}
