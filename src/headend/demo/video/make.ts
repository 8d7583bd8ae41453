import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf, UserError } from '../../errors';
import { hasAsset, makeAsset } from '../../media/assets';
import type { Subtitles } from '../../media/subtitles';
import { FRAME_RATE, SAMPLE_RATE } from '../../media/tracks';
import { CLIP_SECONDS, type Clip } from './clips';
import { paintLayers, type VideoLayer } from './layers';
import { composeTune, TUNE_FORMAT } from './sound';

const MOST_ENCODERS = 4;
/** The second language's tune is another, an octave up, so that a change of track is plain to hear. */
const OCTAVES = [0, 1];
const SOUND_LABELS = ['[a]', '[a2]'];
const PAUSE_SECONDS = 0.25;

const tuneFile = (index: number): string => `tune-${index}.pcm`;
const layerFile = (index: number): string => `layer-${index}.rgba`;

/** Each layer is converted once and held; only the blending is done for every frame. */
function filterFor(layers: VideoLayer[], octaves: number[]): string {
  const frames = CLIP_SECONDS * FRAME_RATE;
  const label = (index: number): string => (index === layers.length - 1 ? '[v]' : `[stack${index}]`);
  const steps = layers.map(({ x, y }, index) =>
    index === 0
      ? `[0:v]format=yuv420p,loop=loop=${frames - 1}:size=1,setpts=N/${FRAME_RATE}/TB${label(0)}`
      : `${label(index - 1)}[${index}:v]overlay=x='${x}':y='${y}'${label(index)}`,
  );
  const sounds = octaves.map(
    (_, at) => `[${layers.length + at}:a]aresample=${SAMPLE_RATE}${SOUND_LABELS[at]}`,
  );
  return [...steps, ...sounds].join(';');
}

function subtitlesOf(captions: Record<string, string[]>): Subtitles[] {
  return Object.entries(captions).map(([language, lines]) => {
    const each = CLIP_SECONDS / lines.length;
    const cues = lines.map((text, at) => ({ text, start: at * each, end: (at + 1) * each - PAUSE_SECONDS }));
    return { language, cues };
  });
}

async function makeClip(cacheDir: string, clip: Clip): Promise<void> {
  const layers = clip.audioOnly ? [] : await paintLayers(clip);
  const cwd = await mkdtemp(join(tmpdir(), 'tenfoot-clip-'));
  try {
    for (const [index, { pixels }] of layers.entries()) await writeFile(join(cwd, layerFile(index)), pixels);
    const octaves = OCTAVES.slice(0, clip.captions ? 2 : 1);
    for (const [index, octave] of octaves.entries())
      await writeFile(join(cwd, tuneFile(index)), composeTune(clip.seed, CLIP_SECONDS, octave));
    const pictures = layers.flatMap(({ width, height }, index) =>
      `-f rawvideo -pixel_format rgba -video_size ${width}x${height} -framerate ${FRAME_RATE} -i ${layerFile(index)}`.split(
        ' ',
      ),
    );
    const inputArgs = [
      ...pictures,
      ...octaves.flatMap((_, index) => [...TUNE_FORMAT, '-i', tuneFile(index)]),
    ];
    await makeAsset(cacheDir, clip.assetId, {
      inputArgs,
      filter: filterFor(layers, octaves),
      ...(clip.captions && { audioLanguages: ['en', 'sv'], subtitles: subtitlesOf(clip.captions) }),
      audioOnly: clip.audioOnly,
      seconds: CLIP_SECONDS,
      cwd,
    });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}

/** Makes the clips that the cache lacks, several at a time. After a failure it starts no more. */
export async function makeMissingClips(
  cacheDir: string,
  clips: Clip[],
  progress: (done: number, total: number) => void,
): Promise<void> {
  const distinct = new Map(clips.map((clip) => [clip.assetId, clip]));
  const waiting = [...distinct.values()].filter(({ assetId }) => !hasAsset(cacheDir, assetId));
  const total = waiting.length;
  if (total === 0) return;
  let done = 0;
  progress(done, total);

  const failures: unknown[] = [];
  async function work(): Promise<void> {
    while (waiting.length > 0 && failures.length === 0) {
      await makeClip(cacheDir, waiting.shift()!).then(
        () => progress(++done, total),
        (error: unknown) => failures.push(error),
      );
    }
  }
  await Promise.all(Array.from({ length: Math.min(availableParallelism(), MOST_ENCODERS) }, work));
  if (failures.length > 0)
    throw new UserError(`Cannot make the demo's video in ${cacheDir}: ${messageOf(failures[0])}`);
}
