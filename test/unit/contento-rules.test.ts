import {
  defaultEpisode,
  episodeToPlay,
  groupingOf,
  keepWatching,
  presented,
  queueAfter,
  skipsToNext,
  TITLE_TYPES,
  type TitleType,
} from '../../src/core/play-order';
import { voiceOf } from '../../src/headend/contento/names';
import { episodeName } from '../../src/headend/contento/rules/episode-name';
import {
  LIVE_SPORT,
  MISSING_IMAGE,
  pickImage,
  pickLogotype,
  type Shape,
} from '../../src/headend/contento/rules/image-chains';
import { freeSlug, slugOf } from '../../src/headend/contento/rules/slug';

describe('the behaviour grid', () => {
  const END = 'end screen';
  const episodesOf = (type: TitleType) =>
    (type === 'Single' ? ['only'] : ['old', 'mid', 'new']).map((id) => ({ id }));
  const after = (type: TitleType, id: string, child = false) =>
    queueAfter(type, episodesOf(type), id, child)[0]?.id ?? END;
  const middle = (type: TitleType) => (type === 'Single' ? 'only' : 'mid');
  const last = (type: TitleType) => ({ Single: 'only', KidsTvShow: 'old' })[type as string] ?? 'new';
  const keep = (type: TitleType, finished: boolean) =>
    keepWatching(
      type,
      episodesOf(type),
      { id: { Single: 'only', KidsTvShow: 'new' }[type as string] ?? 'old', finished },
      false,
    )?.id;

  // prettier-ignore
  const GRID: [string, (type: TitleType) => unknown, unknown[]][] = [
    // TvShow, KidsTvShow, Single, CurrentAffairs, TvSeries, KidsTvSeries
    ['with no history', (type) => defaultEpisode(type, episodesOf(type))?.id, ['new', 'new', 'only', 'new', 'old', 'new']],
    ['after an episode', (type) => after(type, middle(type)), ['new', 'old', END, 'new', 'new', 'new']],
    ['after the last', (type) => after(type, last(type)), [END, 'new', END, END, END, END]],
    ['after the last, for a child', (type) => after(type, last(type), true), ['old', 'new', END, END, END, END]],
    ['skip-to-next', skipsToNext, [false, true, false, false, true, true]],
    ['listed first', (type) => presented(type, episodesOf(type))[0]!.id, ['new', 'new', 'only', 'new', 'old', 'new']],
    ['grouping', (type) => groupingOf(type, false), ['productionPeriod', 'season', 'none', 'productionPeriod', 'season', 'season']],
    ['grouping with custom sections', (type) => groupingOf(type, true), ['section', 'section', 'none', 'section', 'section', 'section']],
    ['keep watching, after the first', (type) => keep(type, true), ['mid', 'mid', undefined, 'new', 'mid', 'mid']],
    ['keep watching, within the first', (type) => keep(type, false), ['old', 'new', 'only', 'new', 'old', 'old']],
  ];
  const cells = GRID.flatMap(([row, read, values]) =>
    TITLE_TYPES.map((type, at) => [row, type, values[at], read] as const),
  );
  test.each(cells)('%s: %s gives %s', (_row, type, expected, read) => expect(read(type)).toBe(expected));

  test('current affairs has nothing to keep watching once the latest is seen', () => {
    expect(
      keepWatching('CurrentAffairs', episodesOf('CurrentAffairs'), { id: 'new', finished: true }, false),
    ).toBeUndefined();
  });

  test.each([
    ['no history', undefined, 'old'],
    ['an episode begun', { id: 'mid', finished: false }, 'mid'],
    ['an episode finished', { id: 'mid', finished: true }, 'new'],
    ['the last finished', { id: 'new', finished: true }, 'old'],
    ['an episode that is gone', { id: 'gone', finished: false }, 'old'],
  ])("a series' play button, with %s", (_case, watched, expected) => {
    expect(episodeToPlay('TvSeries', episodesOf('TvSeries'), watched, false)?.id).toBe(expected);
  });

  test.each(TITLE_TYPES)('a %s with no episodes has nothing to play', (type) => {
    const watched = { id: 'old', finished: true };
    expect([episodeToPlay(type, [], watched, true), queueAfter(type, [], 'old', true)]).toEqual([
      undefined,
      [],
    ]);
  });

  test('nothing follows an episode that the title no longer has', () =>
    expect(after('KidsTvShow', 'gone')).toBe(END));
});

describe('episode names', () => {
  const at = (iso: string) => Date.parse(iso) / 1000;
  const PLAIN = {
    single: false,
    programTitle: 'Dox',
    alternativeTitle: '',
    officialTitle: '',
    episodic: false,
    timeFocused: false,
    number: 2,
    airsAt: at('2023-01-13T20:00Z'),
  };
  function named(facts: object, locale = 'sv_SE', now = '2023-01-20T12:00Z') {
    const { words, calendar } = voiceOf(locale, 'Europe/Stockholm', at(now));
    return episodeName({ ...PLAIN, ...facts }, words, calendar);
  }
  const timed = (iso: string) => ({ timeFocused: true, officialTitle: 'Kul', airsAt: at(iso) });

  test.each([
    [
      1,
      { single: true, alternativeTitle: 'Apollo', episodic: true, officialTitle: 'Kul' },
      'Apollo',
      'Apollo',
    ],
    [1, { single: true, timeFocused: true }, 'Dox', 'Dox'],
    [2, { episodic: true, officialTitle: 'Kul', timeFocused: true }, '2. Kul', '2. Kul'],
    [3, { episodic: true, timeFocused: true }, 'Avsnitt 2', 'Episode 2'],
    [4, { officialTitle: 'Kul' }, 'Kul', 'Kul'],
    [5, timed('2023-01-19T20:00Z'), 'Igår 21:00', 'Yesterday 21:00'],
    [5, timed('2023-01-20T05:30Z'), 'Idag 06:30', 'Today 06:30'],
    [5, timed('2023-01-21T22:59Z'), 'Imorgon 23:59', 'Tomorrow 23:59'],
    [6, timed('2023-01-21T23:00Z'), 'Sön 22 jan 00:00', 'Sun 22 Jan 00:00'],
    [6, timed('2023-01-13T20:00Z'), 'Fre 13 jan 21:00', 'Fri 13 Jan 21:00'],
    [7, {}, 'Avsnitt 2', 'Episode 2'],
    [7, { timeFocused: true, airsAt: undefined }, 'Avsnitt 2', 'Episode 2'],
  ])('rule %i: %j', (_rule, facts, swedish, english) => {
    expect([named(facts), named(facts, 'en_GB')]).toEqual([swedish, english]);
  });

  test("days are the service's calendar days, through a change of the clocks", () => {
    expect(named(timed('2023-01-20T22:30Z'), 'sv', '2023-01-20T23:05Z')).toBe('Igår 23:30');
    expect(named(timed('2023-03-26T22:10Z'), 'sv', '2023-03-25T22:50Z')).toBe('Mån 27 mar 00:10');
  });
});

describe('image fallbacks', () => {
  const CHAINS: Record<Shape, string[]> = {
    wide: ['wide', 'cleanWide', 'screenCapture', 'parent wide'],
    portrait: ['portrait', 'cleanPortrait', 'parent portrait', 'wide', 'cleanWide', 'screenCapture'],
    cleanWide: ['cleanWide', 'wide', 'screenCapture', 'parent cleanWide'],
    cleanPortrait: [
      'cleanPortrait',
      'portrait',
      'parent cleanPortrait',
      'wide',
      'cleanWide',
      'screenCapture',
    ],
  };
  /** Each picture's id is its own name. */
  function pick(shape: Shape, present: string[], tags: string[]) {
    const given = (names: string[]) =>
      Object.fromEntries(names.map((name) => [name.replace('parent ', ''), name]));
    const inherited = present.filter((name) => name.startsWith('parent'));
    return pickImage(
      shape,
      { ...given(present.filter((name) => !inherited.includes(name))), tags },
      given(inherited),
    ).id;
  }
  const steps = Object.entries(CHAINS).flatMap(([shape, chain]) =>
    [...chain, MISSING_IMAGE].map((step, at) => [shape as Shape, step, chain.slice(at)] as const),
  );

  test.each(steps)('%s of live sport falls back to %s', (shape, step, left) => {
    expect(pick(shape, left, [LIVE_SPORT])).toBe(step);
  });

  test.each(steps.filter(([, step]) => step === 'screenCapture'))(
    '%s of anything else passes over %s',
    (shape, _step, left) => {
      expect(pick(shape, left, ['Sport'])).toBe(left[1] ?? MISSING_IMAGE);
    },
  );

  test("a title's wide picture is an episode's portrait only as a last resort", () => {
    expect(pick('portrait', ['parent wide', 'cleanWide'], [])).toBe('cleanWide');
    expect(pick('portrait', ['parent wide'], [])).toBe('parent wide');
  });

  test('a logotype is itself, or null', () => {
    expect([pickLogotype({ logotype: 'logo' })?.id, pickLogotype({ wide: 'wide' })]).toEqual(['logo', null]);
  });

  test('only lettered pictures are key art', () => {
    expect([
      pickImage('cleanWide', { wide: 'a' }).keyart,
      pickImage('wide', { cleanWide: 'a' }).keyart,
    ]).toEqual([true, false]);
  });
});

describe('slugs', () => {
  test.each([
    ['"Här är vi" - Åsa Öst', 'har-ar-vi-asa-ost'],
    ["Go'kväll", 'gokvall'],
    ['Go’kväll', 'gokvall'],
    ['Guld-Greta  -  en saga!', 'guld-greta-en-saga'],
    ['Scott & Bailey', 'scott-och-bailey'],
    ['R&B 2:a (1999)', 'r-och-b-2-a-1999'],
    ['Smørrebrød på Straße', 'smorrebrod-pa-strasse'],
    ['Мой дом', 'мой-дом'],
    ['?!', ''],
  ])('%s is %s', (name, slug) => expect(slugOf(name)).toBe(slug));

  test('a clash takes the first free number', () => {
    expect(freeSlug('a', (slug) => ['a', 'a-1'].includes(slug))).toBe('a-2');
  });
});
