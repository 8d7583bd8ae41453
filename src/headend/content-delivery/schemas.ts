/** The shapes of `wire/content-delivery.ts`. */
import { Type, type TObject, type TSchema } from '@sinclair/typebox';
import { DESCRIPTION, PERIOD, REPLAY, someOf } from '../metadata/schemas';

const { Optional } = Type;
const text = Type.String();
const texts = Type.Array(text);
const properties = Type.Record(text, text);

const ITEM = someOf({
  id: text,
  playbackType: Type.String({ enum: ['live-event', 'channel', 'vod-ed'] }),
  contentType: text,
  serviceRef: text,
  period: PERIOD,
  duration: Type.Number(),
  productRefs: texts,
  ...REPLAY,
  ...DESCRIPTION,
});

export const RAIL = Type.Object({
  id: text,
  name: text,
  title: text,
  layout: Type.String({ enum: ['landscape', 'portrait'] }),
  properties,
  configurationProperties: Optional(someOf({ type: text, instance: text, tile_pattern: texts })),
  sections: Type.Array(Type.Object({ type: text, name: text, properties, contents: Type.Array(ITEM) })),
  hasNext: Type.Union([Type.Boolean(), Type.Null()]),
});

export const TEMPLATE = Type.Object({
  id: text,
  name: text,
  title: text,
  targets: texts,
  properties,
  rails: Type.Array(RAIL),
});

function templatesWith(child: TSchema): TObject {
  const title = Type.Union([text, Type.Null()]);
  const node = Type.Object({
    id: text,
    tenant: text,
    name: text,
    title,
    properties,
    children: Type.Array(child),
  });
  return Type.Object({ templates: Type.Array(node) });
}

export const TEMPLATE_LIST = templatesWith(text);
export const HIERARCHY = templatesWith(
  Type.Object({}, { additionalProperties: true, description: 'A template of the same shape.' }),
);

const template = Type.String({ description: "A template's id or name." });
export const TEMPLATE_PATH = Type.Object({ template });
export const RAIL_PATH = Type.Object({ template, railId: text });

const MAX_ITEMS = 500;
const limit = Optional(Type.Integer({ minimum: 1, maximum: MAX_ITEMS }));
const position = Optional(Type.Integer({ minimum: 0, maximum: 1_000_000 }));

export const RAIL_PAGING = Type.Object({
  limit,
  offset: position,
  page: Optional(Type.Integer({ minimum: 1, maximum: 1_000_000, description: 'From 1. Needs limit.' })),
});

export const TEMPLATE_PAGING = Type.Object({ limit, vLimit: limit, vOffset: position, vPage: position });
