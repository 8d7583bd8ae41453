import type { SourceStream } from '../../catalogue/model';

const FORMAT_BY_NAME: [RegExp, SourceStream['format']][] = [
  [/(\.m3u8|^hls|mpegurl)$/i, 'hls'],
  [/(\.mpd|^mpd|^dash|dash\+xml)$/i, 'dash'],
  [/\.(mp4|m4v|m4a|webm|mp3|aac|ogg|opus)$/i, 'file'],
];

/** The format that a path's ending, a media type or a player's hint stands for. */
export function formatNamed(name: string): SourceStream['format'] | undefined {
  return FORMAT_BY_NAME.find(([pattern]) => pattern.test(name))?.[1];
}
