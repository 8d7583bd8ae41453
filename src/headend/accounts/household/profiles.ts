/** OpenTV's User Profiles and rating thresholds, as views of the account's users. */
import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { Type, type Static } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import type { WireProfile } from '../../../wire/adm';
import { Refusal } from '../../errors';
import type { Headend } from '../../headend';
import type { Api, Viewer } from '../../server/api';
import { badRequest, checked, UNCHECKED } from '../fields';
import { pickUser } from '../find';
import { PREFERENCES, thresholdsOf, type UserChange } from '../manage/user-fields';
import { addUser, changeUser, removeUser } from '../manage/users';
import type { UserRow } from '../model';
import { needsPin } from '../pins';
import { hashIfGiven } from '../secrets';
import { callerOf, demandSuperUser, ONE_CHANGED, pageOf, refuseChild, route } from './caller';
import { BY_ID, MODIFIED, NEW_PROFILE, PAGING, PROFILE, PROFILE_EDIT, setOf } from './schemas';

type Edit = Static<typeof PROFILE_EDIT>;

const PROFILES = '/userprofiles/v1/user/userprofiles';
const CONTROL = '/adm/v1/user/accounts/parentalControl';
const BY_BODY = Type.Object(
  {},
  { additionalProperties: Type.String(), description: 'A code for each ratings body.' },
);
/** Where the operator has set no limit. */
const MOST_PROFILES = 20;
const OWN_FIELDS = ['name', 'pinPromptRequired', ...Object.keys(PREFERENCES)];

export function profileOf(user: UserRow, me: UserRow): WireProfile {
  const { iconName, language, preferredAudioLanguage, preferredSubtitleLanguage } = JSON.parse(user.details);
  return {
    _id: String(user.uid),
    accountId: String(user.account_uid),
    name: user.name,
    default: user.is_default === 1,
    childProfile: user.child === 1,
    pinPromptRequired: user.pin_prompt === 1,
    ...{ iconName, language, preferredAudioLanguage, preferredSubtitleLanguage },
    ratingsThresholds: thresholdsOf(user),
    ageLimit: user.age_limit,
    type: user.type,
    purchaseAbility: user.child ? 'DENIED' : user.purchase_ability,
    loginId: user.password_hash && (me.type === 'SUP' || me.uid === user.uid) ? user.login_id : undefined,
    pinToEnter: needsPin(me, user),
  };
}

/** Without the fields that it does not know, so that none of the operator's can be set from here. */
function changeOf(edit: Edit): UserChange {
  const { default: defaultUser, ...change } = Value.Clean(PROFILE_EDIT, { ...edit }) as Edit;
  return { ...change, defaultUser };
}

function checkEdit(me: UserRow, user: UserRow, edit: Edit): void {
  refuseChild(me);
  if (edit.pin && user.uid === me.uid)
    throw badRequest('Change your own PIN with changePin, which takes the old one.');
  const before: Record<string, unknown> = { ...profileOf(user, me) };
  const changed = Object.entries(edit).filter(
    ([name, value]) => name in PROFILE_EDIT.properties && !isDeepStrictEqual(value, before[name]),
  );
  if (user.uid !== me.uid || changed.some(([name]) => !OWN_FIELDS.includes(name))) demandSuperUser(me);
}

export function registerProfiles(api: Api, headend: Headend): void {
  const { db } = headend;

  async function edit(viewer: Viewer, id: string | undefined, body: unknown): Promise<WireProfile> {
    const { me, users } = await callerOf(db, viewer);
    const given = checked(PROFILE_EDIT, body);
    const permit = (all: UserRow[], user: UserRow): void => checkEdit(pickUser(all, me.uid), user, given);
    // Once before a PIN is hashed, and again under the account's lock.
    permit(users, pickUser(users, id ?? me.uid));
    const user = await changeUser(headend, me.account_uid, id ?? me.uid, changeOf(given), permit);
    return profileOf(user, user.uid === me.uid ? user : me);
  }

  api.get(
    PROFILES,
    route("List the account's profiles", setOf(PROFILE), { querystring: PAGING }),
    async ({ viewer, query }) => {
      const { me, users } = await callerOf(db, viewer);
      return pageOf(
        users.map((user) => profileOf(user, me)),
        query,
      );
    },
  );
  api.post(
    PROFILES,
    { ...route('Add a profile', PROFILE, { body: NEW_PROFILE }, 201), ...UNCHECKED },
    async ({ viewer, body }, reply) => {
      const { me } = await callerOf(db, viewer);
      demandSuperUser(me);
      const given = checked(NEW_PROFILE, body);
      const user = { ...changeOf(given), name: given.name, loginId: `profile-${randomUUID()}` };
      const pin_hash = (await hashIfGiven(given.pin)) ?? me.pin_hash;
      return reply
        .code(201)
        .send(profileOf(await addUser(headend, me.account_uid, user, { pin_hash }, MOST_PROFILES), me));
    },
  );
  api.get(
    `${PROFILES}/:id`,
    route('Read a profile', PROFILE, { params: BY_ID }),
    async ({ viewer, params }) => {
      const { me, users } = await callerOf(db, viewer);
      return profileOf(pickUser(users, params.id), me);
    },
  );
  api.put(
    `${PROFILES}/:id`,
    {
      ...route('Change the given fields of a profile', PROFILE, { params: BY_ID, body: PROFILE_EDIT }),
      ...UNCHECKED,
    },
    ({ viewer, params, body }) => edit(viewer, params.id, body),
  );
  api.delete(
    `${PROFILES}/:id`,
    route('Remove a profile', MODIFIED, { params: BY_ID }),
    async ({ viewer, params }) => {
      const { me } = await callerOf(db, viewer);
      await removeUser(headend, me.account_uid, params.id, (users, user) => {
        demandSuperUser(pickUser(users, me.uid));
        if (user.uid === me.uid) throw new Refusal(409, 'profile-in-use', 'Change to another profile first.');
      });
      return ONE_CHANGED;
    },
  );

  api.get(
    `${CONTROL}/ratingsThresholds`,
    route("Read the active profile's rating thresholds", BY_BODY),
    async ({ viewer }) => {
      const thresholds = thresholdsOf((await callerOf(db, viewer)).me);
      return Object.fromEntries(thresholds.map((one) => [one.ratingsBody, one.ratingsThreshold]));
    },
  );
  api.put(
    `${CONTROL}/actions/updateRatingsThresholds`,
    route("Replace the active profile's rating thresholds", MODIFIED, { body: BY_BODY }),
    async ({ viewer, body }) => {
      const ratingsThresholds = Object.entries(body).map(([ratingsBody, ratingsThreshold]) => ({
        ratingsBody,
        ratingsThreshold,
      }));
      demandSuperUser((await callerOf(db, viewer)).me);
      await edit(viewer, undefined, { ratingsThresholds });
      return ONE_CHANGED;
    },
  );
}
