/** A piece of a TTML document, as dash.js parses it. */
interface TtmlPiece {
  kind?: string;
  text?: string;
  contents?: TtmlPiece[];
}

export interface Cue {
  startTime: number;
  endTime: number;
  /** WebVTT, with its markup. */
  text?: string;
  isd?: TtmlPiece;
}

export const NO_CUES: readonly Cue[] = [];

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  lrm: '',
  rlm: '',
};

function plainVtt(text: string): string {
  return text
    .replace(/<[^>]*>/g, '')
    .replace(
      /&(?:(amp|lt|gt|quot|apos|nbsp|lrm|rlm)|#(\d{1,4}|x[\da-fA-F]{1,4}));/g,
      (_, name?: string, code?: string) => (name ? ENTITIES[name]! : String.fromCharCode(Number(`0${code}`))),
    );
}

function plainTtml({ kind, text = '', contents = [] }: TtmlPiece): string {
  return text + contents.map(plainTtml).join('') + (kind === 'br' || kind === 'p' ? '\n' : '');
}

/** What the cues say at a moment, as plain text. One that is repeated in the next segment is said once. */
export function textAt(cues: ArrayLike<Cue>, positionS: number): string {
  const said: string[] = [];
  for (let at = 0; at < cues.length; at++) {
    const { startTime, endTime, text = '', isd } = cues[at]!;
    if (positionS < startTime || positionS >= endTime) continue;
    const plain = (isd ? plainTtml(isd) : plainVtt(text)).trim();
    if (plain && !said.includes(plain)) said.push(plain);
  }
  return said.join('\n');
}
