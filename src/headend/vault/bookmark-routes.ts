import { Type } from '@sinclair/typebox';
import { DAY, SECOND } from '../../core/time';
import type { WireBookmark } from '../../wire/vault';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api, Viewer } from '../server/api';
import { BOOKMARK_LIFE_MS, bookmarksOf, deleteBookmarks, putBookmark, type Bookmark } from './bookmarks';
import { checkMetadata, config, datesOf, ID, METADATA, NAME, OWNER, ownerOf } from './calls';
import { pageOf, PAGING, tags, WORDS } from './calls';

const IN_PROGRESS = 'In Progress';
const LONGEST = (30 * DAY) / SECOND;

const ALL = Type.Object(OWNER);
const ONE = Type.Object({ ...OWNER, contentId: ID });
const BOOKMARK = Type.Object({
  contentType: Type.String({
    enum: ['vod-ed', 'vod', 'vod-ltcu', 'live-event', 'live-stcu-event', 'npvr-event'],
    default: 'vod-ed',
  }),
  position: Type.Number({ minimum: 0, maximum: LONGEST, description: 'Seconds.' }),
  name: NAME,
  tags: WORDS,
  metadata: METADATA,
});
const EXPIRES = Type.Object({
  expires: Type.Integer({
    minimum: 1,
    maximum: (10 * BOOKMARK_LIFE_MS) / SECOND,
    default: BOOKMARK_LIFE_MS / SECOND,
  }),
});
const LISTED = Type.Object({ ...PAGING, filter: Type.Optional(Type.String({ description: 'One tag.' })) });
const NARROWED = Type.Object({
  'metadata.seriesId': Type.Optional(Type.String()),
  'metadata.seasonId': Type.Optional(Type.String()),
});

function wireOf(viewer: Viewer, bookmark: Bookmark): WireBookmark {
  const { contentId, contentType, deviceId, notes, seriesId, durationMs } = bookmark;
  return {
    ...ownerOf(viewer),
    contentId,
    contentType,
    position: bookmark.offsetMs / SECOND,
    tags: [...(bookmark.finished ? [] : [IN_PROGRESS]), ...(notes.tags ?? [])],
    metadata: { ...notes.metadata, contentDuration: durationMs / SECOND, ...(seriesId && { seriesId }) },
    deviceId,
    name: notes.name,
    ...datesOf(bookmark.createdAt, bookmark.updatedAt),
  };
}

export function registerBookmarks(api: Api, { db, clock }: Headend, base: string): void {
  const [all, one] = [`${base}/bookmarks`, `${base}/bookmarks/:contentId`];
  const read = async (viewer: Viewer, ids?: string[]): Promise<WireBookmark[]> =>
    (await bookmarksOf(db, viewer, clock.now(), ids)).map((bookmark) => wireOf(viewer, bookmark));

  async function isKnown(id: string): Promise<boolean> {
    for (const table of ['contents', 'programmes'] as const) {
      if (await db.selectFrom(table).select('id').where('id', '=', id).executeTakeFirst()) return true;
    }
    return false;
  }

  api.get(
    all,
    { config, schema: { tags, summary: "The profile's bookmarks", params: ALL, querystring: LISTED } },
    async ({ viewer, query }) => {
      const found = (await read(viewer)).filter((each) => !query.filter || each.tags.includes(query.filter));
      return { bookmarks: pageOf(found, query), totalRecords: found.length };
    },
  );

  api.delete(
    all,
    {
      config,
      schema: {
        tags,
        summary: "Delete all bookmarks, or a series' or a season's",
        params: ALL,
        querystring: NARROWED,
      },
    },
    async ({ viewer, query }) => {
      const { 'metadata.seriesId': series, 'metadata.seasonId': season } = query;
      const ids = (await read(viewer))
        .filter(({ metadata }) => series === undefined || metadata.seriesId === series)
        .filter(({ metadata }) => season === undefined || metadata.seasonId === season)
        .map(({ contentId }) => contentId);
      await deleteBookmarks(db, viewer, ids);
      return { bookmarks: [], totalRecords: ids.length };
    },
  );

  api.get(
    one,
    { config, schema: { tags, summary: 'A bookmark, or 204 where there is none', params: ONE } },
    async ({ viewer, params }, reply) => {
      const [bookmark] = await read(viewer, [params.contentId]);
      if (bookmark) return bookmark;
      if (await isKnown(params.contentId)) return reply.code(204).send();
      throw new Refusal(404, 'not-found', 'There is no such content.');
    },
  );

  api.put(
    one,
    {
      config,
      schema: {
        tags,
        summary: 'Make or replace a bookmark',
        params: ONE,
        querystring: EXPIRES,
        body: BOOKMARK,
      },
    },
    async ({ viewer, params: { contentId }, query, body }) => {
      const { name, tags: given = [], metadata } = body;
      checkMetadata(metadata);
      const duration = Number(metadata?.contentDuration);
      const now = clock.now();
      await putBookmark(db, viewer, {
        contentId,
        contentType: body.contentType,
        seriesId: typeof metadata?.seriesId === 'string' ? metadata.seriesId : null,
        offsetMs: Math.round(body.position * SECOND),
        durationMs: duration > 0 && duration <= LONGEST ? Math.round(duration * SECOND) : 0,
        finished: !given.includes(IN_PROGRESS),
        updatedAt: now,
        expiresAt: now + query.expires * SECOND,
        notes: { name, tags: given.filter((tag) => tag !== IN_PROGRESS), metadata },
      });
      return (await read(viewer, [contentId]))[0];
    },
  );

  api.delete(
    one,
    { config, schema: { tags, summary: 'Delete a bookmark', params: ONE } },
    async ({ viewer, params: { contentId } }) => {
      const [bookmark] = await read(viewer, [contentId]);
      if (!bookmark) throw new Refusal(404, 'not-found', 'There is no such bookmark.');
      await deleteBookmarks(db, viewer, [contentId]);
      return bookmark;
    },
  );
}
