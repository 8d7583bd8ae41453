/** A language's two-letter code, then its others. ISO 639 gives some as many as four. */
const CODES = [
  'ar ara',
  'cs ces cze',
  'cy cym wel',
  'da dan',
  'de deu ger',
  'el ell gre',
  'en eng',
  'es spa',
  'fi fin',
  'fr fra fre',
  'hi hin',
  'hu hun',
  'it ita',
  'ja jpn',
  'ko kor',
  'nl nld dut',
  'no nor nob nb',
  'pl pol',
  'pt por',
  'ro ron rum',
  'ru rus',
  'sv swe',
  'tr tur',
  'uk ukr',
  'zh zho chi',
].map((codes) => codes.split(' '));

/** One code for a language however it is written: `swe`, `SV` and `sv-FI` are all `sv`. An unknown one stays. */
export function languageOf(code: string): string {
  const bare = code.toLowerCase().split(/[-_]/)[0]!;
  return CODES.find((codes) => codes.includes(bare))?.[0] ?? bare;
}

/** The two-letter codes of the languages that the app can name. */
export const LANGUAGES = CODES.map((codes) => codes[0]!);

/** The locales whose country is not spelt as their language is. */
const LOCALES = 'ar_SA cs_CZ cy_GB da_DK el_GR en_GB hi_IN ja_JP ko_KR sv_SE uk_UA zh_CN'.split(' ');

/** OpenTV keeps texts by locale, so a language stands for that of its home country. */
export function localeOf(language: string): string {
  return LOCALES.find((locale) => languageOf(locale) === language) ?? `${language}_${language.toUpperCase()}`;
}
