import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { STATIONS } from '../../../src/headend/demo/stations/all';
import { CLIP_SECONDS, stationClip } from '../../../src/headend/demo/video/clips';
import { paintLayers } from '../../../src/headend/demo/video/layers';
import { makeMissingClips } from '../../../src/headend/demo/video/make';
import { UserError } from '../../../src/headend/errors';
import { hasAsset, openAsset, readInit, readSegment } from '../../../src/headend/media/assets';
import { runFfmpeg } from '../../../src/headend/media/ffmpeg';
import { AUDIO_TRACK, FRAME_RATE, SEGMENT_SECONDS, VIDEO_TRACKS } from '../../../src/headend/media/tracks';
import { removeFolder, scratchFolder, TEST_CACHE } from '../../support/headend';

const clips = STATIONS.slice(0, 2).map(stationClip);
const FRAMES = CLIP_SECONDS * FRAME_RATE;
const FRAME_BYTES = 160 * 90;

/** One loop and the start of the next, decoded. */
async function decode({ assetId }, track, options: string) {
  const asset = (await openAsset(TEST_CACHE, assetId))!;
  const segments = Array.from({ length: CLIP_SECONDS / SEGMENT_SECONDS + 1 }, (_, number) =>
    readSegment(asset, track, number),
  );
  const stdin = Buffer.concat(await Promise.all([readInit(asset, track), ...segments]));
  return runFfmpeg(['-i', 'pipe:0', ...options.split(' '), 'pipe:1'], { stdin });
}

async function framesOf(clip) {
  const video = await decode(clip, VIDEO_TRACKS.at(-1), '-s 160x90 -pix_fmt gray -f rawvideo');
  return (index: number) => video.subarray(index * FRAME_BYTES, (index + 1) * FRAME_BYTES);
}

const difference = (a: Buffer, b: Buffer) =>
  a.reduce((sum, value, index) => sum + Math.abs(value - b[index]), 0) / a.length;

beforeAll(() => makeMissingClips(TEST_CACHE, clips, () => {}), 180_000);

test('each channel has its own picture, which keeps moving and does not jump where it loops', async () => {
  const videos = await Promise.all(clips.map(framesOf));
  expect(difference(videos[0](0), videos[1](0))).toBeGreaterThan(20);
  for (const frame of videos) {
    for (let index = 0; index < FRAMES; index += FRAME_RATE) {
      expect(difference(frame(index), frame(index + FRAME_RATE))).toBeGreaterThan(1);
    }
    expect(difference(frame(FRAMES - 1), frame(FRAMES))).toBeLessThan(difference(frame(0), frame(3)));
  }
});

test('each channel has its own quiet sound', async () => {
  const sounds = await Promise.all(clips.map((clip) => decode(clip, AUDIO_TRACK, '-ac 1 -ar 8000 -f s8')));
  expect(sounds[0].equals(sounds[1])).toBe(false);
  for (const sound of sounds) {
    const peak = new Int8Array(sound).reduce((most, sample) => Math.max(most, Math.abs(sample)), 0) / 128;
    expect(peak).toBeGreaterThan(0.05);
    expect(peak).toBeLessThan(0.3);
  }
});

test('the radio station has sound and no picture', async () => {
  const radio = stationClip(STATIONS.find(({ radio }) => radio)!);
  await makeMissingClips(TEST_CACHE, [radio], () => {});
  expect(Object.keys((await openAsset(TEST_CACHE, radio.assetId))!.tracks)).toEqual([AUDIO_TRACK.id]);
  expect(new Set(await decode(radio, AUDIO_TRACK, '-ac 1 -ar 8000 -f s8')).size).toBeGreaterThan(10);
});

test('the logo lies on top, at the top right, inside a 5% margin', async () => {
  const logo = (await paintLayers(clips[0])).at(-1)!;
  expect([Number(logo.x) + logo.width, logo.y]).toEqual([1216, '36+0']);
  expect(logo.width).toBeLessThan(256);
});

describe('in an empty cache', () => {
  let folder: string;
  beforeEach(() => void (folder = scratchFolder()));
  afterEach(() => removeFolder(folder));

  test('a clip is made once, with progress', async () => {
    const progress = jest.fn();
    await makeMissingClips(folder, [clips[0], clips[0]], progress);
    await makeMissingClips(folder, [clips[0]], progress);
    expect(hasAsset(folder, clips[0].assetId)).toBe(true);
    expect(progress.mock.calls).toEqual([
      [0, 1],
      [1, 1],
    ]);
  });

  test('a folder that cannot be written is named in the error', async () => {
    const file = join(folder, 'a-file');
    writeFileSync(file, '');
    const making = makeMissingClips(file, clips, () => {});
    await expect(making).rejects.toThrow(`Cannot make the demo's video in ${file}`);
    await expect(making).rejects.toBeInstanceOf(UserError);
  });
});
