import { videoTracksOf, type Asset } from '../../media/assets';
import { AUDIO_TRACK, FRAME_RATE, SEGMENT_SECONDS, startTicks, type Track } from '../../media/tracks';
import type { Manifest } from '../manifest';
import { SEGMENT_MS, type Window } from './window';

function playlist(lines: string[]): Manifest {
  const header = ['#EXTM3U', '#EXT-X-VERSION:6', '#EXT-X-INDEPENDENT-SEGMENTS'];
  return { format: 'hls', text: `${[...header, ...lines].join('\n')}\n` };
}

export function masterPlaylist(asset: Asset, token: string): Manifest {
  const address = ({ id }: Track): string => `${id}/index.m3u8?token=${token}`;
  const audio = asset.tracks[AUDIO_TRACK.id]!;
  const videoTracks = videoTracksOf(asset);
  if (videoTracks.length === 0) {
    return playlist([
      `#EXT-X-STREAM-INF:BANDWIDTH=${audio.bandwidth},CODECS="${audio.codec}"`,
      address(AUDIO_TRACK),
    ]);
  }
  return playlist([
    `#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="audio",NAME="Main",DEFAULT=YES,AUTOSELECT=YES,CHANNELS="2",URI="${address(AUDIO_TRACK)}"`,
    ...videoTracks.flatMap((track) => {
      const video = asset.tracks[track.id]!;
      return [
        `#EXT-X-STREAM-INF:BANDWIDTH=${video.bandwidth + audio.bandwidth},CODECS="${video.codec},${audio.codec}",` +
          `RESOLUTION=${track.width}x${track.height},FRAME-RATE=${FRAME_RATE},AUDIO="audio",CLOSED-CAPTIONS=NONE`,
        address(track),
      ];
    }),
  ]);
}

function segmentLines(track: Track, { live }: Window, number: number, token: string): string[] {
  const seconds = (startTicks(track, number + 1) - startTicks(track, number)) / track.timescale;
  return [
    ...(live ? [`#EXT-X-PROGRAM-DATE-TIME:${new Date(number * SEGMENT_MS).toISOString()}`] : []),
    `#EXTINF:${seconds.toFixed(6)},`,
    `${number}.m4s?token=${token}`,
  ];
}

export function mediaPlaylist(track: Track, window: Window, token: string): Manifest {
  const { first, end, live } = window;
  return playlist([
    `#EXT-X-TARGETDURATION:${SEGMENT_SECONDS}`,
    `#EXT-X-MEDIA-SEQUENCE:${first}`,
    ...(live ? [] : ['#EXT-X-PLAYLIST-TYPE:VOD']),
    `#EXT-X-MAP:URI="init.mp4?token=${token}"`,
    ...Array.from({ length: end - first }, (_, at) => segmentLines(track, window, first + at, token)).flat(),
    ...(live ? [] : ['#EXT-X-ENDLIST']),
  ]);
}
