import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { UserError } from '../errors';
import { runFfmpeg } from './ffmpeg';
import { avcCodec, readFragmented, writeFragment } from './mp4';
import type { Subtitles } from './subtitles';
import {
  AAC_FRAME_SAMPLES,
  AUDIO_TRACKS,
  firstFrame,
  FRAME_RATE,
  SAMPLE_RATE,
  SEGMENT_SECONDS,
  VIDEO_TRACKS,
  type Track,
  type VideoTrack,
} from './tracks';

export interface Recipe {
  /** ffmpeg's inputs. */
  inputArgs: string[];
  /** A `filter_complex` that ends in `[v]` (1280x720, 25 fps) and `[a]` (48 kHz). */
  filter: string;
  /** For radio: the filter ends in `[a]` alone. */
  audioOnly?: boolean;
  /** The language of `[a]`, such as `en`. A second one is that of a second sound track, the filter's `[a2]`. */
  audioLanguages?: [string] | [string, string];
  subtitles?: Subtitles[];
  /** A multiple of 8. */
  seconds: number;
  /** The folder that relative file names in the inputs and the filter start from. */
  cwd?: string;
}

export interface EncodedTrack {
  track: Track;
  codec: string;
  init: Buffer;
  fragments: Buffer[];
}

const FRAMES_A_SEGMENT = FRAME_RATE * SEGMENT_SECONDS;
const AAC_LC = 'mp4a.40.2';

/**
 * An AAC frame overlaps its neighbours. So that the loop's seam does not click, the encoder also hears the
 * sound's end before its start, and its start after its end; those frames are then dropped.
 */
const OVERLAP_FRAMES = 4;
/** ffmpeg's AAC encoder begins with one frame of its own. */
const PRIMING_FRAMES = 1;

/** x264's fastest preset, with the cheap tools put back that keep gradients and lettering clean. No B-frames. */
const X264 = `-c:v libx264 -preset ultrafast -crf 23 -x264-params cabac=1:deblock=0,0:aq-mode=1:bframes=0:scenecut=0`;
/** What ffmpeg's filters make from RGB. Unless told, a TV guesses by the height, and the renditions differ in hue. */
const COLOURS = 'colorprim=bt709:transfer=bt709:colormatrix=smpte170m';

const split = (options: string): string[] => options.split(' ');
const label = (track: Track): string => `[encode_${track.id}]`;

function videoFilters(seconds: number): string[] {
  return [
    `[v]trim=end_frame=${seconds * FRAME_RATE},setpts=N/${FRAME_RATE}/TB,format=yuv420p,split=${VIDEO_TRACKS.length}` +
      VIDEO_TRACKS.map(({ id }) => `[scale_${id}]`).join(''),
    ...VIDEO_TRACKS.map(
      (track) => `[scale_${track.id}]scale=${track.width}:${track.height}:flags=area,setsar=1${label(track)}`,
    ),
  ];
}

const soundsOf = ({ audioLanguages }: Recipe): Track[] => AUDIO_TRACKS.slice(0, audioLanguages?.length ?? 1);

function audioFilters(recipe: Recipe): string[] {
  const samples = recipe.seconds * SAMPLE_RATE;
  const overlap = OVERLAP_FRAMES * AAC_FRAME_SAMPLES;
  return soundsOf(recipe).map(
    (track, at) =>
      `${at === 0 ? '[a]' : '[a2]'}aformat=sample_rates=${SAMPLE_RATE}:channel_layouts=stereo,apad,atrim=end_sample=${samples},` +
      `aloop=loop=2:size=${samples},atrim=start_sample=${samples - overlap}:end_sample=${2 * samples + overlap},` +
      `asetpts=N/SR/TB${label(track)}`,
  );
}

function filterGraph(recipe: Recipe): string {
  const { filter, seconds, audioOnly } = recipe;
  return [filter, ...(audioOnly ? [] : videoFilters(seconds)), ...audioFilters(recipe)].join(';');
}

function videoOptions({ maxKilobits, timescale }: VideoTrack): string[] {
  return split(
    `${X264}:${COLOURS} -r ${FRAME_RATE} -g ${FRAMES_A_SEGMENT} -maxrate ${maxKilobits}k -bufsize ${maxKilobits}k` +
      ` -video_track_timescale ${timescale}`,
  );
}

function packageVideo(track: Track, file: Buffer, segments: number): EncodedTrack {
  const { init, fragments } = readFragmented(file);
  if (fragments.length !== segments || fragments.some((frames) => frames.length !== FRAMES_A_SEGMENT)) {
    throw new UserError(
      `The video has ${fragments.flat().length} frames in ${fragments.length} groups, ` +
        `not ${segments * FRAMES_A_SEGMENT} in ${segments}.`,
    );
  }
  return {
    track,
    codec: avcCodec(init),
    init,
    fragments: fragments.map((frames) => writeFragment(frames, track.frameTicks, 'first')),
  };
}

function packageAudio(track: Track, file: Buffer, segments: number): EncodedTrack {
  const { init, fragments } = readFragmented(file);
  const frames = fragments.flat().slice(PRIMING_FRAMES + OVERLAP_FRAMES);
  if (frames.length < firstFrame(track, segments)) throw new UserError('The sound ends before the video.');
  return {
    track,
    codec: AAC_LC,
    init,
    fragments: Array.from({ length: segments }, (_, index) =>
      writeFragment(
        frames.slice(firstFrame(track, index), firstFrame(track, index + 1)),
        track.frameTicks,
        'all',
      ),
    ),
  };
}

/** Encodes every track in one run of ffmpeg, whose files go to `scratchDir`, and cuts them into fragments. */
export async function encode(recipe: Recipe, scratchDir: string): Promise<EncodedTrack[]> {
  const videoTracks = recipe.audioOnly ? [] : VIDEO_TRACKS;
  const fileOf = (track: Track): string => join(scratchDir, `${track.id}.mp4`);
  const output = (track: Track, options: string[]): string[] => [
    ...['-map', label(track), ...options],
    ...['-map_metadata', '-1', '-movflags', 'empty_moov+frag_keyframe+default_base_moof', fileOf(track)],
  ];
  await runFfmpeg(
    [
      ...[...recipe.inputArgs, '-filter_complex', filterGraph(recipe)],
      ...videoTracks.flatMap((track) => output(track, videoOptions(track))),
      ...soundsOf(recipe).flatMap((track) => output(track, split('-c:a aac -aac_coder fast -b:a 96k'))),
    ],
    { cwd: recipe.cwd },
  );
  const segments = recipe.seconds / SEGMENT_SECONDS;
  return Promise.all([
    ...videoTracks.map(async (track) => packageVideo(track, await readFile(fileOf(track)), segments)),
    ...soundsOf(recipe).map(async (track) => packageAudio(track, await readFile(fileOf(track)), segments)),
  ]);
}
