import type { OriginStream } from '../../catalogue/model';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import { openAsset, type Asset } from '../../media/assets';

export async function assetOf({ cacheDir }: Headend, stream: Pick<OriginStream, 'assetId'>): Promise<Asset> {
  const asset = await openAsset(cacheDir, stream.assetId);
  if (!asset) throw new Refusal(409, 'no-stream', "The video for this is missing from the head-end's cache.");
  return asset;
}
