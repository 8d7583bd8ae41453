/** An asset is a short clip, packaged so that the origin can loop it: a folder of headers and fragments. */
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../errors';
import { encode, type EncodedTrack, type Recipe } from './encode';
import { retimeFragment } from './mp4';
import {
  LOOP_UNIT_SECONDS,
  SEGMENT_SECONDS,
  startTicks,
  VIDEO_TRACKS,
  type Track,
  type VideoTrack,
} from './tracks';

/** Raise it when the folder's contents change, so that older caches are passed over. */
const LAYOUT = 'v1';
const INDEX_FILE = 'asset.json';
const SAFE_ID = /^\w[\w.-]*$/;

interface AssetIndex {
  segments: number;
  /** By track id. `bandwidth` is the largest segment's, in bits a second. */
  tracks: Record<string, { codec: string; bandwidth: number }>;
}

export interface Asset extends AssetIndex {
  folder: string;
}

function folderOf(cacheDir: string, assetId: string): string {
  if (!SAFE_ID.test(assetId)) {
    throw new UserError(`An asset's id may hold only letters, digits, _ . and -: ${JSON.stringify(assetId)}`);
  }
  return resolve(cacheDir, 'media', LAYOUT, assetId);
}

const initName = (track: Track): string => `${track.id}-init.mp4`;
const fragmentName = (track: Track, index: number): string => `${track.id}-${index}.m4s`;

export function hasAsset(cacheDir: string, assetId: string): boolean {
  return existsSync(join(folderOf(cacheDir, assetId), INDEX_FILE));
}

async function writeAsset(folder: string, segments: number, encoded: EncodedTrack[]): Promise<void> {
  const index: AssetIndex = { segments, tracks: {} };
  await mkdir(folder);
  for (const { track, codec, init, fragments } of encoded) {
    await writeFile(join(folder, initName(track)), init);
    await Promise.all(fragments.map((bytes, at) => writeFile(join(folder, fragmentName(track, at)), bytes)));
    const largest = Math.max(...fragments.map((bytes) => bytes.length));
    index.tracks[track.id] = { codec, bandwidth: Math.ceil((8 * largest) / SEGMENT_SECONDS) };
  }
  await writeFile(join(folder, INDEX_FILE), JSON.stringify(index));
}

/** Makes an asset unless it exists. It appears whole or not at all; of two that make it at once, the first wins. */
export async function makeAsset(cacheDir: string, assetId: string, recipe: Recipe): Promise<void> {
  if (!(recipe.seconds > 0) || recipe.seconds % LOOP_UNIT_SECONDS !== 0) {
    throw new UserError(`An asset lasts a multiple of ${LOOP_UNIT_SECONDS} seconds, not ${recipe.seconds}.`);
  }
  if (hasAsset(cacheDir, assetId)) return;
  const folder = folderOf(cacheDir, assetId);
  await mkdir(dirname(folder), { recursive: true });
  const scratch = await mkdtemp(join(dirname(folder), '.draft-'));
  try {
    const draft = join(scratch, 'asset');
    await writeAsset(draft, recipe.seconds / SEGMENT_SECONDS, await encode(recipe, scratch));
    await rename(draft, folder).catch((error: unknown) => {
      if (!hasAsset(cacheDir, assetId)) throw error;
    });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export async function openAsset(cacheDir: string, assetId: string): Promise<Asset | undefined> {
  if (!hasAsset(cacheDir, assetId)) return undefined;
  const folder = folderOf(cacheDir, assetId);
  return { folder, ...(JSON.parse(await readFile(join(folder, INDEX_FILE), 'utf8')) as AssetIndex) };
}

/** None for radio. */
export function videoTracksOf(asset: Asset): VideoTrack[] {
  return VIDEO_TRACKS.filter(({ id }) => id in asset.tracks);
}

export function readInit(asset: Asset, track: Track): Promise<Buffer> {
  return readFile(join(asset.folder, initName(track)));
}

/** Segment `number` of the asset looped without end. It starts `number` segment lengths after time zero. */
export async function readSegment(asset: Asset, track: Track, number: number): Promise<Buffer> {
  const fragment = await readFile(join(asset.folder, fragmentName(track, number % asset.segments)));
  retimeFragment(fragment, number + 1, startTicks(track, number));
  return fragment;
}
