import { Type } from '@sinclair/typebox';
import type { WireFavourite, WireFavouritesList } from '../../wire/vault';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api, Viewer } from '../server/api';
import { checkMetadata, config, datesOf, ID, METADATA, NAME, OWNER, ownerOf } from './calls';
import { pageOf, PAGING, tags, WORDS } from './calls';
import {
  deleteFavourite,
  deleteList,
  itemsOf,
  listsOf,
  makeList,
  putFavourite,
  type List,
} from './favourites';

const ALL = Type.Object(OWNER);
const ONE = Type.Object({ ...OWNER, listId: ID });
const ITEM = Type.Object({ ...OWNER, listId: ID, contentId: ID });
const LIST = Type.Object({ name: NAME, tags: WORDS, metadata: METADATA });
const FAVOURITE = Type.Object({ contentType: NAME, name: NAME, categories: WORDS, metadata: METADATA });

function wireOf(viewer: Viewer, { id, name, details, created_at, updated_at }: List): WireFavouritesList {
  return { id, ...ownerOf(viewer), name, ...JSON.parse(details), ...datesOf(created_at, updated_at) };
}

export function registerLists(api: Api, { db, clock }: Headend, all: string): void {
  const [one, item] = [`${all}/:listId`, `${all}/:listId/content/:contentId`];

  async function ownList(viewer: Viewer, id: string): Promise<List> {
    const list = (await listsOf(db, viewer)).find((each) => each.id === id);
    if (!list) throw new Refusal(404, 'not-found', 'This profile has no such list.');
    return list;
  }

  api.get(
    all,
    { config, schema: { tags, summary: "The profile's lists", params: ALL } },
    async ({ viewer }) => {
      const favouritesLists = (await listsOf(db, viewer)).map((list) => wireOf(viewer, list));
      return { favouritesLists, totalRecords: favouritesLists.length };
    },
  );

  api.post(
    all,
    { config, schema: { tags, summary: 'Make a list, unless one has its name', params: ALL, body: LIST } },
    async ({ viewer, body: { name = '', tags = [], metadata = {} } }, reply) => {
      checkMetadata(metadata);
      const list = await makeList(db, viewer, name, { tags, metadata }, clock.now());
      return reply.code(201).send(wireOf(viewer, list));
    },
  );

  api.get(
    one,
    { config, schema: { tags, summary: "A list's items", params: ONE, querystring: Type.Object(PAGING) } },
    async ({ viewer, params, query }) => {
      const { id } = await ownList(viewer, params.listId);
      const found = (await itemsOf(db, id)).map(
        ({ createdAt, updatedAt, metadata = {}, ...rest }): WireFavourite => {
          return { favouriteListId: id, ...rest, metadata, ...datesOf(createdAt, updatedAt) };
        },
      );
      return { favourites: pageOf(found, query), totalRecords: found.length };
    },
  );

  api.delete(
    one,
    { config, schema: { tags, summary: 'Delete a list', params: ONE } },
    async ({ viewer, params }) => {
      const list = await ownList(viewer, params.listId);
      await deleteList(db, list.id);
      return wireOf(viewer, list);
    },
  );

  api.put(
    item,
    { config, schema: { tags, summary: 'Add to a list, or replace an item', params: ITEM, body: FAVOURITE } },
    async ({ viewer, params: { listId, contentId }, body: { contentType, name, categories, metadata } }) => {
      checkMetadata(metadata);
      await ownList(viewer, listId);
      await putFavourite(db, listId, { contentId, contentType, name, categories, metadata }, clock.now());
      return { favouriteListId: listId, contentId };
    },
  );

  api.delete(
    item,
    { config, schema: { tags, summary: 'Remove from a list', params: ITEM } },
    async ({ viewer, params: { listId, contentId } }) => {
      await ownList(viewer, listId);
      if (await deleteFavourite(db, listId, contentId, clock.now()))
        return { favouriteListId: listId, contentId };
      throw new Refusal(404, 'not-found', 'The list has no such item.');
    },
  );
}
