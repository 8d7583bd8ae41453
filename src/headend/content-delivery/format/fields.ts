/** The fields that the parts of a pages file share. A `description` ends the sentence "It must be…". */
import { Type, type Static, type TSchema, type TUnion, type TLiteral } from '@sinclair/typebox';
import { only } from '../../events/desk/ledger';

const { Optional } = Type;

export { only };

export function oneOf<const Values extends readonly string[]>(
  ...values: Values
): TUnion<TLiteral<Values[number]>[]> {
  return Type.Union(values.map((value) => Type.Literal(value)));
}

export const whole = (minimum: number, maximum: number): ReturnType<typeof Type.Integer> =>
  Type.Integer({ minimum, maximum, description: `a whole number from ${minimum} to ${maximum}` });

export const listOf = <Item extends TSchema>(
  item: Item,
  maxItems: number,
  minItems = 0,
): ReturnType<typeof Type.Array<Item>> =>
  Type.Array(item, { minItems, maxItems, description: `a list of ${minItems} to ${maxItems} entries` });

export const WORDS = Type.String({
  minLength: 1,
  maxLength: 1000,
  description: 'text of 1 to 1000 characters',
});

/** No full stop, which marks the templates that the head-end makes for packs. */
export const ID = Type.String({
  pattern: '^[A-Za-z0-9][\\w-]{0,63}$',
  description: 'up to 64 letters, digits, "-" and "_", starting with a letter or a digit',
});

export const ADDRESS = Type.String({
  pattern: '^https?://\\S+$',
  maxLength: 2000,
  description: 'an http or https address',
});

export const TEXT = Type.Union([WORDS, Type.Record(Type.String(), WORDS, { minProperties: 1 })], {
  description: 'text, or text by locale, such as {en: "Films", sv: "Filmer"}',
});
export type Text = Static<typeof TEXT>;

export const PAIRS = Type.Record(Type.String(), Type.String({ maxLength: 2000 }), { maxProperties: 50 });

const SCALAR = [Type.String({ maxLength: 2000 }), Type.Number(), Type.Boolean()];
/** The keys of an operator's own blueprint or component. */
export const SETTINGS = Type.Record(
  Type.String(),
  Type.Union([...SCALAR, listOf(Type.Union(SCALAR), 50)], {
    description: 'text, a number, true, false, or a list of those',
  }),
  { maxProperties: 50 },
);
export type Settings = Static<typeof SETTINGS>;

/** A name in the file's `pictures`, or the id of one of the catalogue's. */
export const PICTURE = WORDS;

const AUDIENCE = only({ devices: Optional(listOf(WORDS, 50, 1)), segments: Optional(listOf(ID, 50, 1)) });
export const TARGETING = { only: Optional(AUDIENCE), except: Optional(AUDIENCE) };
export type Targeted = Partial<Record<keyof typeof TARGETING, Static<typeof AUDIENCE>>>;

export const CONTENT_LOGO = only({
  picture: PICTURE,
  position: Optional(oneOf('top_left', 'top_right', 'bottom_left', 'bottom_right', 'center')),
  opacity: Optional(whole(0, 100)),
});
export type ContentLogo = Static<typeof CONTENT_LOGO>;

/** A banner or an advert. It leads to a page or to an address. */
export const BANNER = {
  title: TEXT,
  subtitle: Optional(TEXT),
  picture: PICTURE,
  page: Optional(ID),
  url: Optional(ADDRESS),
};
