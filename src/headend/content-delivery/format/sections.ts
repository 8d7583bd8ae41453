/** The sections of a rail, as a pages file writes them. */
import { Type, type Static, type TLiteral, type TObject, type TProperties } from '@sinclair/typebox';
import { TITLE_TYPES } from '../../../core/play-order';
import * as field from './fields';

const { Optional } = Type;
const { ID, listOf, oneOf, only, PICTURE, TEXT, whole, WORDS } = field;

const COMMON = {
  ...field.TARGETING,
  limit: Optional(whole(1, 10_000)),
  properties: Optional(field.PAIRS),
  contentLogo: Optional(field.CONTENT_LOGO),
};

function section<const Kind extends string, Fields extends TProperties>(
  kind: Kind,
  fields: Fields,
): TObject<{ kind: TLiteral<Kind> } & Fields & typeof COMMON> {
  return only({ kind: Type.Literal(kind), ...fields, ...COMMON });
}

const CATALOGUE_IDS = listOf(WORDS, 500, 1);
const CHANNELS = { group: Optional(WORDS), channels: Optional(CATALOGUE_IDS), product: Optional(WORDS) };
const HOURS = Type.Number({ exclusiveMinimum: 0, maximum: 336, description: 'above 0 and at most 336' });

/** The names that OpenTV gives an app's id on each platform, and two of Tenfoot's own. */
const APP_IDS = Type.Partial(
  only({
    stb_androidtv_package_id: WORDS,
    stb_linux_id: WORDS,
    integrated_linux_id: WORDS,
    mobile_android_package_id: WORDS,
    mobile_ios_bundle_id: WORDS,
    mobile_ios_store_id: WORDS,
    tizen_app_id: WORDS,
    webos_app_id: WORDS,
  }),
  { minProperties: 1, description: "the app's id on at least one platform" },
);

export const SECTION = Type.Union([
  section('curated', { items: CATALOGUE_IDS }),
  section('query', {
    from: Optional(oneOf('titles', 'channels')),
    filter: Optional(Type.Record(Type.String(), Type.Unknown())),
    sort: Optional(
      listOf(
        Type.Tuple([WORDS, Type.Union([Type.Literal(1), Type.Literal(-1)])], {
          description: 'a field and 1 or -1, such as ["Year", -1]',
        }),
        8,
      ),
    ),
  }),
  section('on-now', CHANNELS),
  section('channels', CHANNELS),
  section('catch-up', CHANNELS),
  section('coming-up', { category: Optional(WORDS), hours: HOURS }),
  section('on-demand', {
    category: Optional(WORDS),
    tag: Optional(WORDS),
    types: Optional(listOf(oneOf(...TITLE_TYPES), TITLE_TYPES.length, 1)),
    sort: Optional(oneOf('editorial', 'name', 'newest', 'popular', 'last-chance')),
    product: Optional(WORDS),
  }),
  section('recommended', {}),
  section('continue-watching', {}),
  section('favourites', { list: Optional(oneOf('my-list', 'channels')) }),
  section('purchases', {}),
  section('banner', field.BANNER),
  section('ad', {
    slot: Optional(ID),
    server: Optional(field.ADDRESS),
    refreshSeconds: Optional(whole(0, 86_400)),
    picture: Optional(PICTURE),
  }),
  section('app', {
    title: TEXT,
    ids: APP_IDS,
    colour: Optional(
      Type.String({ pattern: '^#[0-9A-Fa-f]{6}$', description: 'a colour such as "#204080"' }),
    ),
    picture: Optional(PICTURE),
  }),
  section('component', {
    type: ID,
    instance: WORDS,
    settings: Optional(field.SETTINGS),
    picture: Optional(PICTURE),
  }),
  section('collection', { collection: ID }),
]);

export type Section = Static<typeof SECTION>;
export type SectionOf<Kind extends Section['kind']> = Extract<Section, { kind: Kind }>;
