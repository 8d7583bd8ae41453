/** What every asset is made of. The encoder, the packager and the manifests all follow this. */

export const SEGMENT_SECONDS = 2;
export const FRAME_RATE = 25;
export const SAMPLE_RATE = 48_000;
export const AAC_FRAME_SAMPLES = 1024;

/** The shortest time that is a whole number of both segments (4) and AAC frames (375). */
export const LOOP_UNIT_SECONDS = 8;

export interface Track {
  id: string;
  /** Ticks a second. */
  timescale: number;
  /** The length of one video picture or AAC frame. */
  frameTicks: number;
}

export interface VideoTrack extends Track {
  width: number;
  height: number;
  maxKilobits: number;
}

const VIDEO_TIMING = { timescale: 90_000, frameTicks: 90_000 / FRAME_RATE };

export const VIDEO_TRACKS: readonly VideoTrack[] = [
  { id: '720p', width: 1280, height: 720, maxKilobits: 3000, ...VIDEO_TIMING },
  { id: '360p', width: 640, height: 360, maxKilobits: 800, ...VIDEO_TIMING },
];
export const AUDIO_TRACK: Track = { id: 'audio', timescale: SAMPLE_RATE, frameTicks: AAC_FRAME_SAMPLES };
export const AUDIO_TRACKS: readonly Track[] = [AUDIO_TRACK, { ...AUDIO_TRACK, id: 'audio2' }];
export const TRACKS: readonly Track[] = [...VIDEO_TRACKS, ...AUDIO_TRACKS];
/** What a channel starts on: any of its sounds, and the smallest picture. */
export const START_TRACKS: readonly Track[] = [VIDEO_TRACKS.at(-1)!, ...AUDIO_TRACKS];

/** Two seconds are 93.75 AAC frames, so audio segments hold 93 or 94 and begin up to 16 ms early. */
export function firstFrame(track: Track, segment: number): number {
  return Math.floor((segment * SEGMENT_SECONDS * track.timescale) / track.frameTicks);
}

export function startTicks(track: Track, segment: number): number {
  return firstFrame(track, segment) * track.frameTicks;
}

export function isVideo(track: Track): track is VideoTrack {
  return 'width' in track;
}

/** Subtitles are a track too, counted in milliseconds. */
export function textTrack(language: string): Track {
  return { id: `text-${language}`, timescale: 1000, frameTicks: 1 };
}
