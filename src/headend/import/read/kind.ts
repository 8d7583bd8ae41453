import { quoted, SourceFault } from '../problems';

export type SourceKind = 'playlist' | 'guide';

/** How much text is enough to tell. */
export const KIND_SAMPLE_LENGTH = 32 * 1024;

const HLS_TAG = /^[^\S\n]*#EXT-X-(TARGETDURATION|MEDIA-SEQUENCE|STREAM-INF)/im;
/** A tool that sorts keys puts `tenfootPages` last, which in a long file is past the sample. */
const PAGES_MARK =
  /\btenfootPages["']?\s*:|^\{\s*["']?(?:(?:ads|blueprints)["']?\s*:\s*\{|(?:collections|pages)["']?\s*:\s*\[)/;
const PROLOG_OR_ELEMENT =
  /<!--[^]*?(?:-->|$)|<[?!](?:"[^"]*"|'[^']*'|[^<>"'])*|<(?:[\w.-]+:)?([a-z_][\w.-]*)/gi;

/** The first element after any declaration, comments and DOCTYPE. */
export function rootElement(text: string): { name: string; index: number } | undefined {
  for (const { 1: name, index } of text.matchAll(PROLOG_OR_ELEMENT)) if (name) return { name, index };
  return undefined;
}

function markupKind(head: string): SourceKind {
  const root = rootElement(head)?.name;
  if (root === 'tv') return 'guide';
  if (/<!doctype html|<(html|head|body|title|h1|br|p|div|script)[\s>]/i.test(head)) {
    throw new SourceFault('it is a web page, perhaps an error or a sign-in page, not a playlist or a guide');
  }
  if (root === 'MPD') throw new SourceFault('it is one DASH stream, not a list of channels');
  if (root === 'cmsData') throw new SourceFault('it is CIM-NIS, and only M3U and XMLTV are read');
  if (root === undefined) throw new SourceFault('it is XML with no <tv> element');
  throw new SourceFault(`it is XML whose root is ${quoted(root)}, not the "tv" of an XMLTV guide`);
}

/** Tells a source's kind from the start of its text, or refuses it by saying what it is instead. */
export function kindOf(head: string): SourceKind | 'pages' {
  const text = head.trimStart();
  if (text === '') throw new SourceFault('it is empty, or starts with nothing but blank space');
  if (head.startsWith('ustar', 257)) throw new SourceFault('it is a tar archive; unpack it first');
  if (text.startsWith('<')) return markupKind(text);
  if (/^[{/]/.test(text) && PAGES_MARK.test(text)) return 'pages';
  if (HLS_TAG.test(text) && !/tvg-|group-title/i.test(text)) {
    throw new SourceFault('it is one HLS stream, not a list of channels; name it in an #EXTINF entry of one');
  }
  if (/^[^\S\n]*#EXT(M3U|INF)/im.test(text)) return 'playlist';
  if (rootElement(text)?.name === 'tv') return 'guide';
  // Something stands before its first brace, which the parser will name.
  if (PAGES_MARK.test(text)) return 'pages';
  const hint = /^[{/]/.test(text) ? ', and a pages file has "tenfootPages: 1" at its top' : '';
  throw new SourceFault(`it is neither an M3U playlist nor an XMLTV guide (plain, gzip, xz or zip)${hint}`);
}
