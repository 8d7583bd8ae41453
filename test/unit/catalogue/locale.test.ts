import { localise, preferredLocale } from '../../../src/headend/catalogue/locale';

const TEXT = { de: 'German', fr_CA: 'Canadian', fr: 'French', pt_BR: 'Brazilian', en: 'English' };

test.each([
  ['FR-ca', 'Canadian'],
  ['fr_BE', 'French'],
  ['pt_PT', 'Brazilian'],
  ['ja_JP', 'English'],
  ['constructor', 'English'],
  [undefined, 'English'],
])('the text for %s is %s', (locale, expected) => {
  expect(localise(TEXT, locale)).toBe(expected);
});

test('with neither the locale nor the default, the first text serves', () => {
  expect(localise({ sv: 'Swedish', de: 'German' }, 'fr')).toBe('Swedish');
  expect([localise({}), localise(undefined)]).toEqual(['', '']);
});

test.each([
  ['sv_se', 'sv_SE'],
  ['de;q=0.5, fr-CA, en;q=0.9', 'fr_CA'],
  ['fr;q=0, *', 'en_GB'],
  ['!!', 'en_GB'],
  [undefined, 'en_GB'],
])('Accept-Language %s asks for %s', (header, expected) => {
  expect(preferredLocale(header)).toBe(expected);
});
