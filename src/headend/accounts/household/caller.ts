/** What the routes of a signed-on household share. */
import type { TSchema } from '@sinclair/typebox';
import type { Modified, ResourceSet } from '../../../wire/adm';
import type { Db } from '../../db/open';
import { Refusal } from '../../errors';
import type { Viewer } from '../../server/api';
import { pickUser, usersOf } from '../find';
import type { UserRow } from '../model';
import { userOf } from '../standing';

export const ONE_CHANGED: Modified = { matchedCount: 1, modifiedCount: 1 };

export function route<More extends object>(
  summary: string,
  answer: TSchema,
  more = {} as More,
  status = 200,
): { config: { access: 'viewer' }; schema: { tags: string[]; summary: string; response: object } & More } {
  return {
    config: { access: 'viewer' },
    schema: { tags: ['Household'], summary, response: { [status]: answer }, ...more },
  };
}

/** The active profile, and all of its account's. Refuses a guest. */
export async function callerOf(db: Db, viewer: Viewer): Promise<{ me: UserRow; users: UserRow[] }> {
  const { accountUid, userUid } = userOf(viewer);
  const users = await usersOf(db, accountUid);
  return { me: pickUser(users, userUid), users };
}

export function refuseChild({ child }: UserRow): void {
  if (child) throw new Refusal(403, 'child-profile', "A child's profile cannot change anything.");
}

export function demandSuperUser(me: UserRow): void {
  refuseChild(me);
  if (me.type !== 'SUP') throw new Refusal(403, 'super-user-needed', 'Only a super-user can do that.');
}

export function pageOf<Resource>(
  all: Resource[],
  { limit = all.length, page = 1 }: { limit?: number; page?: number } = {},
): ResourceSet<Resource> {
  return { totalRecords: all.length, resourceSet: all.slice((page - 1) * limit, page * limit) };
}
