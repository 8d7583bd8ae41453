/** What the vault's calls share. */
import { Type } from '@sinclair/typebox';
import type { VaultMetadata } from '../../wire/vault';
import { Refusal } from '../errors';
import type { Viewer } from '../server/api';

const ACCOUNT = '/useractivityvault/v1/clientdata/account/:account';
const MOST_METADATA = 2000;

/** Older clients name no profile. Either way it is the token's. */
export const BASES = [`${ACCOUNT}/user/:userId`, ACCOUNT];

export const ID = Type.String({ minLength: 1, maxLength: 300 });
export const NAME = Type.Optional(Type.String({ maxLength: 500 }));
export const WORDS = Type.Optional(Type.Array(Type.String({ maxLength: 100 }), { maxItems: 20 }));
export const METADATA = Type.Optional(Type.Record(Type.String(), Type.Unknown()));
export const OWNER = {
  account: Type.String({ description: "The token's `accountId`, or `guest`." }),
  userId: Type.Optional(Type.String({ description: "The token's `userId`." })),
};
export const PAGING = {
  sort: Type.Optional(Type.String({ enum: ['contentId', 'modifiedDateAsc', 'modifiedDateDesc'] })),
  limit: Type.Optional(Type.Integer({ minimum: 1 })),
  offset: Type.Optional(Type.Integer({ minimum: 0 })),
  fields: Type.Optional(Type.String({ description: 'The names of the fields to send.' })),
};
export const config = { access: 'viewer' } as const;
export const tags = ['Vault'];

export function ownerOf({ accountUid, userUid }: Viewer): { account: string; userId: string } {
  return { account: String(accountUid ?? 'guest'), userId: String(userUid ?? '') };
}

/** A profile's history is its own: not even the household's super-user reads it. */
export function checkOwner(viewer: Viewer, named: { account: string; userId?: string }): void {
  const { account, userId } = ownerOf(viewer);
  if (named.account !== account)
    throw new Refusal(403, 'not-your-account', "This is not the token's account.");
  if ((named.userId ?? userId) !== userId) {
    throw new Refusal(403, 'not-your-profile', "This is not the token's profile.");
  }
}

export function checkMetadata(metadata: VaultMetadata = {}): void {
  if (JSON.stringify(metadata).length <= MOST_METADATA) return;
  throw new Refusal(400, 'bad-request', `metadata may be at most ${MOST_METADATA} characters of JSON.`);
}

export function datesOf(
  createdAt: number,
  updatedAt: number,
): { creationDate: string; modifiedDate: string } {
  return { creationDate: new Date(createdAt).toISOString(), modifiedDate: new Date(updatedAt).toISOString() };
}

export function pageOf(
  records: { contentId: string; modifiedDate: string }[],
  query: { sort?: string; limit?: number; offset?: number; fields?: string },
): object[] {
  const { sort, limit = Infinity, offset = 0 } = query;
  const key = sort === 'contentId' ? sort : 'modifiedDate';
  const direction = sort === 'modifiedDateDesc' ? -1 : 1;
  const sorted = sort
    ? records.toSorted((a, b) => direction * (Number(a[key] > b[key]) - Number(a[key] < b[key])))
    : records;
  const page = sorted.slice(offset, offset + limit);
  const fields: string[] | null | undefined = query.fields?.match(/\w+/g);
  if (!fields) return page;
  return page.map((record) =>
    Object.fromEntries(Object.entries(record).filter(([name]) => fields.includes(name))),
  );
}
