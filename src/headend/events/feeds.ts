import type { OriginStream } from '../catalogue/model';
import { slateClip, type SlateKind } from '../demo/video/clips';
import { makeMissingClips } from '../demo/video/make';
import type { Headend } from '../headend';
import type { EntryRequest } from '../origin/entry';
import { findPlayable, streamOf, type Playable } from '../playback/playable';
import type { Feed } from './model';

type Picture = Pick<EntryRequest, 'playable' | 'feed'>;

/** By cache folder and asset, so that a crowd that meets a blackout together starts one encoder. */
const inTheMaking = new Map<string, Promise<void>>();

export async function builtInSlate({ cacheDir }: Headend, kind: SlateKind): Promise<OriginStream> {
  const clip = slateClip(kind);
  const key = `${cacheDir} ${clip.assetId}`;
  if (!inTheMaking.has(key)) {
    const making = makeMissingClips(cacheDir, [clip], () => undefined);
    inTheMaking.set(
      key,
      making.finally(() => inTheMaking.delete(key)),
    );
  }
  await inTheMaking.get(key);
  return { kind: 'origin', assetId: clip.assetId, format: 'hls' };
}

/** What the origin plays for a feed on a channel. `contentId` is what earns an encrypted one's keys. */
export async function pictureOf(
  { db }: Headend,
  on: Playable,
  feed: Feed,
  contentId?: string,
): Promise<Picture> {
  if (feed.kind === 'origin') return { playable: on, feed: { stream: feed, contentId } };
  const standIn = await findPlayable(db, { type: 'channel', id: feed.channelId });
  const stream = streamOf(standIn);
  return stream.kind === 'origin' ? { playable: on, feed: { stream, contentId } } : { playable: standIn };
}
