/** Letters that Unicode does not take apart into a plain one and an accent. */
const FOLDS: Record<string, string> = {
  æ: 'ae',
  ø: 'o',
  œ: 'oe',
  ß: 'ss',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ł: 'l',
  ı: 'i',
};
const LONGEST = 100;

/** SVT's slug of a name. Scripts other than Latin keep their letters; a name with none gives ''. */
export function slugOf(name: string): string {
  const words = name
    .replace(/['’‘`´ʼ]/g, '')
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(\p{Script=Latin})\p{M}+/gu, '$1')
    .normalize('NFC')
    .replace(/[æøœßđðþłı]/g, (letter) => FOLDS[letter]!)
    .replaceAll('&', ' och ')
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return [...(words ?? []).join('-')].slice(0, LONGEST).join('').replace(/-$/, '');
}

/** The slug itself, else the first of `slug-1`, `slug-2` and so on that is free. */
export function freeSlug(slug: string, isTaken: (slug: string) => boolean): string {
  let candidate = slug;
  for (let suffix = 1; isTaken(candidate); suffix++) candidate = `${slug}-${suffix}`;
  return candidate;
}
