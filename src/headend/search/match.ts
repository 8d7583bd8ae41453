/** How well a name answers what has been typed so far. */
import { fold, hiddenWords, UNSPACED } from './fold';

/** A name in all its languages, each as ` its words \n`, so that one `includes` finds the start of a word. */
export type Words = string;

export interface Needle {
  /** What each word typed must be found as. */
  parts: string[];
  /** All of them, in order, from the start of a word. */
  phrase: string;
  /** A name's signature has all of these bits if it can match. */
  signature: number;
}

const MOST_WORDS = 12;
const SPACE = 32;
/** Hidden words stand behind this, so that they never count as the start of a name. */
const HIDDEN = '+';
const ARTICLES = ['the', 'a', 'an'];

export const EXACT = 100;
const STARTS = 80;
const HOLDS_PHRASE = 60;
const HOLDS_WORDS = 40;
const WHOLE_WORD = 8;
const EPISODE_SHARE = 0.6;

export function wordsOf(names: Iterable<string>): Words {
  const lines = new Set<string>();
  for (const name of names) {
    lines.add(` ${fold(name)} \n`);
    const hidden = hiddenWords(name);
    if (hidden.length > 0) lines.add(`${HIDDEN} ${hidden.join(' ')} \n`);
  }
  return ['\n', ...lines].join('');
}

/** One of 32 bits for the first two letters of each word, which rules most names out unread. */
export function signatureOf(words: Words): number {
  let bits = 0;
  for (let at = words.indexOf(' '); at >= 0 && at + 2 < words.length; at = words.indexOf(' ', at + 1)) {
    const second = words.charCodeAt(at + 2);
    if (second > SPACE && words.charCodeAt(at + 1) > SPACE)
      bits |= 1 << (words.charCodeAt(at + 1) * 7 + second);
  }
  return bits;
}

/** Undefined where nothing was typed that can be looked for. */
export function needleOf(query: string): Needle | undefined {
  const words = fold(query).split(' ', MOST_WORDS);
  if (!words[0]) return undefined;
  const parts = words.map((word) => (UNSPACED.test(word[0]! + (word[1] ?? '')) ? word : ` ${word}`));
  return {
    parts,
    phrase: ` ${words.join(' ')}`,
    signature: signatureOf(parts.filter((part) => part[0] === ' ').join('')),
  };
}

/** Every word typed starts a word of one of two texts. In a script without spaces it may stand anywhere. */
export function holds({ parts }: Needle, words: Words, more: Words = ''): boolean {
  for (const part of parts) if (!words.includes(part) && !more.includes(part)) return false;
  return true;
}

/** 0 for no match. Of two names that match alike, the shorter gets a fraction more. */
export function scoreOf(needle: Needle, words: Words): number {
  if (!holds(needle, words)) return 0;
  const { phrase } = needle;
  const brevity = phrase.length / (phrase.length + words.indexOf('\n', 1));
  if (!words.includes(phrase)) return HOLDS_WORDS + brevity;
  const begins = (text: string): boolean =>
    words.includes(`\n${text}`) || ARTICLES.some((article) => words.includes(`\n ${article}${text}`));
  if (begins(`${phrase} \n`)) return EXACT + brevity;
  return (begins(phrase) ? STARTS : HOLDS_PHRASE) + (words.includes(`${phrase} `) ? WHOLE_WORD : 0) + brevity;
}

/**
 * An episode is found by its own name, or by that with its series', as in "harbour storm". It ranks below any
 * series whose name matches as well. One or two letters would find thousands, to no purpose.
 */
export function episodeScore(needle: Needle, series: Words, episode: Words): number {
  if (!episode || (needle.phrase.length <= 3 && needle.parts[0]![0] === ' ')) return 0;
  return EPISODE_SHARE * (scoreOf(needle, episode) || (holds(needle, series, episode) ? HOLDS_WORDS : 0));
}
