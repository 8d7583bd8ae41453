/** A pages file: all of a service's pages, rails and pack collections. docs/pages.md describes it. */
import { Type, type Static } from '@sinclair/typebox';
import { RECURRENCES } from '../../../core/offers';
import { localise } from '../../catalogue/locale';
import type { Localised } from '../../catalogue/model';
import * as field from './fields';
import { SECTION } from './sections';

const { Optional } = Type;
const { ID, listOf, oneOf, only, PAIRS, PICTURE, SETTINGS, TARGETING, TEXT, WORDS } = field;

export const RAIL = only({
  id: ID,
  title: Optional(TEXT),
  blueprint: Optional(Type.Union([WORDS, Type.Null()], { description: "an instance's name, or null" })),
  settings: Optional(SETTINGS),
  sections: Optional(listOf(SECTION, 200)),
  branding: Optional(only({ name: TEXT, picture: PICTURE })),
  logo: Optional(PICTURE),
  contentLogo: Optional(field.CONTENT_LOGO),
  androidChannels: Optional(WORDS),
  properties: Optional(PAIRS),
  ...TARGETING,
});
export type Rail = Static<typeof RAIL>;

const RAILS = Optional(listOf(RAIL, 200));

export const PAGE = Type.Recursive((page) =>
  only({
    id: ID,
    title: TEXT,
    icon: Optional(ID),
    opens: Optional(oneOf('page', 'guide', 'live', 'search', 'settings')),
    menu: Optional(Type.Boolean()),
    tabs: Optional(Type.Boolean()),
    rails: RAILS,
    pages: Optional(listOf(page, 100)),
    properties: Optional(PAIRS),
    ...TARGETING,
  }),
);
export type Page = Static<typeof PAGE>;

/** With `products` it makes a product that bundles them. Without, it names one that exists. */
const PACK = only({
  id: WORDS,
  page: Optional(ID),
  products: Optional(listOf(WORDS, 200, 1)),
  title: Optional(TEXT),
  description: Optional(TEXT),
  terms: Optional(TEXT),
  picture: Optional(PICTURE),
  price: Optional(
    Type.String({
      pattern: '^\\d{1,9}(\\.\\d{1,4})? [A-Z]{3}$',
      description: 'an amount and a currency, such as "12.99 EUR"',
    }),
  ),
  recurrence: Optional(oneOf(...RECURRENCES)),
});
export type Pack = Static<typeof PACK>;

const COLLECTION = only({
  id: ID,
  title: TEXT,
  description: Optional(TEXT),
  picture: PICTURE,
  backdrop: Optional(PICTURE),
  purchaseText: Optional(TEXT),
  buyButton: Optional(oneOf('header', 'rail')),
  packs: listOf(PACK, 50, 1),
  rails: RAILS,
  ...TARGETING,
});
export type Collection = Static<typeof COLLECTION>;

const BLUEPRINT = only({ settings: Optional(SETTINGS), instances: Type.Record(Type.String(), SETTINGS) });

export const PAGES_FILE = only({
  tenfootPages: Type.Literal(1, { description: '1, the version of the format' }),
  pages: listOf(PAGE, 100, 1),
  collections: Optional(listOf(COLLECTION, 100)),
  blueprints: Optional(Type.Record(Type.String(), BLUEPRINT, { maxProperties: 100 })),
  ads: Optional(Type.Record(Type.String(), listOf(only(field.BANNER), 50, 1), { maxProperties: 100 })),
  pictures: Optional(Type.Record(Type.String(), Type.String({ minLength: 1 }), { maxProperties: 500 })),
});
/** Once it is stored, its `pictures` are ids of the image service. */
export type PagesFile = Static<typeof PAGES_FILE>;

export const localised = (text: field.Text): Localised => (typeof text === 'string' ? { '': text } : text);

export const say = (text: field.Text | undefined, locale?: string): string =>
  text === undefined ? '' : localise(localised(text), locale);

/** By a name that the operator chose, which may be `constructor`. */
export function named<Value>(table: Record<string, Value> | undefined, name: string): Value | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

export const everyPage = (pages: Page[] = []): Page[] =>
  pages.flatMap((page) => [page, ...everyPage(page.pages)]);
