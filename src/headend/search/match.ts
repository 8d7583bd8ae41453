/** How well a name answers what has been typed so far. */
import { fold, hiddenWords, UNSPACED } from './fold';

/** A name in all its languages, each as ` its words \n`, so that one `includes` finds the start of a word. */
export type Words = string;

export interface Needle {
  /** What each word typed must be found as. */
  parts: string[];
  /** All of them, in order, from the start of a word. */
  phrase: string;
  /** The phrase at the start of a name, alone or after an article. */
  openings: string[];
  /** One or two letters, which are looked for in names alone: in all else they would find thousands, to no purpose. */
  isBrief: boolean;
}

const MOST_WORDS = 12;
/** Hidden words stand behind this, so that they never count as the start of a name. */
const HIDDEN = '+';
const ARTICLES = [' the', ' a', ' an'];

export const EXACT = 100;
const STARTS = 80;
const HOLDS_PHRASE = 60;
const HOLDS_WORDS = 40;
const WHOLE_WORD = 8;
const EPISODE_SHARE = 0.6;

export function wordsOf(names: Iterable<string>): Words {
  let words = '\n';
  for (const name of names) {
    const line = ` ${fold(name)} \n`;
    if (words.includes(`\n${line}`)) continue;
    const hidden = hiddenWords(name);
    words = [words, line, hidden.length > 0 ? `${HIDDEN} ${hidden.join(' ')} \n` : ''].join('');
  }
  return words;
}

/** Undefined where nothing was typed that can be looked for. */
export function needleOf(query: string): Needle | undefined {
  const words = fold(query).split(' ', MOST_WORDS);
  if (!words[0]) return undefined;
  const parts = words.map((word) => (UNSPACED.test(word[0]! + (word[1] ?? '')) ? word : ` ${word}`));
  const phrase = ` ${words.join(' ')}`;
  return {
    parts,
    phrase,
    isBrief: phrase.length <= 3 && parts[0]![0] === ' ',
    openings: ['', ...ARTICLES].map((article) => `\n${article}${phrase}`),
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
  const opening = needle.openings.find((text) => words.includes(text));
  if (opening && words.includes(`${opening} \n`)) return EXACT + brevity;
  return (opening ? STARTS : HOLDS_PHRASE) + (words.includes(`${phrase} `) ? WHOLE_WORD : 0) + brevity;
}

/**
 * An episode is found by its own name, or by that with its series', as in "harbour storm". It ranks below any
 * series whose name matches as well.
 */
export function episodeScore(needle: Needle, series: Words, episode: Words): number {
  if (!episode || needle.isBrief) return 0;
  return EPISODE_SHARE * (scoreOf(needle, episode) || (holds(needle, series, episode) ? HOLDS_WORDS : 0));
}
