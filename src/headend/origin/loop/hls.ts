import { isoTime } from '../../events/model';
import { audioTracksOf, videoTracksOf } from '../../media/assets';
import {
  AUDIO_TRACK,
  FRAME_RATE,
  SEGMENT_SECONDS,
  startTicks,
  textTrack,
  TRACKS,
  type Track,
} from '../../media/tracks';
import type { Manifest } from '../manifest';
import { languageName, type Playout } from './playout';
import { isGrowing } from './window';

const PLAYLIST_TYPES = { live: undefined, restart: 'EVENT', catchup: 'VOD', title: 'VOD' };

function playlist(lines: string[]): Manifest {
  const header = ['#EXTM3U', '#EXT-X-VERSION:6', '#EXT-X-INDEPENDENT-SEGMENTS'];
  return { format: 'hls', text: `${[...header, ...lines].join('\n')}\n` };
}

function naming(language: string | undefined): string {
  return language ? `NAME="${languageName(language)}",LANGUAGE="${language}"` : 'NAME="Main"';
}

export function masterPlaylist({ asset, token }: Playout): Manifest {
  const address = ({ id }: Track): string => `${id}/index.m3u8?token=${token}`;
  const audio = asset.tracks[AUDIO_TRACK.id]!;
  const videoTracks = videoTracksOf(asset);
  const audioTracks = audioTracksOf(asset);
  // Radio's one sound is the variant itself.
  const sounds = (videoTracks.length > 0 || audioTracks.length > 1 ? audioTracks : []).map(
    (track, at) =>
      `#EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="audio",${naming(asset.tracks[track.id]!.language)},` +
      `DEFAULT=${at === 0 ? 'YES' : 'NO'},AUTOSELECT=YES,CHANNELS="2",URI="${address(track)}"`,
  );
  const texts = (asset.subtitles ?? []).map(
    ({ language }) =>
      `#EXT-X-MEDIA:TYPE=SUBTITLES,GROUP-ID="text",${naming(language)},DEFAULT=NO,AUTOSELECT=YES,URI="${address(textTrack(language))}"`,
  );
  const groups = (sounds.length > 0 ? ',AUDIO="audio"' : '') + (texts.length > 0 ? ',SUBTITLES="text"' : '');
  const variants = videoTracks.flatMap((track) => {
    const video = asset.tracks[track.id]!;
    return [
      `#EXT-X-STREAM-INF:BANDWIDTH=${video.bandwidth + audio.bandwidth},CODECS="${video.codec},${audio.codec}",` +
        `RESOLUTION=${track.width}x${track.height},FRAME-RATE=${FRAME_RATE}${groups},CLOSED-CAPTIONS=NONE`,
      address(track),
    ];
  });
  const radio = [
    `#EXT-X-STREAM-INF:BANDWIDTH=${audio.bandwidth},CODECS="${audio.codec}"${groups}`,
    address(AUDIO_TRACK),
  ];
  return playlist([...sounds, ...texts, ...(variants.length > 0 ? variants : radio)]);
}

function headerAndKey({ cipher, token }: Playout): string[] {
  const header = `#EXT-X-MAP:URI="init.mp4?token=${token}"`;
  if (!cipher) return [header];
  // A key covers what follows it, and AES-128 leaves the header clear.
  if (cipher.scheme === 'aes-128') return [header, `#EXT-X-KEY:METHOD=AES-128,URI="../key?token=${token}"`];
  const keyId = `data:text/plain;base64,${cipher.id.toString('base64')}`;
  return [
    `#EXT-X-KEY:METHOD=SAMPLE-AES-CTR,URI="${keyId}",KEYFORMAT="org.w3.clearkey",KEYFORMATVERSIONS="1"`,
    header,
  ];
}

export function mediaPlaylist(playout: Playout, track: Track): Manifest {
  const { window, token } = playout;
  const { mode, first, end } = window;
  const isText = !TRACKS.includes(track);
  const type = PLAYLIST_TYPES[mode === 'catchup' && isGrowing(window) ? 'restart' : mode];
  const segment = (number: number): string => {
    const ticks = startTicks(track, number + 1) - startTicks(track, number);
    return `#EXTINF:${(ticks / track.timescale).toFixed(6)},\n${number}.${isText ? 'vtt' : 'm4s'}?token=${token}`;
  };
  return playlist([
    `#EXT-X-TARGETDURATION:${SEGMENT_SECONDS}`,
    `#EXT-X-MEDIA-SEQUENCE:${first}`,
    ...(type ? [`#EXT-X-PLAYLIST-TYPE:${type}`] : []),
    ...(isText ? [] : headerAndKey(playout)),
    // One date will do, since the lengths are exact, and a player then has no more of them to read.
    ...(mode === 'title' ? [] : [`#EXT-X-PROGRAM-DATE-TIME:${isoTime(first * SEGMENT_SECONDS)}`]),
    ...Array.from({ length: end - first }, (_, at) => segment(first + at)),
    ...(isGrowing(window) ? [] : ['#EXT-X-ENDLIST']),
  ]);
}
