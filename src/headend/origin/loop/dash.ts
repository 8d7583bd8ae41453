import { isoTime } from '../../events/model';
import { audioTracksOf, videoTracksOf } from '../../media/assets';
import { FRAME_RATE, SAMPLE_RATE, SEGMENT_SECONDS, textTrack, type Track } from '../../media/tracks';
import { MPD_NAMESPACE, utcTiming, type Manifest } from '../manifest';
import { element, xmlLines, type XmlElement } from '../xml';
import { languageName, type Playout } from './playout';
import { isGrowing, type Window } from './window';

type Attributes = XmlElement['attributes'];

/** The same three segments that an HLS player keeps behind the edge. */
const LIVE_DELAY_SEGMENTS = 3;
const EPOCH = '1970-01-01T00:00:00Z';
const CLEARKEY_SYSTEM = 'urn:uuid:e2719d58-a985-b3c9-781a-b030af78d30e';
const TEXT = { codecs: 'wvtt', bandwidth: 2000 };

const duration = (segments: number): string => `PT${segments * SEGMENT_SECONDS}S`;

/**
 * A player works each number out from the time, so it reads a manifest again soon only while a renewal may move
 * its end, or a live window is still deepening. `availabilityStartTime` is the time of day at the period's start,
 * in a static manifest too.
 */
function timing(window: Window): Attributes {
  const { mode, first, end, limit, floor } = window;
  const start = mode === 'live' ? EPOCH : isoTime(first * SEGMENT_SECONDS);
  const ends = Number.isFinite(limit);
  const changes = ends || (mode === 'live' && floor === first);
  const span = {
    availabilityStartTime: mode === 'title' ? undefined : start,
    mediaPresentationDuration: ends ? duration(limit - first) : undefined,
  };
  if (!isGrowing(window)) return { type: 'static', ...span };
  return {
    type: 'dynamic',
    ...span,
    publishTime: changes ? isoTime(end * SEGMENT_SECONDS) : start,
    minimumUpdatePeriod: changes ? 'PT10S' : 'PT1H',
    timeShiftBufferDepth: mode === 'live' ? duration(end - first) : undefined,
    suggestedPresentationDelay: duration(LIVE_DELAY_SEGMENTS),
  };
}

function protection({ cipher }: Playout): XmlElement[] {
  if (!cipher) return [];
  const keyId = cipher.id.toString('hex').replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
  return [
    element('ContentProtection', {
      schemeIdUri: 'urn:mpeg:dash:mp4protection:2011',
      value: 'cenc',
      'cenc:default_KID': keyId,
    }),
    element('ContentProtection', { schemeIdUri: CLEARKEY_SYSTEM, value: 'ClearKey1.0' }),
  ];
}

function described(language: string | undefined, role: string): XmlElement[] {
  if (!language) return [];
  return [
    { ...element('Label'), text: languageName(language) },
    element('Role', { schemeIdUri: 'urn:mpeg:dash:role:2011', value: role }),
  ];
}

function representation({ asset, window, token }: Playout, track: Track, attributes: Attributes): XmlElement {
  const { codec, bandwidth } = asset.tracks[track.id] ?? {};
  const startNumber = window.mode === 'live' ? 0 : window.first;
  return element('Representation', { id: track.id, codecs: codec, bandwidth, ...attributes }, [
    element('SegmentTemplate', {
      timescale: track.timescale,
      duration: SEGMENT_SECONDS * track.timescale,
      startNumber,
      presentationTimeOffset: startNumber * SEGMENT_SECONDS * track.timescale,
      initialization: `${track.id}/init.mp4?token=${token}`,
      media: `${track.id}/$Number$.m4s?token=${token}`,
    }),
  ]);
}

function adaptationSets(playout: Playout): XmlElement[] {
  const { asset } = playout;
  const sets: XmlElement[] = [];
  const add = (contentType: string, lang: string | undefined, children: XmlElement[]): void => {
    const mimeType = `${contentType === 'text' ? 'application' : contentType}/mp4`;
    const attributes = {
      id: sets.length + 1,
      contentType,
      mimeType,
      lang,
      segmentAlignment: 'true',
      startWithSAP: 1,
    };
    sets.push(element('AdaptationSet', attributes, children));
  };

  const video = videoTracksOf(asset).map((track) =>
    representation(playout, track, { width: track.width, height: track.height, frameRate: FRAME_RATE }),
  );
  if (video.length > 0) add('video', undefined, [...protection(playout), ...video]);
  audioTracksOf(asset).forEach((track, at) => {
    const { language } = asset.tracks[track.id]!;
    add('audio', language, [
      ...protection(playout),
      ...described(language, at === 0 ? 'main' : 'alternate'),
      representation(playout, track, { audioSamplingRate: SAMPLE_RATE }),
    ]);
  });
  for (const { language } of asset.subtitles ?? []) {
    add('text', language, [
      ...described(language, 'subtitle'),
      representation(playout, textTrack(language), TEXT),
    ]);
  }
  return sets;
}

export function mpd(playout: Playout, timeUrl: string): Manifest {
  const root = element(
    'MPD',
    {
      xmlns: MPD_NAMESPACE,
      'xmlns:cenc': playout.cipher && 'urn:mpeg:cenc:2013',
      profiles: 'urn:mpeg:dash:profile:isoff-live:2011',
      minBufferTime: duration(1),
      ...timing(playout.window),
    },
    [
      element('Period', { id: 0, start: 'PT0S' }, adaptationSets(playout)),
      ...(isGrowing(playout.window) ? [utcTiming(timeUrl)] : []),
    ],
  );
  return { format: 'dash', text: [...xmlLines(root)].join('\n') };
}
