import { sourceUnavailable } from './failures';
import { resolveAddress, type Linker, type Variables } from './links';

/** The tags that go through. Any other may hold an address (steering, adverts, low-latency parts), and is not needed to play. */
const KEPT_TAGS = new Set([
  'EXTM3U',
  'EXTINF',
  ...[
    ...[
      'VERSION',
      'INDEPENDENT-SEGMENTS',
      'START',
      'MEDIA',
      'STREAM-INF',
      'I-FRAME-STREAM-INF',
      'SESSION-KEY',
    ],
    ...[
      'TARGETDURATION',
      'MEDIA-SEQUENCE',
      'DISCONTINUITY-SEQUENCE',
      'PLAYLIST-TYPE',
      'I-FRAMES-ONLY',
      'ENDLIST',
    ],
    ...['BYTERANGE', 'DISCONTINUITY', 'KEY', 'MAP', 'PROGRAM-DATE-TIME', 'GAP', 'BITRATE'],
  ].map((name) => `EXT-X-${name}`),
]);
const TAGS_THAT_NAME_PLAYLISTS = ['EXT-X-MEDIA', 'EXT-X-I-FRAME-STREAM-INF'];

const ATTRIBUTE = /(?<![\w-])([\w-]+)=(?:"([^"]*)"|([^,]*))/g;
const VARIABLE = /\{\$([\w-]+)\}/g;
const MAX_LINE_CHARACTERS = 16_000;

function attributesOf(line: string): Map<string, string> {
  return new Map([...line.matchAll(ATTRIBUTE)].map(([, name, quoted, bare]) => [name!, quoted ?? bare!]));
}

/** The name and value that an `EXT-X-DEFINE` gives. Values are often secrets, so they are filled in here. */
function definition(line: string, url: string, inherited: Map<string, string>): [string, string] {
  const attributes = attributesOf(line);
  const imported = attributes.get('IMPORT');
  if (imported) return [imported, inherited.get(imported) ?? ''];
  const parameter = attributes.get('QUERYPARAM');
  if (parameter) return [parameter, new URL(url).searchParams.get(parameter) ?? ''];
  return [attributes.get('NAME') ?? '', attributes.get('VALUE') ?? ''];
}

function substitute(line: string, variables: Map<string, string>): string {
  let length = line.length;
  return line.replace(VARIABLE, (reference, name: string) => {
    const value = variables.get(name) ?? reference;
    if ((length += value.length) > MAX_LINE_CHARACTERS)
      throw sourceUnavailable('sent a line that is too long');
    return value;
  });
}

/** A playlist's lines, with a link in place of every address. `url` is where it came from, after redirects. */
export function* rewriteHls(
  text: string,
  { url, linkTo, inherited }: { url: string; linkTo: Linker; inherited?: Variables },
): Generator<string> {
  if (!/^[ \t]*#EXT-X-(TARGETDURATION|STREAM-INF)/m.test(text)) {
    throw sourceUnavailable('sent a playlist that is not an HLS stream');
  }
  const imports = new Map(inherited);
  const variables = new Map<string, string>();
  const link = (address: string, isPlaylist: boolean): string => {
    const resolved = resolveAddress(address, url);
    return linkTo(
      isPlaylist
        ? { kind: 'manifest', url: resolved, variables: [...variables] }
        : { kind: 'media', url: resolved },
    );
  };
  const linkAttributes = (line: string, isPlaylist: boolean): string =>
    line.replace(ATTRIBUTE, (attribute, name: string, quoted?: string, bare?: string) => {
      const address = quoted ?? bare!;
      const leadsNowhere = address === '' || (!isPlaylist && address.startsWith('data:'));
      if (name.toUpperCase() !== 'URI' || leadsNowhere) return attribute;
      return `URI="${link(address, isPlaylist)}"`;
    });

  let variantIsNext = false;
  for (const [raw] of text.matchAll(/\S[^\r\n]*/g)) {
    const line = substitute(raw.trimEnd(), variables);
    const tag = /^#([\w-]*)/.exec(line)?.[1];
    if (tag === undefined) {
      yield link(line, variantIsNext);
      variantIsNext = false;
    } else if (tag === 'EXT-X-DEFINE') {
      variables.set(...definition(line, url, imports));
    } else if (tag === 'EXTINF') {
      // What follows the duration is free text, in which some sources repeat their address.
      yield `#EXTINF:${/^#EXTINF:\s*([\d.]+)/.exec(line)?.[1] ?? 0},`;
    } else if (KEPT_TAGS.has(tag)) {
      variantIsNext ||= tag === 'EXT-X-STREAM-INF';
      yield linkAttributes(line, TAGS_THAT_NAME_PLAYLISTS.includes(tag));
    }
  }
}
