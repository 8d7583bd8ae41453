import { Type, type TArray, type TInteger, type TObject, type TSchema } from '@sinclair/typebox';
import { FLAG, optional } from '../fields';
import { PROFILE_FIELDS, THRESHOLD } from '../manage/user-fields';

const { Optional, Integer } = Type;
const TEXT = Type.String();
const BOOLEAN = Type.Boolean();
const LIMIT = Type.Unsafe<number | null>({ type: ['integer', 'null'] });

export const setOf = <Resource extends TSchema>(
  resource: Resource,
): TObject<{ totalRecords: TInteger; resourceSet: TArray<Resource> }> =>
  Type.Object({ totalRecords: Integer(), resourceSet: Type.Array(resource) });

export const MODIFIED = Type.Object({ matchedCount: Integer(), modifiedCount: Integer() });
export const BY_ID = Type.Object({ id: TEXT });
export const PAGING = Type.Object({
  limit: Optional(Integer({ minimum: 1, maximum: 10_000 })),
  page: Optional(Integer({ minimum: 1, maximum: 10_000, description: 'The first is 1.' })),
});
export const THRESHOLDS = Type.Array(THRESHOLD, {
  maxItems: 20,
  description: 'a list of up to 20 thresholds',
});

/** Other fields are passed over, so that a profile can be sent back as it was read. */
export const PROFILE_EDIT = Type.Object(
  optional({ ...PROFILE_FIELDS, default: FLAG, ratingsThresholds: THRESHOLDS }),
);
export const NEW_PROFILE = Type.Object({ ...PROFILE_EDIT.properties, name: PROFILE_FIELDS.name });

export const PROFILE = Type.Object({
  _id: TEXT,
  accountId: TEXT,
  name: TEXT,
  default: BOOLEAN,
  childProfile: BOOLEAN,
  pinPromptRequired: BOOLEAN,
  ratingsThresholds: THRESHOLDS,
  ...optional({
    iconName: TEXT,
    language: TEXT,
    preferredAudioLanguage: TEXT,
    preferredSubtitleLanguage: TEXT,
    ageLimit: LIMIT,
    type: TEXT,
    purchaseAbility: TEXT,
    loginId: TEXT,
    pinToEnter: BOOLEAN,
  }),
});

export const DEVICE = Type.Object({
  _id: TEXT,
  publicId: TEXT,
  name: TEXT,
  deviceType: Type.String({ enum: ['MANAGED', 'OPEN'] }),
  activationStatus: TEXT,
  created: TEXT,
  ...optional({
    deviceInformation: Type.Object({}, { additionalProperties: true }),
    thisDevice: BOOLEAN,
    removable: BOOLEAN,
    lastSignOn: TEXT,
  }),
});

export const SUMMARY = Type.Object({
  accountId: TEXT,
  accountNumber: TEXT,
  name: TEXT,
  status: TEXT,
  ppvStatus: BOOLEAN,
  mayPurchase: BOOLEAN,
  credit: Optional(Type.Object({ limit: Integer(), spent: Integer(), currency: TEXT, period: TEXT })),
  limits: Type.Object({ devices: LIMIT, users: LIMIT, streams: Integer() }),
  profileId: TEXT,
  profiles: Type.Array(PROFILE),
  device: Type.Object({ ...DEVICE.properties, ...optional({ smartcardId: TEXT, caSN: TEXT, nUID: TEXT }) }),
});

export const STREAM = Type.Object({
  _id: TEXT,
  deviceName: TEXT,
  thisDevice: BOOLEAN,
  title: TEXT,
  startedAt: TEXT,
});
export const PIN_STATUS = Type.Object({
  pinType: TEXT,
  status: TEXT,
  extendedStatus: TEXT,
  lockTimeRemaining: Integer(),
});
