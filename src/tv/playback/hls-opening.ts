import { SECOND } from '../../core/time';
import type { TrackWish } from './controls';
import type { Loaded } from './download';
import { resolveUrl, startRendition, type ManifestReader, type Opening } from './opening';
import { bestFor, isAssistiveRendition } from './track-wishes';

/** RFC 8216 has a player start this many target durations from the end, as hls.js does. */
const HOLD_BACK = 3;
/** A playlist that ends, names its own start, or whose addresses are not whole files, is left to hls.js. */
const UNUSUAL = /^#EXT-X-(ENDLIST|START|SERVER-CONTROL|DEFINE|GAP)|BYTERANGE/m;

interface Segment {
  url: string;
  header: string;
  sequence: number;
  startS: number;
}

interface Playlist {
  url: string;
  segments: Segment[];
  lengthS: number;
  targetS: number;
}

const linesOf = (text: string): string[] => text.split(/\s*\n\s*/).filter(Boolean);
const numberIn = (line: string): number => parseFloat(line.slice(line.indexOf(':') + 1));

function attribute(line: string, name: string): string {
  const found = new RegExp(`[:,]${name}=(?:"([^"]*)"|([^,]*))`).exec(line);
  return found?.[1] ?? found?.[2] ?? '';
}

function readPlaylist({ url, data }: Loaded<string>): Playlist {
  const playlist: Playlist = { url, segments: [], lengthS: 0, targetS: 0 };
  let [sequence, seconds, header] = [0, 0, ''];
  linesOf(UNUSUAL.test(data) ? '' : data).forEach((line) => {
    if (line.startsWith('#EXTINF:')) seconds = numberIn(line);
    else if (line.startsWith('#EXT-X-TARGETDURATION:')) playlist.targetS = numberIn(line);
    else if (line.startsWith('#EXT-X-MEDIA-SEQUENCE:')) sequence = numberIn(line);
    else if (line.startsWith('#EXT-X-MAP:')) header = attribute(line, 'URI');
    else if (line[0] !== '#') {
      playlist.segments.push({ url: line, header, sequence: sequence++, startS: playlist.lengthS });
      playlist.lengthS += seconds;
    }
  });
  return playlist;
}

function liveStart({ segments, lengthS, targetS }: Playlist): Segment | undefined {
  // Lengths are rounded, and those of sound vary a little.
  const latest = lengthS - (HOLD_BACK - 0.1) * targetS;
  return segments.filter(({ startS }) => startS <= latest).pop() ?? segments[0];
}

/** The rendition to start on, and the playlist of its sound if that is apart. */
function chooseVariant(
  { url, data }: Loaded<string>,
  wish: TrackWish | null,
): (Opening['rendition'] & { sound: string }) | null {
  const lines = linesOf(data);
  const variants = lines
    .map((line, at) => ({ line, address: lines[at + 1] ?? '' }))
    .filter(({ line }) => line.startsWith('#EXT-X-STREAM-INF:'))
    .map(({ line, address }) => ({
      address,
      group: attribute(line, 'AUDIO'),
      bandwidth: Number(attribute(line, 'BANDWIDTH')),
      height: Number(attribute(line, 'RESOLUTION').split('x')[1] ?? 0),
    }));
  const variant = startRendition(variants);
  if (!variant) return null;
  const sounds = lines.filter(
    (line) => attribute(line, 'TYPE') === 'AUDIO' && attribute(line, 'GROUP-ID') === variant.group,
  );
  const described = sounds.map((line) => ({
    line,
    language: attribute(line, 'LANGUAGE'),
    assistive: isAssistiveRendition(attribute(line, 'CHARACTERISTICS')),
  }));
  const sound = attribute(
    bestFor(wish, described)?.line ??
      sounds.find((line) => attribute(line, 'DEFAULT') === 'YES') ??
      sounds[0] ??
      '',
    'URI',
  );
  return {
    url: resolveUrl(variant.address, url),
    bandwidth: variant.bandwidth,
    sound: sound && resolveUrl(sound, url),
  };
}

/** Reads no more of a live HLS stream than it takes to name its first files. Keys are never among them. */
export async function hlsOpening(
  url: string,
  read: ManifestReader,
  wish: TrackWish | null = null,
): Promise<Opening | null> {
  const first = await read(url, (text) => text.includes('#EXT-X-STREAM-INF:'));
  const variant = chooseVariant(first, wish);
  const loaded = variant
    ? await Promise.all([variant.url, variant.sound].filter(Boolean).map((url) => read(url, () => false)))
    : [first];
  const playlists = loaded.map(readPlaylist);
  const main = playlists[0]!;
  const start = liveStart(main);
  if (!start || !(main.targetS > 0)) return null;

  const opening: Opening = {
    rendition: variant ?? { url, bandwidth: 0 },
    headers: [],
    segments: [],
    startS: start.startS,
    behindS: main.lengthS - start.startS,
    periodMs: main.targetS * SECOND,
  };
  playlists.forEach((playlist) => {
    // One playlist may have been read a segment later than the other.
    const segment =
      playlist.segments.find(({ sequence }) => sequence === start.sequence) ?? liveStart(playlist);
    if (segment?.header) opening.headers.push(resolveUrl(segment.header, playlist.url));
    if (segment) opening.segments.push(resolveUrl(segment.url, playlist.url));
  });
  return opening;
}
