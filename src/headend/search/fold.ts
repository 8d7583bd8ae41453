/** Text as search compares it: words with no case, accents or punctuation, in any script. */

/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
const PLAIN: Record<string, string> = {
  ...{
    ß: 'ss',
    æ: 'ae',
    œ: 'oe',
    ø: 'o',
    đ: 'd',
    ð: 'd',
    þ: 'th',
    ł: 'l',
    ħ: 'h',
    ŧ: 't',
    ŋ: 'n',
    ı: 'i',
    ə: 'e',
  },
  ς: 'σ',
  // Arabic and Persian letters that writers interchange.
  ...{ ٱ: 'ا', ى: 'ي', ی: 'ي', ة: 'ه', ک: 'ك' },
  // Hebrew's final forms, which a word that is still being typed has not got.
  ...{ ך: 'כ', ם: 'מ', ן: 'נ', ף: 'פ', ץ: 'צ' },
};
const SPECIAL = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');
/** Accents, Hebrew points, Arabic vowels and the kashida. The marks of Indic scripts, Thai and kana are letters. */
const OPTIONAL_MARKS =
  /[\u0300-\u036f\u0591-\u05bd\u05bf\u05c1\u05c2\u05c7\u064b-\u065f\u0670]|\u0640|\p{Cf}|\p{VS}/gu;
const EASTERN_DIGITS = /[\u0660-\u0669\u06f0-\u06f9]/g;
const KATAKANA = /[\u30a1-\u30f6]/g;
const KATAKANA_TO_HIRAGANA = 0x60;
const APOSTROPHES = /['’‘`´ʼ]/g;
const BETWEEN_WORDS = /[^\p{L}\p{N}\p{M}]+/gu;
const ASCII = /^[ -~]*$/;

/** Scripts that put no spaces between words, and Korean, whose compounds have none. */
export const UNSPACED = /[\p{scx=Han}\p{scx=Hira}\p{sc=Hang}\p{sc=Thai}\p{sc=Laoo}\p{sc=Khmr}\p{sc=Mymr}]/u;
const LATIN_BY_UNSPACED = new RegExp(
  `(?<=${UNSPACED.source})(?=[a-z0-9])|(?<=[a-z0-9])(?=${UNSPACED.source})`,
  'gu',
);

function plainLetters(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(OPTIONAL_MARKS, '')
    .replace(SPECIAL, (letter) => PLAIN[letter]!)
    .replace(EASTERN_DIGITS, (digit) => String(digit.charCodeAt(0) % 16))
    .replace(KATAKANA, (kana) => String.fromCharCode(kana.charCodeAt(0) - KATAKANA_TO_HIRAGANA))
    .replace(LATIN_BY_UNSPACED, ' ');
}

/** Its words, with one space between them. An apostrophe joins: `Keeper’s` is `keepers`. */
export function fold(text: string): string {
  const joined = text.replace(APOSTROPHES, '');
  return (ASCII.test(joined) ? joined.toLowerCase() : plainLetters(joined))
    .replace(BETWEEN_WORDS, ' ')
    .trim();
}

/** A word that follows an article with no space, as in `L’Été` and `الجزيرة`. */
const AFTER_ARTICLE = /(?<=(?:^|[^\p{L}])\p{L}{1,4}['’])\p{L}{3,}|(?<=(?:^|\s)[وبفك]?ال)[\p{L}\p{M}]{2,}/gu;
const HAS_ARTICLE = /['’]|ال/;
/** `X-Ray` and `M*A*S*H` are also typed as one word. */
const COMPOUND = /[\p{L}\p{N}]+(?:[-.*][\p{L}\p{N}]+)+/gu;
const HAS_JOINT = /[-.*]\S/;

/** Other words that a text may be looked for by. */
export function hiddenWords(text: string): string[] {
  const bare = (HAS_ARTICLE.test(text) && text.match(AFTER_ARTICLE)) || [];
  const compounds = (HAS_JOINT.test(text) && text.match(COMPOUND)) || [];
  return [...bare, ...compounds].map((word) => fold(word).replaceAll(' ', ''));
}
