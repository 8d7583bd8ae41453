/** The tables of households. Their times are epoch milliseconds, and a `Flag` is 0 or 1. */
import type { Generated, Selectable } from 'kysely';

export const STATUSES = ['INACTIVE', 'ACTIVE', 'RESTRICTED', 'SUSPENDED', 'CANCELLED'] as const;
export type Status = (typeof STATUSES)[number];

export const CREDIT_PERIODS = ['DAY', 'WEEK', 'MONTH'] as const;
export type CreditPeriod = (typeof CREDIT_PERIODS)[number];

type Flag = Generated<number>;
/** A JSON object of the fields that are only kept and given back, under their names in the API. */
type Details = Generated<string>;

export interface AccountTables {
  /** A null is no limit, but for streams, where it is the head-end's default. */
  account_profiles: {
    uid: Generated<number>;
    name: string;
    device_limit: number | null;
    activation_limit: number | null;
    user_limit: number | null;
    stream_limit: number | null;
  };
  accounts: {
    uid: Generated<number>;
    account_number: string;
    name: string;
    status: Status;
    owner: string;
    origin_id: string | null;
    origin_key: string | null;
    profile_uid: number | null;
    /** These three override the profile's. */
    device_limit: number | null;
    user_limit: number | null;
    stream_limit: number | null;
    /** The most that may be spent in a period, in minor units of `currency`. Null is no limit. */
    credit_limit: number | null;
    credit_period: Generated<CreditPeriod>;
    currency: Generated<string>;
    ppv_status: Flag;
    payment_reference: string | null;
    password_hash: string | null;
    details: Details;
  };
  /** A viewer's profile is a user. */
  users: {
    uid: Generated<number>;
    account_uid: number;
    login_id: string;
    name: string;
    type: 'SUP' | 'NOR';
    is_default: Flag;
    child: Flag;
    pin_prompt: Flag;
    purchase_ability: Generated<'ALLOWED' | 'DENIED'>;
    /** The highest age that needs no PIN. */
    age_limit: number | null;
    /** Null for one who cannot sign on by name. */
    password_hash: string | null;
    pin_hash: string;
    details: Details;
  };
  devices: {
    uid: Generated<number>;
    account_uid: number;
    client_id: string;
    type: 'STB' | 'MP';
    name: string;
    status: Status;
    enabled: Flag;
    banned: Flag;
    smartcard_id: string | null;
    smartcard_type: 'CARDBASED' | 'CARDLESS' | 'UNSPECIFIED' | null;
    ca_sn: string | null;
    nu_id: string | null;
    provision_hash: string | null;
    /** What an open device calls itself. */
    media_player_id: string | null;
    /** The profile that it was last used with. */
    user_uid: number | null;
    /** Where it last signed on from, and when. */
    address: string | null;
    signed_on_at: number | null;
    created_at: number;
    details: Details;
  };
  /** Tokens work only while their row is here. */
  sign_ons: {
    id: string;
    device_uid: number;
    /** Who signed on, and the profile that they have changed to since. */
    user_uid: number;
    profile_uid: number | null;
    /** When a super-user's PIN was last checked. */
    pin_at: number | null;
    expires_at: number;
  };
  sign_on_codes: {
    code: string;
    /** Of the token that the box polls with. */
    token_hash: string;
    device_name: string | null;
    /** Who approved it. */
    user_uid: number | null;
    device_uid: number | null;
    expires_at: number;
  };
  attempts: { key: string; used: number; until: number };
  cas_commands: {
    uid: Generated<number>;
    id: string;
    account_uid: number;
    command: string;
    /** The JSON that is posted. */
    body: string;
    state: 'pending' | 'delivered' | 'dropped';
    attempts: number;
    /** When it may next be tried. A process that takes it moves this on, so that no other does. */
    due_at: number;
    last_error: string | null;
    created_at: number;
  };
}

export type AccountRow = Selectable<AccountTables['accounts']>;
export type UserRow = Selectable<AccountTables['users']>;
export type DeviceRow = Selectable<AccountTables['devices']>;
