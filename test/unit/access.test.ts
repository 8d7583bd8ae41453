import { decide } from '../../src/core/access';
import { HOUR } from '../../src/core/time';

const NOW = 1_800_000_000_000;
const channel = (more = {}) => ({ kind: 'channel', id: 'c', products: [], ...more }) as any;
const film = (more = {}) => ({ kind: 'film', id: 'f', products: [], ...more }) as any;
const programme = (startsIn: number, more = {}) =>
  ({
    kind: 'programme',
    id: 'p',
    products: [],
    start: NOW + startsIn,
    end: NOW + startsIn + HOUR,
    ...more,
  }) as any;
const paid = channel({ products: ['pack'] });

it.each([
  ['a channel with no products', channel(), undefined, [], 'watch free'],
  ['a channel whose product is held', paid, paid, ['pack'], 'watch held'],
  ['a channel whose product is not', paid, paid, ['other'], 'buy not-held pack'],
  ['a channel before the rights are known', paid, paid, null, 'watch held'],
  ['a programme that follows its channel', programme(0), paid, [], 'buy not-held pack'],
  [
    'an event on a channel that is held',
    programme(0, { products: ['ppv'] }),
    paid,
    ['pack'],
    'buy not-held ppv',
  ],
  [
    'an event that is held, on one that is not',
    programme(0, { products: ['ppv'] }),
    paid,
    ['ppv'],
    'watch held',
  ],
  ['an event to come', programme(HOUR, { products: ['ppv'] }), paid, [], 'buy not-held ppv'],
  [
    'an event to come that is held',
    programme(HOUR, { products: ['ppv'] }),
    paid,
    ['ppv'],
    'unavailable not-yet',
  ],
  ['an event that is gone', programme(-HOUR, { products: ['ppv'] }), paid, [], 'unavailable ended'],
  ['a film with one of its products held', film({ products: ['a', 'b'] }), undefined, ['b'], 'watch held'],
  ['a film at the age limit', film({ age: 12 }), undefined, [], 'watch free'],
  ['a film above it', film({ age: 13 }), undefined, [], 'pin age'],
  ['a film above it that is not held', film({ age: 13, products: ['a'] }), undefined, [], 'buy not-held a'],
  ['an unrated programme on a rated channel', programme(0), channel({ age: 16 }), [], 'pin age'],
  ['a mild programme on a rated channel', programme(0, { age: 7 }), channel({ age: 16 }), [], 'watch free'],
  ['any programme on an adult channel', programme(0, { age: 7 }), channel({ adult: true }), [], 'pin adult'],
])('decides on %s', (_what, item, on, held, expected) => {
  const { action, reason, products } = decide(item, on, { held, ageLimit: 12 }, NOW);
  expect([action, reason, ...products].join(' ')).toBe(expected);
});
