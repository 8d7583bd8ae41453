/** WebVTT in MP4 (ISO/IEC 14496-30), which is how DASH gives a segment's cues the picture's own timeline. */
import { box, latin1, words } from './boxes';
import { retimeFragment, TRACK_ID, writeFragment } from './mp4';
import type { Caption } from './subtitles';
import { startTicks, type Track } from './tracks';

const ONE = 0x10000;
const IDENTITY_MATRIX = words(ONE, 0, 0, 0, ONE, 0, 0, 0, 0x40000000);
const FULL_VOLUME = 0x01000000;
const ENABLED_IN_MOVIE = 0x3;
const SELF_CONTAINED = 0x1;
/** `und`, since the manifest names the language. */
const NO_LANGUAGE = 0x55c40000;

const zeros = (count: number): Buffer => Buffer.alloc(4 * count);

export function wvttInit({ timescale }: Track): Buffer {
  const samples = box(
    'stbl',
    box('stsd', words(0, 1), box('wvtt', words(0, 1), box('vttC', latin1('WEBVTT')))),
    ...['stts', 'stsc', 'stco'].map((type) => box(type, zeros(2))),
    box('stsz', zeros(3)),
  );
  const media = box(
    'mdia',
    box('mdhd', zeros(3), words(timescale, 0, NO_LANGUAGE)),
    box('hdlr', zeros(2), latin1('text'), zeros(3), Buffer.of(0)),
    box(
      'minf',
      box('nmhd', zeros(1)),
      box('dinf', box('dref', words(0, 1), box('url ', words(SELF_CONTAINED)))),
      samples,
    ),
  );
  return Buffer.concat([
    box('ftyp', latin1('iso6'), zeros(1), latin1('iso6')),
    box(
      'moov',
      box(
        'mvhd',
        zeros(3),
        words(timescale, 0, ONE, FULL_VOLUME),
        zeros(2),
        IDENTITY_MATRIX,
        zeros(6),
        words(TRACK_ID + 1),
      ),
      box(
        'trak',
        box('tkhd', words(ENABLED_IN_MOVIE, 0, 0, TRACK_ID), zeros(6), IDENTITY_MATRIX, zeros(2)),
        media,
      ),
      box('mvex', box('trex', words(0, TRACK_ID, 1), zeros(3))),
    ),
  ]);
}

/** A track has no holes, so the time between cues is a sample too. */
export function wvttSegment(captions: Caption[], track: Track, number: number): Buffer {
  const samples: Buffer[] = [];
  const durations: number[] = [];
  let filledMs = 0;
  const fillTo = (ms: number, sample: Buffer): void => {
    if (ms === filledMs) return;
    samples.push(sample);
    durations.push(ms - filledMs);
    filledMs = ms;
  };
  for (const { startMs, endMs, payload } of captions) {
    fillTo(startMs, box('vtte'));
    fillTo(endMs, box('vttc', box('payl', Buffer.from(payload))));
  }
  fillTo(startTicks(track, 1), box('vtte'));
  const segment = writeFragment(samples, 0, 'all', { durations });
  retimeFragment(segment, number + 1, startTicks(track, number));
  return segment;
}
