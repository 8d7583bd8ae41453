import { Type, type Static } from '@sinclair/typebox';
import type { FastifyReply } from 'fastify';
import { DAY, SECOND } from '../../core/time';
import type { Description, Pictures as PictureIds } from '../catalogue/model';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { Pictures } from './pictures';
import { MAX_SIDE, sizeOf, type Format } from './resize';
import { IMAGES_PATH } from './urls';

type Table = 'channels' | 'series' | 'contents' | 'programmes';

const TABLES = new Map<string, Table[]>([
  ['channel', ['channels']],
  ['series', ['series']],
  ['movie', ['contents', 'programmes']],
  ['tv', ['programmes', 'contents']],
  ['sports', ['programmes', 'contents']],
]);

const ROLES = new Map<string, keyof PictureIds>([
  ['logo', 'logo'],
  ['poster', 'poster'],
  ['cleanposter', 'cleanPoster'],
  ['still', 'still'],
  ['card', 'card'],
  ['banner', 'card'],
  ['backdrop', 'backdrop'],
  ['bannermain', 'backdrop'],
]);

const FORMATS = new Map<string, Format>([
  ['jpeg', 'jpeg'],
  ['jpg', 'jpeg'],
  ['png', 'png'],
  ['webp', 'webp'],
]);

const side = Type.Optional(Type.Integer({ minimum: 1, maximum: MAX_SIDE }));
const LOOK = Type.Object({
  width: side,
  height: side,
  aspect: Type.Optional(
    Type.String({ pattern: '^[1-9]\\d{0,3}[x:][1-9]\\d{0,3}$', description: 'Such as 16x9.' }),
  ),
  imageFormat: Type.Optional(Type.String({ description: 'jpeg (the default), png or webp.' })),
});

const PICTURE: object = {
  200: {
    description: 'The picture.',
    content: Object.fromEntries([...FORMATS.values()].map((format) => [`image/${format}`, { schema: {} }])),
  },
};

function choose<Value>(name: string, written: string, choices: Map<string, Value>): Value {
  const value = choices.get(written.toLowerCase());
  if (value) return value;
  throw new Refusal(400, 'bad-request', `${name} must be one of ${[...choices.keys()].join(', ')}.`);
}

async function picturesOf(db: Db, tables: Table[], id: string): Promise<PictureIds | undefined> {
  const lookups = tables.map((table) => db.selectFrom(table).select('details').where('id', '=', id));
  const showing = db.selectFrom('programmes').select('details').where('content_id', '=', id).limit(1);
  for (const lookup of tables.includes('programmes') ? [...lookups, showing] : lookups) {
    const row = await lookup.executeTakeFirst();
    if (row) return (JSON.parse(row.details) as Description).pictures;
  }
  return undefined;
}

/** Gives a picture's bytes, and sets the reply's type and lifetime. */
export type PictureById = (id: string, look: Static<typeof LOOK>, reply: FastifyReply) => Promise<Buffer>;

/** OpenTV's image service. It takes no token, so it resolves the catalogue's ids and never an address. */
export function registerImages(api: Api, headend: Headend): PictureById {
  const { db } = headend;
  const pictures = new Pictures(headend, (err) => api.log.warn({ err }, 'A picture could not be cached'));
  const config = { access: 'public' } as const;
  const schema = { tags: ['Images'], querystring: LOOK, response: PICTURE };

  async function picture(
    id: string | undefined,
    look: Static<typeof LOOK>,
    reply: FastifyReply,
  ): Promise<Buffer> {
    const format = choose('imageFormat', look.imageFormat ?? 'jpeg', FORMATS);
    const size = sizeOf(look);
    const row =
      id && (await db.selectFrom('images').select('origin').where('id', '=', id).executeTakeFirst());
    if (!row) throw new Refusal(404, 'not-found', 'The catalogue has no such picture.');
    const bytes = await pictures.get(JSON.parse(row.origin), size, format);
    reply.type(`image/${format}`).header('cache-control', `public, max-age=${DAY / SECOND}`);
    return bytes;
  }

  const byId = Type.Object({ imageId: Type.String() });
  api.get(
    `${IMAGES_PATH}/imageid/:imageId`,
    { config, schema: { ...schema, summary: 'A picture, by its id', params: byId } },
    ({ params, query }, reply) => picture(params.imageId, query, reply),
  );

  const byOwner = Type.Object({ contentType: Type.String(), id: Type.String(), imageType: Type.String() });
  api.get(
    `${IMAGES_PATH}/:contentType/:id/:imageType`,
    { config, schema: { ...schema, summary: 'A picture of a channel, series or content', params: byOwner } },
    async ({ params, query }, reply) => {
      const role = choose('imageType', params.imageType, ROLES);
      const ids = await picturesOf(db, choose('contentType', params.contentType, TABLES), params.id);
      return picture(ids?.[role], query, reply);
    },
  );
  return picture;
}
