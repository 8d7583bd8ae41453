import { Fault } from '../../../src/core/faults';
import { MINUTE } from '../../../src/core/time';
import { dayName, duration, position, trackNames } from '../../../src/tv/ui/format';
import { faultMessage } from '../../../src/tv/ui/messages';
import { hashOf, parseRoute } from '../../../src/tv/ui/routes';
import { t, useTranslations } from '../../../src/tv/ui/strings';
import { describeTile } from '../../../src/tv/ui/tile-words';

afterEach(() => useTranslations({}));

it('leaves a title as it is, whatever is in it', () => {
  expect(t('next', { title: '$& {time} $1', time: '20:00' })).toBe('Next  20:00  $& {time} $1');
});

it('takes words from the viewer’s table, and from English where that has none', () => {
  useTranslations({ today: 'Idag', tomorrow: 7 });
  expect([t('today'), t('tomorrow')]).toEqual(['Idag', 'Tomorrow']);
});

it('names days by the calendar', () => {
  const lateEvening = new Date(2031, 2, 12, 23, 50).getTime();
  const days = [11, 12, 13, 14].map((day) => dayName(new Date(2031, 2, day, 0, 5).getTime(), lateEvening));
  expect(days).toEqual(['Yesterday', 'Today', 'Tomorrow', 'Fri 14 Mar']);
});

it('writes lengths and positions', () => {
  expect([0.2, 59, 60, 95].map((minutes) => duration(minutes * MINUTE))).toEqual([
    '1 min',
    '59 min',
    '1 h',
    '1 h 35 min',
  ]);
  expect([65_000, 3_725_000].map(position)).toEqual(['1:05', '1:02:05']);
});

it('names a track’s language by any of its codes', () => {
  const tracks = ['swe', 'SV', 'ger', 'tlh'].map((language) => ({ language, assistive: language === 'SV' }));
  expect(trackNames(tracks, 'described')).toBe('Swedish, Swedish (audio description), German, TLH');
});

it('names the cause of a fault where it is known, with a code', () => {
  expect(faultMessage(new Fault('unsupported-stream', 'RTP'), [])).toMatchObject({
    body: expect.stringContaining('as RTP'),
    code: 'P40',
  });
  expect(faultMessage(new Fault('bad-answer', '', 503), []).code).toBe('N20-503');
});

it('reads deep links, and sends an unknown one home', () => {
  const odd = { to: 'live', id: 'a/b c#%' } as const;
  expect(parseRoute(hashOf(odd))).toEqual(odd);
  expect(['', '#guide', '#live/100%', '#page', '#nowhere'].map(parseRoute)).toEqual([
    { to: 'home' },
    { to: 'guide' },
    { to: 'live', id: '100%' },
    { to: 'home' },
    { to: 'home' },
  ]);
});

it('names an episode once above the rails', () => {
  const subject = { kind: 'film', title: 'Going Up', episodeTitle: 'Small Talk', synopsis: 'Owls.' };
  const said = (teaser?: object) => describeTile({} as never, { subject, teaser } as never, undefined, 0);
  expect(said().synopsis).toMatch(/^Small Talk\W+Owls\.$/);
  expect(said({ subheading: '2. Small Talk' })).toMatchObject({ facts: '2. Small Talk', synopsis: 'Owls.' });
});
