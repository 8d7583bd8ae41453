import { UNSPACED } from './fold';
import type { Needle, Words } from './match';

/** A posting is a number of 53 bits: a word's first five letters, six bits each, and then its item's place. */
const LETTERS = 5;
const LETTER_CODES = 64;
const PLACES = 2 ** 23;
const SPACE = 32;
/** No script without spaces comes before Thai. */
const FIRST_UNSPACED = 0x0e00;

/** The least posting of any word that starts as the one at `from` does, and how many such postings there can be. */
function spanOf(text: string, from: number): { least: number; size: number } {
  let code = 0;
  let length = 0;
  for (let unit; length < LETTERS && (unit = text.charCodeAt(from + length)) > SPACE; length++) {
    code = code * LETTER_CODES + (unit % LETTER_CODES);
  }
  const size = LETTER_CODES ** (LETTERS - length) * PLACES;
  return { least: code * size, size };
}

/** Finds items by the starts of their words: one sorted array of numbers, which costs eight bytes a word. */
export class WordIndex<Item> {
  private readonly postings: Float64Array;

  constructor(
    private readonly items: readonly Item[],
    textsOf: (item: Item) => Iterable<Words>,
  ) {
    const postings: number[] = [];
    for (const [place, item] of items.entries()) {
      for (const text of textsOf(item)) {
        for (let at = 1; at < text.length; at++) {
          const unit = text.charCodeAt(at);
          if (unit <= SPACE) continue;
          if (
            text.charCodeAt(at - 1) === SPACE ||
            (unit >= FIRST_UNSPACED && UNSPACED.test(text.slice(at, at + 2)))
          )
            postings.push(spanOf(text, at).least + place);
        }
      }
    }
    this.postings = Float64Array.from(postings).sort();
  }

  /** Every item that has the rarest of the words typed, in order, and a few that only seem to. */
  candidates({ parts }: Needle): Item[] {
    let [from, to] = [0, Infinity];
    for (const part of parts) {
      const { least, size } = spanOf(part, part[0] === ' ' ? 1 : 0);
      const [first, end] = [this.firstFrom(least), this.firstFrom(least + size)];
      if (end - first < to - from) [from, to] = [first, end];
    }
    const found: Item[] = [];
    if (from === to) return found;
    let last = -1;
    for (const place of this.postings
      .slice(from, to)
      .map((posting) => posting % PLACES)
      .sort()) {
      if (place !== last) found.push(this.items[(last = place)]!);
    }
    return found;
  }

  private firstFrom(least: number): number {
    let [low, high] = [0, this.postings.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.postings[middle]! < least) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
