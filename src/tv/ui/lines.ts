/** Breaks text into lines of a given width. It measures a few times a line, not once a word or a letter. */

export interface Line {
  text: string;
  width: number;
}

type Measure = (text: string) => number;

const ELLIPSIS = '…';
/** Chinese and Japanese may break after any of these. */
const IDEOGRAPH = /[\u3040-\u9fff]/;
/** What belongs to the character before it: an accent, a joiner, a variant, or half of a surrogate pair. */
const JOINED = /[\u0300-\u036f]|\u200d|\ufe0f|[\udc00-\udfff]/;
/** A run this long is an address, or a script without spaces, and may be broken anywhere. */
const LONGEST_WORD = 20;

/** How many characters of a text that is too wide fit in `room`. Each guess takes them to be of one width. */
function fittingLength({ text, width }: Line, room: number, measure: Measure): number {
  let fits = { length: 0, width: 0 };
  let over = { length: text.length, width };
  while (over.length - fits.length > 1) {
    const share = (room - fits.width) / (over.width - fits.width);
    const length = fits.length + Math.max(1, Math.floor(share * (over.length - fits.length)));
    const guess = { length, width: measure(text.slice(0, length)) };
    if (guess.width <= room) fits = guess;
    else over = guess;
  }
  let { length } = fits;
  while (length > 0 && JOINED.test(text.charAt(length))) length--;
  return length;
}

/** The last place at or before `length` where a line may end, or 0 where a word would have to be split. */
function breakAt(text: string, length: number): number {
  for (let at = length; at > 0; at--) {
    if (text.charAt(at) === ' ' || IDEOGRAPH.test(text.charAt(at - 1))) return at;
  }
  return text.split(' ', 1)[0]!.length > LONGEST_WORD ? length : 0;
}

/** What does not fit in `most` lines ends in an ellipsis. */
export function toLines(whole: Line, room: number, most: number, measure: Measure): Line[] {
  const line = (text: string): Line => ({ text, width: measure(text) });
  const lines: Line[] = [];
  let rest = whole;
  while (rest.width > room) {
    const end = lines.length + 1 < most ? breakAt(rest.text, fittingLength(rest, room, measure)) : 0;
    if (end === 0) {
      const kept = rest.text.slice(0, fittingLength(rest, room - measure(ELLIPSIS), measure));
      return [...lines, line(kept.replace(/[\s,:;·–-]+$/, '') + ELLIPSIS)];
    }
    lines.push(line(rest.text.slice(0, end).trim()));
    rest = line(rest.text.slice(end).trim());
  }
  return [...lines, rest];
}
