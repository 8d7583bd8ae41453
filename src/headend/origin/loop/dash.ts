import { videoTracksOf, type Asset } from '../../media/assets';
import { AUDIO_TRACK, FRAME_RATE, SAMPLE_RATE, SEGMENT_SECONDS, type Track } from '../../media/tracks';
import { MPD_NAMESPACE, utcTiming, type Manifest } from '../manifest';
import { element, xmlLines, type XmlElement } from '../xml';
import type { Window } from './window';

/** The same three segments that an HLS player keeps behind the edge. */
const LIVE_DELAY_SEGMENTS = 3;
const EPOCH = '1970-01-01T00:00:00Z';

const duration = (segments: number): string => `PT${segments * SEGMENT_SECONDS}S`;

/** A live manifest does not change, so it is seldom read again: a player works each number out from the time. */
function timing({ first, end, live }: Window): XmlElement['attributes'] {
  if (!live) return { type: 'static', mediaPresentationDuration: duration(end - first) };
  return {
    type: 'dynamic',
    availabilityStartTime: EPOCH,
    publishTime: EPOCH,
    minimumUpdatePeriod: 'PT1H',
    timeShiftBufferDepth: duration(end - first),
    suggestedPresentationDelay: duration(LIVE_DELAY_SEGMENTS),
  };
}

export function mpd(asset: Asset, window: Window, token: string, timeUrl: string): Manifest {
  const startNumber = window.live ? 0 : window.first;
  const representation = (track: Track, attributes: XmlElement['attributes']): XmlElement => {
    const { codec, bandwidth } = asset.tracks[track.id]!;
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
  };
  const adaptationSet = (id: number, contentType: string, children: XmlElement[]): XmlElement =>
    element(
      'AdaptationSet',
      { id, contentType, mimeType: `${contentType}/mp4`, segmentAlignment: 'true', startWithSAP: 1 },
      children,
    );

  const video = videoTracksOf(asset).map((track) =>
    representation(track, { width: track.width, height: track.height, frameRate: FRAME_RATE }),
  );
  const audio = representation(AUDIO_TRACK, { audioSamplingRate: SAMPLE_RATE });
  const root = element(
    'MPD',
    {
      xmlns: MPD_NAMESPACE,
      profiles: 'urn:mpeg:dash:profile:isoff-live:2011',
      minBufferTime: duration(1),
      ...timing(window),
    },
    [
      element('Period', { id: 0, start: 'PT0S' }, [
        ...(video.length > 0 ? [adaptationSet(1, 'video', video)] : []),
        adaptationSet(2, 'audio', [audio]),
      ]),
      ...(window.live ? [utcTiming(timeUrl)] : []),
    ],
  );
  return { format: 'dash', text: [...xmlLines(root)].join('\n') };
}
