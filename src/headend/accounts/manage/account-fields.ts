import { Type, type Static, type TString } from '@sinclair/typebox';
import { clearable, FLAG, oneOf, only, optional, secret, shaped, text, whole } from '../fields';
import { CREDIT_PERIODS, STATUSES } from '../model';
import { LIMITS } from './profiles';
import { NEW_USER } from './user-fields';

export const ACCOUNT_DETAILS = clearable({
  title: text(100),
  firstName: text(100),
  lastname: text(100),
  address1: text(150),
  address2: text(150),
  locality: text(100),
  city: text(100),
  county: text(100),
  postcode: text(10),
  country: text(50),
  accessPointUID: whole(),
  rolloutProfileUID: whole(),
  npvrProfile: text(32),
  creditSpentRS: text(100),
});

export const ACCOUNT_CHANGE = only(
  optional({
    name: text(100),
    status: oneOf(STATUSES),
    ppvStatus: FLAG,
    isPPVEnabled: { ...FLAG, description: 'true or false; the older name of ppvStatus' },
    currency: shaped(/^[A-Z]{3}$/, 'an ISO 4217 code, such as EUR'),
    creditPeriod: oneOf(CREDIT_PERIODS),
    ...clearable({
      creditLimit: Type.Union([Type.String(), Type.Number()], {
        description: 'an amount, such as 25 or 19.99',
      }),
      paymentReference: text(100),
      password: secret(20),
      accountProfile: text(50),
      accountProfileUID: whole(1),
    }),
    ...LIMITS,
    ...ACCOUNT_DETAILS,
  }),
);

/** A colon would make a number or an origin's id ambiguous where an account is named. */
const withoutColon = (length: number): TString =>
  shaped(
    new RegExp(`^[^\\s:\\u0000-\\u001f]{1,${length}}$`),
    `1 to ${length} characters, with no space or colon`,
  );

export const NEW_ACCOUNT = only({
  user: { ...NEW_USER, description: 'the first user, with a loginId, a name and a pin' },
  ...optional({ accountNumber: withoutColon(20), originId: withoutColon(100), originKey: text(100) }),
  ...ACCOUNT_CHANGE.properties,
});

export const PAGE = optional({ limit: whole(0, 1000), offset: whole(0, 1e9) });
export const ACCOUNT_QUERY = only({ ...optional({ search: text(100), status: oneOf(STATUSES) }), ...PAGE });

export type AccountChange = Static<typeof ACCOUNT_CHANGE>;
export type NewAccount = Static<typeof NEW_ACCOUNT>;
