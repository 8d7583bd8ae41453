import { SECOND } from '../../core/time';
import type { Clock } from '../runtime/clock';
import type { TrackWish } from './controls';
import { resolveUrl, startRendition, type ManifestReader, type Opening } from './opening';
import { bestFor, isAssistiveSet } from './track-wishes';

/** How many segments behind the edge dash.js plays where the manifest suggests no delay. */
const DELAY_SEGMENTS = 4;

interface Track {
  /** The representation, and then each element around it, from which it inherits. */
  levels: Element[];
  bandwidth: number;
  height: number;
}

interface Segment {
  number: number;
  /** In the track's own ticks. */
  time: number;
  ticks: number;
}

function childrenOf(parent: Element | undefined, name: string): Element[] {
  return Array.from(parent?.childNodes ?? []).filter((node) => node.nodeName === name) as Element[];
}

const within = (levels: Element[], name: string): Element[] =>
  levels.map((level) => childrenOf(level, name)[0]!).filter(Boolean);

const inherited = (levels: Element[], name: string): string =>
  levels.map((level) => level.getAttribute(name)).find(Boolean) ?? '';

/** Reads `PT1M30S`. A form that it does not know is NaN. */
function seconds(duration: string | null | undefined): number {
  const parts = /^P(?:0Y)?(?:0M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(duration ?? '');
  return parts
    ? [86400, 3600, 60, 1].reduce((sum, unit, at) => sum + unit * Number(parts[at + 1] ?? 0), 0)
    : NaN;
}

function describe(tracks: Track[]): TrackWish & { tracks: Track[] } {
  const set = tracks[0]!.levels[1]!;
  const values = (name: string): string[] =>
    childrenOf(set, name).map((child) => child.getAttribute('value') ?? '');
  return {
    tracks,
    language: set.getAttribute('lang') ?? '',
    assistive: isAssistiveSet(values('Role').concat(values('Accessibility'))),
  };
}

function tracksOf(mpd: Element, period: Element, type: string, wish: TrackWish | null): Track[] {
  const tracksIn = (set: Element): Track[] =>
    childrenOf(set, 'Representation').map((representation) => {
      const levels = [representation, set, period, mpd];
      const [bandwidth, height] = [inherited(levels, 'bandwidth'), inherited(levels, 'height')];
      return { levels, bandwidth: Number(bandwidth), height: Number(height) };
    });
  const isWanted = ([track]: Track[]): boolean => inherited(track?.levels ?? [], 'mimeType').startsWith(type);
  const sets = childrenOf(period, 'AdaptationSet').map(tracksIn).filter(isWanted);
  return (wish && bestFor(wish, sets.map(describe))?.tracks) ?? sets[0] ?? [];
}

/** The segment that holds `time`. A template with no timeline is one endless run of equal segments. */
function segmentAt(templates: Element[], zero: number, time: number): Segment | null {
  const [timeline] = within(templates, 'SegmentTimeline');
  const runs = timeline
    ? childrenOf(timeline, 'S').map((run) => ['t', 'd', 'r'].map((name) => run.getAttribute(name)))
    : [[null, inherited(templates, 'duration'), '-1']];
  let number = Number(inherited(templates, 'startNumber') || 1);
  let from = zero;
  for (let at = 0; at < runs.length; at++) {
    const [start, duration, repeats] = runs[at]!;
    const ticks = Number(duration);
    const count = Number(repeats) < 0 ? Infinity : Number(repeats) + 1;
    from = Number(start ?? from);
    const index = Math.floor((time - from) / ticks);
    if (index >= 0 && index < count) return { number: number + index, time: from + index * ticks, ticks };
    number += count;
    from += count * ticks;
  }
  return null;
}

/** A track's files for a moment of its period, and when that segment starts and how long it lasts. */
function filesAt(
  { levels }: Track,
  url: string,
  atS: number,
): { header: string; segment: string; startS: number; lengthS: number } | null {
  const templates = within(levels, 'SegmentTemplate');
  const scale = Number(inherited(templates, 'timescale') || 1);
  const zero = Number(inherited(templates, 'presentationTimeOffset'));
  const found = segmentAt(templates, zero, zero + atS * scale);
  if (!found || !inherited(templates, 'initialization')) return null;
  const values: Record<string, unknown> = {
    RepresentationID: inherited(levels, 'id'),
    Bandwidth: inherited(levels, 'bandwidth'),
    Number: found.number,
    Time: found.time,
    '': '$',
  };
  const base = within(levels, 'BaseURL').reduceRight(
    (base, { textContent }) => resolveUrl(textContent ?? '', base),
    url,
  );
  const address = (name: string): string =>
    resolveUrl(
      inherited(templates, name).replace(/\$(\w*)(?:%0(\d\d?)d)?\$/g, (_, key: string, width = 0) =>
        String(values[key]).padStart(Number(width), '0'),
      ),
      base,
    );
  return {
    header: address('initialization'),
    segment: address('media'),
    startS: (found.time - zero) / scale,
    lengthS: found.ticks / scale,
  };
}

function isCurrent(text: string, ageMs: number): boolean {
  // dash.js counts the period from when it is handed the manifest, so half is left for that.
  return ageMs < (seconds(/minimumUpdatePeriod="([^"]*)"/.exec(text)?.[1]) * SECOND) / 2;
}

/** Reads no more of a live DASH stream than it takes to name its first files. It knows segment templates only. */
export async function dashOpening(
  url: string,
  read: ManifestReader,
  clock: Clock,
  wish: TrackWish | null = null,
): Promise<Opening | null> {
  const loaded = await read(url, isCurrent);
  const mpd = new DOMParser().parseFromString(loaded.data, 'application/xml').documentElement;
  const period = childrenOf(mpd, 'Period').pop();
  // A service description sets a latency of its own.
  if (!period || mpd.getAttribute('type') !== 'dynamic' || childrenOf(mpd, 'ServiceDescription')[0])
    return null;
  const periodS = seconds(period.getAttribute('start') ?? 'PT0S');
  const nowS = (clock.now() - Date.parse(mpd.getAttribute('availabilityStartTime') ?? '')) / SECOND - periodS;
  const [main, sound] = ['video', 'audio']
    .map((type) => startRendition(tracksOf(mpd, period, type, type === 'audio' ? wish : null)))
    .filter(Boolean);
  if (!main) return null;

  const delayS =
    seconds(mpd.getAttribute('suggestedPresentationDelay')) ||
    DELAY_SEGMENTS * (filesAt(main, loaded.url, nowS)?.lengthS ?? NaN);
  const start = filesAt(main, loaded.url, nowS - delayS);
  if (!start) return null;
  const soundStart = sound && filesAt(sound, loaded.url, start.startS + start.lengthS / 2);
  const files = soundStart ? [start, soundStart] : [start];
  return {
    rendition: { url, bandwidth: main.bandwidth },
    headers: files.map(({ header }) => header),
    segments: files.map(({ segment }) => segment),
    startS: periodS + start.startS,
    behindS: nowS - start.startS,
    periodMs: start.lengthS * SECOND,
  };
}
