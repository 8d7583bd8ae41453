import iconv from 'iconv-lite';

/** Languages, each with the letters outside ASCII that are common in it. */
type Alphabets = Record<string, string>;

const CENTRAL: Alphabets = {
  cs: 'áčďéěíňóřšťúůýž',
  sk: 'áäčďéíľňóôšťúýž',
  pl: 'ąćęłńóśźż',
  hu: 'áéíóöőúüű',
  hr: 'čćđšž',
  ro: 'ăâîşţ',
};
const CYRILLIC: Alphabets = { ru: 'оеаинтсрвлкмдпуяый', uk: 'оаинівтерсклудмпя' };
const GREEK: Alphabets = { el: 'αοιετσνηυρπκμλςάέίόή' };

/** In both tables, the more usual code pages come first. */
const LATIN_PAGES: Record<string, Alphabets> = {
  'windows-1252': {
    fr: 'àâçèéêëîïôùûœ',
    de: 'äöüßé',
    es: 'áéíñóúü',
    pt: 'áàâãçéêíóôõú',
    it: 'àèéìòù',
    sv: 'åäöé',
    da: 'åæøé',
    is: 'áðéíóúýþæö',
    et: 'äõöüšž',
  },
  'windows-1250': CENTRAL,
  'windows-1254': { tr: 'çğıİöşüâ' },
  'iso-8859-2': CENTRAL,
  'windows-1257': { lt: 'ąčęėįšųūž', lv: 'āčēģīķļņšūž' },
};
const OTHER_PAGES: Record<string, Alphabets> = {
  'windows-1251': CYRILLIC,
  'windows-1253': GREEK,
  'koi8-r': CYRILLIC,
  'windows-1255': { he: 'יוהלארתמבשנעםדקחפסכןטגצ' },
  'windows-1256': { ar: 'اليمونرتبةعدسقهكفأحج' },
  'iso-8859-7': GREEK,
  'iso-8859-5': CYRILLIC,
  cp866: CYRILLIC,
  'windows-874': { th: 'านรอกเงมยลวดทสตะัี่้ิ' },
};

/** Each finds characters that stand where no writer would put them. */
const MISPLACED = [
  /[\p{Cc}\u2500-\u25ff\ufffd]/gu,
  /(?<=\p{Ll})\p{Lu}|\p{Ll}(?=\p{Lu})/gu,
  /(?<=\p{L})[^\p{L}\p{M}\s‘’“”«»–—…´®™°·]|[^\p{L}\p{M}\s‘’“”„«»–—…´·¡¿](?=\p{L})/gu,
  /(?<=[a-z])[^\P{L}\p{sc=Latin}]|[^\P{L}\p{sc=Latin}](?=[a-z])/giu,
  /(?<=[b-df-hj-np-tv-xz])[čćďđğňńņřťðþ](?=[b-df-hj-np-tv-xz])/giu,
  /(?<=[aeiouáéí])[àèêìòùøæ](?=[aeiouáéí])/giu,
  /(?<=[áéíóú])[èìò]|[čř](?=r)/giu,
  /(?<=,)[^\P{Ll}\p{sc=Latin}]/gu,
];
const OUTSIDE_ASCII = /[^ -~]/gu;
/** For a language that the file names in a `lang` attribute. */
const NAMED_BONUS = 0.2;
/** A code page must lead by this much for each place that it stands further down its table. */
const RARITY = 0.04;

/** From 1, where every character outside ASCII is at home in one of the languages, down to -1. */
function plausibility(text: string, alphabets: Alphabets, named: Set<string>): number {
  const misplaced = new Set(MISPLACED.flatMap((rule) => [...text.matchAll(rule)].map(({ index }) => index)));
  const characters = [...text.matchAll(OUTSIDE_ASCII)];
  const scores = Object.entries(alphabets).map(([language, letters]) => {
    const common = letters + letters.toUpperCase();
    let sum = 0;
    for (const { 0: character, index } of characters) {
      if (misplaced.has(index)) sum -= 1;
      else sum += common.includes(character) || !/[\p{L}\p{M}]/u.test(character) ? 1 : 0.5;
    }
    return sum / characters.length + (named.has(language) ? NAMED_BONUS : 0);
  });
  return Math.max(...scores);
}

function likeliest(
  pages: typeof LATIN_PAGES,
  text: Buffer,
  named: Set<string>,
): { page: string; score: number } {
  const scored = Object.entries(pages).map(([page, alphabets], place) => {
    const score = plausibility(iconv.decode(text, page as iconv.Encoding), alphabets, named);
    return { page, score, rank: score - place * RARITY };
  });
  return scored.reduce((best, next) => (next.rank > best.rank ? next : best));
}

const MULTI_BYTE = /^(gb18030|big5|euc-|shift_jis)/i;
/** What chardet gives a multi-byte encoding for no more than being possible. */
const MERELY_POSSIBLE = 10;
/** Everyday simplified Chinese, which chardet cannot tell from Big5 in a few words. */
const GB_2312 = /^(?:[ -~]|[\xa1-\xd7][\xa1-\xfe])*$/;
const PLAUSIBLE = 0.75;

/** The encoding in which the words of `sample` look most like a language. */
export async function guessCodePage(sample: Buffer): Promise<string> {
  const whole = sample.toString('latin1');
  const named = new Set(whole.match(/(?<=\blang=["'])[a-z]{2}\b/g));
  // Markup and addresses would make every file look English.
  const phrases = whole.split(/[<>",\r\n]/).filter((phrase) => /[\x80-\xff]/.test(phrase));
  const text = ` ,${phrases.join(' ,').replaceAll('\t', ' ')} `;
  const bytes = Buffer.from(text, 'latin1');

  // Latin scripts have an accented letter here and there; the others have whole words of high bytes.
  const lengthOf = (pattern: RegExp): number => text.match(pattern)?.join('').length ?? 0;
  if (lengthOf(/[\x80-\xff]{3,}/g) * 2 <= lengthOf(/[\x80-\xff]+/g))
    return likeliest(LATIN_PAGES, bytes, named).page;

  const { analyse } = await import('chardet');
  const matches = analyse(bytes).filter(({ name }) => !/^(utf|ascii|iso-2022)/i.test(name));
  const [first] = matches;
  if (first && MULTI_BYTE.test(first.name) && first.confidence > MERELY_POSSIBLE) return first.name;
  const { page, score } = likeliest(OTHER_PAGES, bytes, named);
  if (score >= PLAUSIBLE) return page;
  if (GB_2312.test(text)) return 'GB18030';
  return matches.find(({ name, confidence }) => MULTI_BYTE.test(name) && confidence > 0)?.name ?? page;
}
