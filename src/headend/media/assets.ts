/** An asset is a short clip, packaged so that the origin can loop it: a folder of headers and fragments. */
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { UserError } from '../errors';
import { encode, type EncodedTrack, type Recipe } from './encode';
import { retimeFragment } from './mp4';
import { assertCues, type Subtitles } from './subtitles';
import { drawThumbnails } from './thumbnails';
import {
  AUDIO_TRACKS,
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
const THUMBNAILS = 'thumbnails';
const SAFE_ID = /^\w[\w.-]*$/;
const LANGUAGE_TAG = /^[a-z]{2,3}(-[A-Z][a-z]{3})?(-([A-Z]{2}|\d{3}))?$/;

interface AssetIndex {
  segments: number;
  /** By track id. `bandwidth` is the largest segment's, in bits a second. */
  tracks: Record<string, { codec: string; bandwidth: number; language?: string }>;
  subtitles?: Subtitles[];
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
  // They are the last part to be made.
  return existsSync(join(folderOf(cacheDir, assetId), THUMBNAILS));
}

function assertLanguages(languages: string[] = []): void {
  const wrong = languages.find((tag, at) => !LANGUAGE_TAG.test(tag) || languages.indexOf(tag) !== at);
  if (wrong === undefined) return;
  throw new UserError(
    `Each track needs a language of its own, such as en or pt-BR: ${JSON.stringify(wrong)}`,
  );
}

function assertRecipe({ seconds, audioLanguages, subtitles = [] }: Recipe): void {
  if (!(seconds > 0) || seconds % LOOP_UNIT_SECONDS !== 0) {
    throw new UserError(`An asset lasts a multiple of ${LOOP_UNIT_SECONDS} seconds, not ${seconds}.`);
  }
  assertLanguages(audioLanguages);
  assertLanguages(subtitles.map(({ language }) => language));
  for (const { cues } of subtitles) assertCues(cues, seconds);
}

async function writeTracks(folder: string, recipe: Recipe, encoded: EncodedTrack[]): Promise<void> {
  const { seconds, subtitles, audioLanguages } = recipe;
  const index: AssetIndex = { segments: seconds / SEGMENT_SECONDS, tracks: {}, subtitles };
  for (const { track, codec, init, fragments } of encoded) {
    await writeFile(join(folder, initName(track)), init);
    await Promise.all(fragments.map((bytes, at) => writeFile(join(folder, fragmentName(track, at)), bytes)));
    const largest = Math.max(...fragments.map((bytes) => bytes.length));
    const language = audioLanguages?.[AUDIO_TRACKS.indexOf(track)];
    index.tracks[track.id] = { codec, bandwidth: Math.ceil((8 * largest) / SEGMENT_SECONDS), language };
  }
  await writeFile(join(folder, INDEX_FILE), JSON.stringify(index));
}

async function writeThumbnails(folder: string, asset: Asset): Promise<void> {
  const track = videoTracksOf(asset).at(-1);
  if (!track) return;
  const segments = Array.from({ length: asset.segments }, (_, number) => readSegment(asset, track, number));
  await drawThumbnails(await Promise.all([readInit(asset, track), ...segments]), folder);
}

/** Makes a folder unless it exists. It appears whole or not at all; of two that make it at once, the first wins. */
async function publish(
  folder: string,
  fill: (draft: string, scratch: string) => Promise<void>,
): Promise<void> {
  if (existsSync(folder)) return;
  await mkdir(dirname(folder), { recursive: true });
  const scratch = await mkdtemp(join(dirname(folder), '.draft-'));
  try {
    const draft = join(scratch, 'draft');
    await mkdir(draft);
    await fill(draft, scratch);
    await rename(draft, folder).catch((error: unknown) => {
      if (!existsSync(folder)) throw error;
    });
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

async function readAsset(folder: string): Promise<Asset> {
  return { folder, ...(JSON.parse(await readFile(join(folder, INDEX_FILE), 'utf8')) as AssetIndex) };
}

/** Makes whatever an asset still lacks. The encoding is the dear part, and is never done twice. */
export async function makeAsset(cacheDir: string, assetId: string, recipe: Recipe): Promise<void> {
  assertRecipe(recipe);
  const folder = folderOf(cacheDir, assetId);
  await publish(folder, async (draft, scratch) => writeTracks(draft, recipe, await encode(recipe, scratch)));
  await publish(join(folder, THUMBNAILS), async (draft) => writeThumbnails(draft, await readAsset(folder)));
}

export async function openAsset(cacheDir: string, assetId: string): Promise<Asset | undefined> {
  const folder = folderOf(cacheDir, assetId);
  return existsSync(join(folder, INDEX_FILE)) ? readAsset(folder) : undefined;
}

/** None for radio. */
export function videoTracksOf(asset: Asset): VideoTrack[] {
  return VIDEO_TRACKS.filter(({ id }) => id in asset.tracks);
}

export function audioTracksOf(asset: Asset): Track[] {
  return AUDIO_TRACKS.filter(({ id }) => id in asset.tracks);
}

export function hasThumbnails(asset: Asset): boolean {
  return existsSync(join(asset.folder, THUMBNAILS, '0.jpg'));
}

/** The first picture of segment `number`, small. */
export function readThumbnail(asset: Asset, number: number): Promise<Buffer> {
  return readFile(join(asset.folder, THUMBNAILS, `${number % asset.segments}.jpg`));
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
