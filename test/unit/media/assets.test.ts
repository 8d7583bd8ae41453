import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { hasAsset, makeAsset, openAsset } from '../../../src/headend/media/assets';
import type { Recipe } from '../../../src/headend/media/encode';
import { removeFolder, scratchFolder } from '../../support/headend';

const STILL = { inputArgs: [], filter: 'color=red:s=1280x720:r=25[v];anullsrc=r=48000[a]', seconds: 8 };

let cache: string;
beforeEach(() => (cache = scratchFolder()));
afterEach(() => removeFolder(cache));

const entries = () => readdirSync(join(cache, 'media/v1'));

test('two makers of one asset both succeed, and leave one whole copy', async () => {
  expect(hasAsset(cache, 'red')).toBe(false);
  await Promise.all([makeAsset(cache, 'red', STILL), makeAsset(cache, 'red', STILL)]);
  expect(entries()).toEqual(['red']);
  expect(await openAsset(cache, 'red')).toMatchObject({
    segments: 4,
    tracks: {
      '720p': { codec: 'avc1.4d401f' },
      '360p': { codec: 'avc1.4d401e' },
      audio: { codec: 'mp4a.40.2' },
    },
  });
});

test('an asset for radio has sound alone', async () => {
  await makeAsset(cache, 'tone', { ...STILL, filter: 'sine=r=48000[a]', audioOnly: true });
  expect(Object.keys((await openAsset(cache, 'tone'))!.tracks)).toEqual(['audio']);
});

test.each([
  ['ffmpeg fails', 'nosuchfilter[v];anullsrc[a]', /ffmpeg failed: .*nosuchfilter/],
  ['the video is too short', 'color=s=1280x720:r=25:d=1[v];anullsrc[a]', /25 frames .* not 200/],
])('when %s, the error says so and nothing is left', async (_case, filter, message) => {
  await expect(makeAsset(cache, 'bad', { ...STILL, filter })).rejects.toThrow(message);
  expect(entries()).toEqual([]);
});

test.each([0, 10, -8, NaN])('a length of %d seconds cannot loop, and is refused', async (seconds) => {
  await expect(makeAsset(cache, 'odd', { ...STILL, seconds })).rejects.toThrow('multiple of 8');
});

test.each(['..', '../up', 'a/b', ''])('the id "%s" is refused', async (id) => {
  await expect(makeAsset(cache, id, STILL)).rejects.toThrow("An asset's id");
});

const cue = (start: number, end: number) => ({ start, end, text: 'Hello' });

test.each<[Partial<Recipe>, string]>([
  [{ audioLanguages: ['en', 'en'] }, 'a language of its own'],
  [{ subtitles: [{ language: 'en",X="', cues: [] }] }, 'a language of its own'],
  [{ subtitles: [{ language: 'en', cues: [cue(0, 2), cue(1, 3)] }] }, 'must follow the one before'],
  [{ subtitles: [{ language: 'en', cues: [cue(7, 9)] }] }, 'end within 8 seconds'],
])('%j is refused', async (more, message) => {
  await expect(makeAsset(cache, 'tracks', { ...STILL, ...more })).rejects.toThrow(message);
});
