import fc from 'fast-check';
import { needleOf, scoreOf, wordsOf } from '../../../src/headend/search/match';
import { WordIndex } from '../../../src/headend/search/word-index';

function score(query: string, name: string) {
  const needle = needleOf(query)!;
  const [words] = new WordIndex([wordsOf([name])], (text) => [text]).candidates(needle);
  return words ? scoreOf(needle, words) : 0;
}

test.each([
  ['mer sal', 'The Salt Meridian'],
  ['CAFE soder', 'Café Söderlund'],
  ['café', 'CAFE\u0301'],
  ['strasse', 'Lindenstraße Straße'],
  ['STRAẞE', 'Strasse'],
  ['odegard', 'Ødegård'],
  ['lodz', 'Łódź'],
  ['aeon', 'Æon'],
  ['istanbul', 'İSTANBUL'],
  ['ISIK', 'ışık'],
  ['οδοσ', 'ΟΔΌΣ'],
  ['ΚΟΣ', 'Κόσμος'],
  ['κος', 'Κόσμος'],
  ['елки', 'Ёлки'],
  ['احمد', 'أَحْمَد'],
  ['جزيره', 'الجـزيرة'],
  ['24', 'قناة ٢٤'],
  ['שלומ', 'שָׁלוֹם'],
  ['新闻', '晚间新闻联播'],
  ['闻', '晚间新闻'],
  ['どらえ', '映画ドラえもん'],
  ['ﾄﾞﾗ', 'ドラえもん'],
  ['ニュース7', 'ＮＨＫニュース７'],
  ['nhk', 'ＮＨＫニュース'],
  ['뉴ㅅ', '저녁뉴스'],
  ['ข่าว', 'รายการข่าวเช้า'],
  ['समा', 'आज समाचार'],
  ['tieng viet', 'Tiếng Việt'],
  ['keepers', 'The Keeper’s Wife'],
  ["keeper's w", 'The Keeper’s Wife'],
  ['ete', 'L’Été'],
  ['mash', 'M*A*S*H'],
  ['spiderm', 'Spider-Man'],
  ['spider man', 'Spider-Man'],
])('%s finds %s', (query, name) => expect(score(query, name)).toBeGreaterThan(0));

test.each([
  ['alt', 'The Salt Meridian'],
  ['salt pepper', 'The Salt Meridian'],
  ['新联', '晚间新闻联播'],
  ['कम', 'काम'],
])('%s does not find %s', (query, name) => expect(score(query, name)).toBe(0));

test('a whole name beats its start, a whole word a part, and a phrase scattered words', () => {
  const names = [
    'Night Train',
    'The Night Train',
    'Night Train Home',
    'Night Trains',
    'Last Night Train',
    'Train by Night',
  ];
  const scores = names.map((name) => score('night train', name));
  expect(scores).toEqual([...new Set(scores)].sort((a, b) => b - a));
  expect(scores.at(-1)).toBeGreaterThan(0);
});

test('a name is found at every letter of typing it, in any script', () => {
  const letters = fc.constantFrom(...'aZ9 é-ßİıΣςЖйأةل新聞ドー한ก’.');
  fc.assert(
    fc.property(fc.array(letters, { minLength: 1, maxLength: 10 }), (typed) =>
      typed.every((_, at) => {
        const query = typed.slice(0, at + 1).join('');
        return !needleOf(query) || score(query, typed.join('')) > 0;
      }),
    ),
    { numRuns: 500, seed: 1 },
  );
});

test.each(['', '  ', '%_*', '"'])('%j is nothing to look for', (query) =>
  expect(needleOf(query)).toBeUndefined(),
);
