import iconv from 'iconv-lite';
import { quoted, SourceFault } from '../problems';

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
const LATIN = /^(windows-125[0247]|iso-8859-[129])$/i;
const NOT_A_CODE_PAGE = /^(utf|ucs|unicode|(us-)?ascii|iso-2022)/i;
/** On a few words chardet's scores are noise, so another Latin code page must beat the usual one clearly. */
const CLEAR_LEAD = 10;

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

async function guessCodePage(sample: Buffer): Promise<string> {
  // Markup and addresses would make every file look English.
  const phrases = sample.toString('latin1').split(/[<>",\r\n]/);
  const text = ` ${phrases.filter((phrase) => /[\x80-\xff]/.test(phrase)).join(' ')} `;
  const { analyse } = await import('chardet');
  const matches = analyse(Buffer.from(text, 'latin1')).filter(
    ({ name }) => !NOT_A_CODE_PAGE.test(name) && iconv.encodingExists(name),
  );
  // Latin scripts have an accented letter here and there; the others have whole words of high bytes.
  const lengthOf = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  if (lengthOf(/[\x80-\xff]{3,}/g) * 2 > lengthOf(/[\x80-\xff]+/g)) {
    // chardet gives a multi-byte encoding 10 for no more than being possible.
    return (
      matches.find(({ name, confidence }) => !LATIN.test(name) && confidence > 10)?.name ?? 'windows-1251'
    );
  }
  const western = matches.find(({ name }) => widened(name) === WESTERN)?.confidence ?? 0;
  const best = matches.find(({ name }) => LATIN.test(name));
  return best && best.confidence >= western + CLEAR_LEAD ? widened(best.name) : WESTERN;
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
