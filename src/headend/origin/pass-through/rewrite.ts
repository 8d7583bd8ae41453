import type { Manifest } from '../manifest';
import { rewriteDash } from './dash';
import { sourceUnavailable } from './failures';
import { kindOf, playableFormat } from './format';
import { rewriteHls } from './hls';
import type { Linker, Variables } from './links';
import type { SourceAnswer } from './upstream';

const MEBIBYTE = 1024 * 1024;
/** A day of two-second segments takes about 3 MiB. */
const MAX_SOURCE_BYTES = 4 * MEBIBYTE;
/** Links and inherited parts make a manifest grow. Counting them as they are made bounds the work too. */
const MAX_MADE_CHARACTERS = 32 * MEBIBYTE;

const tooLarge = (): Error => sourceUnavailable('sent too large a manifest');

async function textOf(chunks: AsyncIterable<Buffer>): Promise<string> {
  const kept: Buffer[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    if ((size += chunk.length) > MAX_SOURCE_BYTES) throw tooLarge();
    kept.push(chunk);
  }
  return Buffer.concat(kept).toString().trimStart();
}

/** Reads a source's manifest, HLS or DASH as its content shows, and takes the source's addresses out of it. */
export async function rewriteManifest(
  answer: SourceAnswer,
  options: { linkTo: Linker; timeUrl: string; variables?: Variables },
): Promise<Manifest> {
  const format = playableFormat(kindOf(answer));
  if (format === 'file') throw sourceUnavailable('sent a media file in place of a manifest');
  const text = await textOf(answer.chunks);

  let made = 0;
  const spend = (characters: number): void => {
    if ((made += characters) > MAX_MADE_CHARACTERS) throw tooLarge();
  };
  const counted = (piece: string): string => {
    spend(piece.length);
    return piece;
  };
  const { url } = answer;
  const linkTo: Linker = (link) => counted(options.linkTo(link));
  const lines =
    format === 'hls'
      ? rewriteHls(text, { url, linkTo, inherited: options.variables })
      : rewriteDash(text, { url, linkTo, spend, timeUrl: options.timeUrl });
  return { format, text: `${Array.from(lines, counted).join('\n')}\n` };
}
