/** An asset's subtitles loop with it, and are cut into the same segments. */
import { SECOND } from '../../core/time';
import { UserError } from '../errors';
import { SEGMENT_SECONDS } from './tracks';

/** Times are seconds from the asset's start. The text is plain, and may have several lines. */
export interface Cue {
  start: number;
  end: number;
  text: string;
}

export interface Subtitles {
  /** Such as `en`. */
  language: string;
  /** In order, and none overlapping another. */
  cues: Cue[];
}

/** A cue's part in one segment, in milliseconds from that segment's start, with its text as WebVTT. */
export interface Caption {
  startMs: number;
  endMs: number;
  payload: string;
}

const MPEG_TS = { ticksASecond: 90_000, wrap: 2 ** 33 };
const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

export function assertCues(cues: Cue[], seconds: number): void {
  cues.forEach(({ start, end, text }, at) => {
    if (start >= (cues[at - 1]?.end ?? 0) && start < end && end <= seconds) return;
    throw new UserError(
      `The subtitle ${JSON.stringify(text)} must follow the one before it, and end within ${seconds} seconds.`,
    );
  });
}

/** An empty line would end the cue. */
function payloadOf(text: string): string {
  return text
    .trim()
    .replace(/[&<>]/g, (character) => ESCAPES[character]!)
    .replace(/\s*[\r\n]\s*/g, '\n');
}

/** What is shown in the asset's segment `index`. */
export function captionsIn({ cues }: Subtitles, index: number): Caption[] {
  const within = (seconds: number): number =>
    Math.round(SECOND * Math.min(Math.max(seconds - index * SEGMENT_SECONDS, 0), SEGMENT_SECONDS));
  return cues
    .map(({ start, end, text }) => ({ startMs: within(start), endMs: within(end), payload: payloadOf(text) }))
    .filter(({ startMs, endMs }) => startMs < endMs);
}

/** Segment `number` for HLS, which ties a cue to the picture by an MPEG-TS clock of 33 bits. */
export function webVttSegment(captions: Caption[], number: number): string {
  const ticks = (number * SEGMENT_SECONDS * MPEG_TS.ticksASecond) % MPEG_TS.wrap;
  const stamp = (ms: number): string => new Date(ms).toISOString().slice(11, 23);
  return [
    `WEBVTT\nX-TIMESTAMP-MAP=MPEGTS:${ticks},LOCAL:${stamp(0)}\n`,
    ...captions.map(({ startMs, endMs, payload }) => `${stamp(startMs)} --> ${stamp(endMs)}\n${payload}\n`),
    '',
  ].join('\n');
}
