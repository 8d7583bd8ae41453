import { Type, type Static } from '@sinclair/typebox';
import {
  clearable,
  FLAG,
  oneOf,
  only,
  optional,
  orNull,
  PIN,
  secret,
  shaped,
  text,
  whole,
  withoutNulls,
} from '../fields';
import type { UserRow } from '../model';

export const OLDEST = 21;
const LANGUAGE = shaped(
  /^[A-Za-z]{2,3}([_-][A-Za-z\d]{2,8}){0,2}$/,
  'a language code, such as en, fra or sv_SE',
);
export const THRESHOLD = Type.Object({ ratingsBody: text(20), ratingsThreshold: text(20) });

/** What a normal user may change of their own profile, beside its name and `pinPromptRequired`. */
export const PREFERENCES = clearable({
  iconName: text(50),
  language: LANGUAGE,
  preferredAudioLanguage: LANGUAGE,
  preferredSubtitleLanguage: LANGUAGE,
});

/** What an operator and a super-user can both set. */
export const PROFILE_FIELDS = {
  name: text(20),
  pin: PIN,
  type: oneOf(['SUP', 'NOR']),
  purchaseAbility: oneOf(['ALLOWED', 'DENIED']),
  childProfile: FLAG,
  pinPromptRequired: FLAG,
  ageLimit: orNull(whole(0, OLDEST)),
  ...PREFERENCES,
};

const BIRTH = clearable({ dateOfBirth: shaped(/^\d{4}-\d\d-\d\d$/, 'a date as yyyy-mm-dd') });
const ORIGIN = { originId: text(100), originKey: text(20) };
export const USER_DETAILS = { ...PREFERENCES, ...BIRTH, ...ORIGIN };

export const USER_CHANGE = only(
  optional({
    ...PROFILE_FIELDS,
    ...BIRTH,
    defaultUser: FLAG,
    password: orNull(secret(100)),
    ratingSpecification: THRESHOLD,
  }),
);

export const NEW_USER = only({
  ...USER_CHANGE.properties,
  ...optional({
    ...ORIGIN,
    hashSalt: Type.String({ maxLength: 100, description: 'up to 100 characters, which are ignored' }),
  }),
  loginId: text(100),
  name: PROFILE_FIELDS.name,
  pin: PIN,
});

export type Threshold = Static<typeof THRESHOLD>;
export type UserChange = Static<typeof USER_CHANGE> & { ratingsThresholds?: Threshold[] };
export type NewUser = Static<typeof NEW_USER>;

export function thresholdsOf({ details, age_limit }: UserRow): Threshold[] {
  const plain = age_limit === null ? [] : [{ ratingsBody: 'AGE', ratingsThreshold: String(age_limit) }];
  return JSON.parse(details).ratingsThresholds ?? plain;
}

export function userView(row: UserRow): object {
  return withoutNulls({
    uid: row.uid,
    loginId: row.login_id,
    name: row.name,
    type: row.type,
    defaultUser: row.is_default === 1,
    childProfile: row.child === 1,
    purchaseAbility: row.child ? 'DENIED' : row.purchase_ability,
    ageLimit: row.age_limit,
    ratingSpecification: thresholdsOf(row)[0],
    pinPromptRequired: row.pin_prompt === 1,
    hasPassword: row.password_hash !== null,
    account: { uid: row.account_uid },
    ...JSON.parse(row.details),
  });
}
