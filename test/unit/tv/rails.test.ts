/** Where tiles lie, how the focus moves among them, and how a long rail is paged. */
import fc from 'fast-check';
import type { Key } from '../../../src/core/keys';
import { linkTo, POSTERS, RATIO, tileOf, WIDE, type Layout, type MenuEntry } from '../../../src/core/pages';
import { SECOND } from '../../../src/core/time';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import type { LoadedPage } from '../../../src/tv/stores/pages';
import { Rail } from '../../../src/tv/stores/rail';
import { MenuCursor } from '../../../src/tv/ui/focus/menu-cursor';
import { PageVisit } from '../../../src/tv/ui/focus/page-visit';
import { geometryOf, VIEW_W } from '../../../src/tv/ui/focus/rail-geometry';
import { ManualHost } from '../../support/box';

type Tiled = Exclude<Layout, { kind: 'buttons' }>;

const tile = (id: string) => tileOf(linkTo({ to: 'page', pageId: id }, id, id));
const range = (count: number, from = 0) => Array.from({ length: count }, (_, index) => from + index);
const railOf = (id: string, layout: Layout, count = 30) =>
  new Rail({ id, title: id, layout, tiles: range(count).map((index) => tile(`${id}${index}`)) });
const banners = (across: number, ratio = 3): Tiled => ({ kind: 'banners', across, ratio });
const hero = (changes = {}): Tiled => ({
  kind: 'magazine',
  hero: RATIO.poster,
  heroFirst: true,
  heroRepeats: true,
  pattern: [RATIO.classic, RATIO.classic],
  inverted: false,
  ...changes,
});

const ratio = fc.constantFrom(...Object.values(RATIO));
const pattern = fc.array(ratio, { minLength: 1, maxLength: 4 });
const flag = fc.boolean();
const layouts: fc.Arbitrary<Tiled> = fc.oneof(
  fc.record({ kind: fc.constant('strip' as const), pattern, large: flag }),
  fc.record({ hero: ratio, heroFirst: flag, heroRepeats: flag, pattern, inverted: flag }).map(hero),
  fc.tuple(fc.integer({ min: 1, max: 3 }), fc.constantFrom(3, 4)).map((each) => banners(...each)),
);

function visitOf(rails: Rail[], more: Partial<LoadedPage> = {}) {
  const page = { title: '', rails, ...more };
  const visit = new PageVisit('page', () => 100);
  visit.update(page);
  /** Where the focus is after each key. */
  const walk = (keys: string) =>
    keys
      .split(' ')
      .map((key) => {
        visit.move(key as Key);
        visit.update(page);
        return visit.tile?.id;
      })
      .join(' ');
  return { visit, walk };
}

describe('a rail’s geometry', () => {
  const sizes = (layout: Layout, count: number) =>
    range(count).map((index) => {
      const { w, h, y } = geometryOf(layout as Tiled).box(index);
      return `${w}x${h}${y ? ' lower' : ''}`;
    });

  it('gives each blueprint a look of its own', () => {
    expect(sizes(WIDE, 1)).toEqual(['368x207']);
    expect(sizes({ kind: 'strip', pattern: [RATIO.wide, RATIO.poster] }, 3)).toEqual([
      '565x318',
      '212x318',
      '565x318',
    ]);
    expect(sizes({ kind: 'strip', pattern: [RATIO.poster], large: true }, 1)).toEqual(['267x400']);
    expect([1, 2, 3].flatMap((across) => [3, 4].flatMap((each) => sizes(banners(across, each), 1)))).toEqual([
      '1200x400',
      '1600x400',
      '794x265',
      '794x199',
      '517x172',
      '517x129',
    ]);
  });

  it('sets a hero before or after a grid of two rows, once or again and again', () => {
    const [big, upper, lower] = ['267x400', '248x186', '248x186 lower'];
    expect(sizes(hero(), 6)).toEqual([big, upper, lower, upper, lower, big]);
    expect(sizes(hero({ heroRepeats: false }), 6)).toEqual([big, upper, lower, upper, lower, upper]);
    expect(sizes(hero({ heroFirst: false }), 6)).toEqual([upper, lower, upper, lower, big, upper]);
    const inverted = hero({ pattern: [RATIO.classic, RATIO.wide], inverted: true });
    expect(sizes(inverted, 3)).toEqual([big, upper, '331x186 lower']);
  });

  it('never lays one tile over another', () => {
    fc.assert(
      fc.property(layouts, (layout) => {
        const geometry = geometryOf(layout);
        const overlap = (a: number, b: number) => {
          const [one, other] = [geometry.box(a), geometry.box(b)];
          const across = geometry.left(a) < geometry.right(b) && geometry.left(b) < geometry.right(a);
          return across && one.y < other.y + other.h && other.y < one.y + one.h;
        };
        expect(range(24).filter((a) => range(a).some((b) => overlap(a, b)))).toEqual([]);
      }),
    );
  });
});

describe('the focus on a page', () => {
  it('goes by position between unlike layouts, and keeps its column across a wide banner', () => {
    const rails = [
      railOf('p', POSTERS),
      railOf('b', banners(1, 4)),
      railOf('t', banners(3)),
      railOf('w', WIDE),
    ];
    expect(visitOf(rails).walk('right right right right right down down down')).toBe(
      'p1 p2 p3 p4 p5 b0 t2 w3',
    );
  });

  it('returns to the very tile, and like rails each keep their place', () => {
    expect(visitOf([railOf('p', POSTERS), railOf('b', banners(2))]).walk('right right down up')).toBe(
      'p1 p2 b0 p2',
    );
    expect(visitOf([railOf('a', WIDE), railOf('b', WIDE)]).walk('right down right up down')).toBe(
      'a1 b1 b2 a1 b2',
    );
  });

  it('keeps its row of a grid across a hero, and leaves the grid only from its edge', () => {
    const { walk } = visitOf([railOf('h', hero()), railOf('w', WIDE)]);
    expect(walk('right down right right right')).toBe('h1 h2 h4 h5 h7');
    expect(walk('up down down up')).toBe('h6 h7 w3 h7');
  });

  it('can reach every tile of any layout, and never leaves the screen', () => {
    const moves = fc.array(fc.constantFrom<Key>('left', 'right', 'right', 'up', 'down'), { maxLength: 40 });
    fc.assert(
      fc.property(layouts, layouts, fc.integer({ min: 1, max: 14 }), moves, (first, second, count, keys) => {
        const rails = [railOf('a', first, count), railOf('b', second, count)];
        const { visit } = visitOf(rails);
        for (const key of keys) {
          visit.move(key);
          const { geometry, index, first } = visit.cursor.on(visit.row!);
          expect(visit.tile).toBeDefined();
          expect(geometry.left(index)).toBeGreaterThanOrEqual(geometry.left(first));
          expect(geometry.right(index) - geometry.left(first)).toBeLessThanOrEqual(VIEW_W);
        }
        const paths = new Map<string, Key[]>([['a0', []]]);
        for (const path of paths.values()) {
          for (const key of ['right', 'down', 'up', 'left'] as const) {
            const id = visitOf([rails[0]])
              .walk([...path, key].join(' '))
              .split(' ')
              .pop()!;
            if (!paths.has(id)) paths.set(id, [...path, key]);
          }
        }
        expect(paths.size).toBe(count);
      }),
      { numRuns: 60 },
    );
  });

  it('stays on its tile when a rail comes in above and tiles come in before it', () => {
    const [late, rail] = [railOf('late', WIDE, 0), railOf('a', WIDE)];
    const { walk } = visitOf([late, rail]);
    expect(walk('right')).toBe('a1');
    late.heading = { ...late.heading, tiles: [tile('x')] };
    rail.heading = { ...rail.heading, tiles: [tile('new'), ...rail.tiles] };
    expect(walk('ok right up')).toBe('a1 a2 x');
  });

  it('starts under the tabs, comes to the open one, and stays on a tab whose page is loading', () => {
    const tabs = ['one', 'page', 'three'].map((pageId) => ({ pageId, title: pageId }));
    const { visit, walk } = visitOf([railOf('a', WIDE)], { tabs });
    expect(walk('ok up right down up right')).toBe('a0 page three a0 page three');
    visit.turnTo('three');
    visit.update(undefined);
    expect([visit.rails, visit.tile?.subject]).toMatchObject([
      [],
      { target: { pageId: 'three', current: true } },
    ]);
  });

  it('leads from each letter to its rail, and Back to that letter', () => {
    const { walk } = visitOf(
      ['A', 'B', 'C'].map((letter) => railOf(letter, WIDE)),
      { lettered: true },
    );
    expect(walk('up right right down up back')).toBe('A B C C0 B0 B');
  });
});

it('walks into and out of a nested menu, and opens at a nested page', () => {
  const entry = (id: string, ...children: MenuEntry[]): MenuEntry => ({
    id,
    title: id,
    icon: '',
    opens: 'page',
    children: children.length > 0 ? children : undefined,
  });
  const deep = entry('noir');
  const entries = [entry('home'), entry('films', entry('comedy'), entry('crime', deep))];
  const menu = new MenuCursor(() => entries);
  const after = (key: Key) => (menu.move(key), menu.path.map(({ id }) => id).join('/'));
  menu.open(deep);
  expect((['down', 'left', 'up', 'left', 'right', 'right'] as const).map(after)).toEqual([
    'films/crime/noir',
    'films/crime',
    'films/comedy',
    'films',
    'films/comedy',
    '',
  ]);
});

describe('a long rail', () => {
  function paged(ids: string[]) {
    const host = new ManualHost();
    const asked: number[] = [];
    const fetch = async (offset: number, limit: number) => {
      asked.push(offset);
      // '' is an item that could not be read.
      const tiles = ids
        .slice(offset, offset + limit)
        .filter(Boolean)
        .map(tile);
      return { value: { tiles, hasNext: offset + limit < ids.length }, maxAgeMs: 30 * SECOND };
    };
    const rail = new Rail({ id: 'r', title: '', layout: WIDE }, { runtime: createRuntime(host), fetch });
    /** Gives the offsets that were asked for. */
    const look = async (...places: number[]) => {
      for (const place of places) {
        rail.want(place, place + 10);
        await new Promise(setImmediate);
      }
      return asked.splice(0);
    };
    return { rail, host, look };
  }

  it('is paged onwards and back, with only the pages near the focus in memory', async () => {
    const { rail, look } = paged(range(200).map(String));
    expect(await look(...range(20).map((step) => step * 10))).toEqual(range(10).map((page) => page * 20));
    expect([rail.length, rail.tiles.length, rail.at(0)]).toEqual([200, 40, undefined]);
    expect(await look(165, 145, 125)).toEqual([140, 120]);
    expect(rail.at(125)?.id).toBe('125');
  });

  it('is asked for again after its max-age, and no sooner', async () => {
    const { host, look } = paged(['a']);
    await look(0);
    host.advance(30 * SECOND);
    expect(await look(0)).toEqual([]);
    host.advance(2 * SECOND);
    expect(await look(0)).toEqual([0]);
  });

  it('closes up over what is unreadable or comes twice, even a whole page of it', async () => {
    const { rail, look } = paged([
      ...Array<string>(20).fill(''),
      'a',
      ...Array<string>(19).fill(''),
      'a',
      'b',
    ]);
    await look(0, 0, 0);
    expect([rail.length, rail.at(0)?.id, rail.at(1)?.id]).toEqual([2, 'a', 'b']);
  });
});
