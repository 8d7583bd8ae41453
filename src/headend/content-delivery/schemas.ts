/** The shapes of `wire/content-delivery.ts`, as each route's schema. */
import { Type, type TObject, type TProperties, type TSchema } from '@sinclair/typebox';
import { DESCRIPTION, PERIOD, REPLAY } from '../metadata/schemas';

const { Optional } = Type;
const text = Type.String();
const texts = Type.Array(text);
const number = Type.Number();
const properties = Type.Record(text, text);

/** An operator's own blueprints and components, and the metadata server's records, have more keys than these. */
const atLeast = (keys: TProperties): TObject =>
  Type.Partial(Type.Object(keys), { additionalProperties: true });

const ITEM = atLeast({
  id: text,
  playbackType: Type.String({ enum: ['live-event', 'channel', 'vod-ed'] }),
  contentType: text,
  serviceRef: text,
  period: PERIOD,
  duration: number,
  position: number,
  productRefs: texts,
  badge: Type.String({ enum: ['free', 'entitled', 'not-entitled'] }),
  ...REPLAY,
  ...DESCRIPTION,
  purchaseText: text,
  purchasePrice: number,
  currency: text,
  recurrence: text,
});

const CONFIGURED = {
  name: text,
  properties,
  configurationProperties: Optional(atLeast({ type: text, instance: text })),
  extendedAttributes: Optional(Type.Array(atLeast({ type: text, instance: text, blueprintId: text }))),
};

const SECTION = Type.Object({
  type: Type.String({ enum: ['ContentItem', 'NonContentItem', 'PackCollectionItem'] }),
  ...CONFIGURED,
  contents: Type.Array(ITEM),
  collectionId: Optional(text),
  packId: Optional(text),
  includeTrailers: Optional(Type.Boolean()),
  trailerCount: Optional(Type.Integer()),
});

const RAIL_ANSWER = Type.Object({
  id: text,
  title: text,
  layout: Type.String({ enum: ['landscape', 'portrait'] }),
  blueprintId: Optional(text),
  ...CONFIGURED,
  sections: Type.Array(SECTION),
  hasNext: Type.Union([Type.Boolean(), Type.Null()]),
});

const MAX_ITEMS = 500;
const limit = Optional(Type.Integer({ minimum: 1, maximum: MAX_ITEMS }));
const position = Optional(Type.Integer({ minimum: 0, maximum: 1_000_000 }));
const template = Type.String({ description: "A template's id or name." });

function route(answer: TSchema, query: TProperties = {}, params?: TProperties): object {
  const parental = Optional(
    Type.Integer({ minimum: 0, description: 'Leaves out what is rated above this age.' }),
  );
  return {
    ...(params && { params: Type.Object(params) }),
    querystring: Type.Object({ ...query, parental }),
    response: { 200: answer },
  };
}

export const RAIL = route(
  RAIL_ANSWER,
  {
    limit,
    offset: position,
    page: Optional(Type.Integer({ minimum: 1, maximum: 1_000_000, description: 'From 1. Needs limit.' })),
  },
  { template, railId: text },
);

export const TEMPLATE = route(
  Type.Object({
    id: text,
    name: text,
    title: text,
    targets: texts,
    properties,
    rails: Type.Array(RAIL_ANSWER),
    hasNext: Type.Boolean(),
  }),
  { limit, vLimit: limit, vOffset: position, vPage: position },
  { template },
);

function templatesWith(child: TSchema): object {
  const title = Type.Union([text, Type.Null()]);
  const node = Type.Object({
    id: text,
    tenant: text,
    name: text,
    title,
    properties,
    children: Type.Array(child),
  });
  return route(Type.Object({ templates: Type.Array(node) }));
}

export const TEMPLATE_LIST = templatesWith(text);
export const HIERARCHY = templatesWith(
  Type.Object({}, { additionalProperties: true, description: 'A template of the same shape.' }),
);

export const PACKS = route(
  Type.Object({
    version: text,
    total_records: Type.Integer(),
    products: Type.Array(atLeast({ id: text, TitleForProduct: text, template_id: text })),
  }),
  { pack_collection: Type.String({ description: "The collection's id." }) },
);

export const AD = {
  params: Type.Object({ slot: text }),
  response: {
    200: Type.Object({
      id: text,
      title: text,
      subtitle: Optional(text),
      image: text,
      template_id: Optional(text),
      url: Optional(text),
    }),
  },
};
