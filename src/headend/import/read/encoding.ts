import iconv from 'iconv-lite';
import { quoted, SourceFault } from '../problems';
import { guessCodePage } from './code-pages';

export interface Choice {
  encoding: string;
  warning?: string;
}

const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;
const WESTERN = 'windows-1252';
const NOT_A_CODE_PAGE = /^(utf|ucs|unicode|(us-)?ascii|iso-2022)/i;

/** An encoding that the first bytes prove. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 8);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^((?!00)..00){4}/.test(start)) return 'utf-16le';
  return /^(00(?!00)..){4}/.test(start) ? 'utf-16be' : undefined;
}

export function declaredEncoding(head: Buffer): string | undefined {
  const declaration = /^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)|^#EXTENC:\s*(\S+)/im;
  const [, xml, m3u] = declaration.exec(head.toString('latin1', 0, 1024)) ?? [];
  return xml ?? m3u;
}

/** Files that say Latin-1 or Latin-5 are full of Windows' quotes and dashes, which take the place of unused codes. */
function widened(encoding: string): string {
  if (/^(iso[-_]?8859-9|latin-?5)$/i.test(encoding)) return 'windows-1254';
  return /^(iso[-_]?8859-1|latin-?1)$/i.test(encoding) ? WESTERN : encoding;
}

/** Decides by `sample`, which holds the source's first bytes outside ASCII. */
export async function chooseEncoding(sample: Buffer, declared: string | undefined): Promise<Choice> {
  const text = new TextDecoder().decode(sample, { stream: true });
  const invalid = text.match(/\ufffd/g)?.length ?? 0;
  const valid = text.match(/[\u0080-\ufffc]/g)?.length ?? 0;

  if (declared !== undefined && !NOT_A_CODE_PAGE.test(declared)) {
    if (valid > 0 && invalid === 0) {
      return {
        encoding: 'utf-8',
        warning: `It declares ${quoted(declared)} but is UTF-8, and was read as such`,
      };
    }
    if (iconv.encodingExists(declared)) return { encoding: widened(declared) };
    throw new SourceFault(`it declares an unknown encoding, ${quoted(declared)}; name one with --encoding`);
  }
  // A replacement character that is really in the file is valid UTF-8 too.
  if ((valid > 0 && valid >= invalid) || sample.includes('\ufffd')) return { encoding: 'utf-8' };
  const encoding = await guessCodePage(sample);
  const warning = `It is not UTF-8, and was read as ${encoding} by a guess; if that is wrong, use --encoding`;
  return { encoding, warning };
}
