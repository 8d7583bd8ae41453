import { Type, type Static, type TObject, type TPartial, type TProperties } from '@sinclair/typebox';

const { Optional } = Type;

/** The reference's limit for a login, a password and a card number. */
export const NAME = Type.String({ maxLength: 100 });
const CHIP = Type.String({ maxLength: 256 });
export const PIN_GUESS = Type.String({ maxLength: 10 });

/** It is stored, so all else is dropped. */
const kept = <Fields extends TProperties>(fields: Fields): TPartial<TObject<Fields>> =>
  Type.Partial(Type.Object(fields, { additionalProperties: false }));

export const NAMING = Type.Object({
  clientId: Optional(Type.String({ maxLength: 100, description: 'The client_id of an earlier sign-on.' })),
  managedDeviceInformation: Optional(kept({ caSN: CHIP })),
  boxNumbers: Optional(kept({ smartCardId: NAME, nuId: CHIP })),
  deviceInformation: Optional(
    kept({
      hardwareId: Type.String({ maxLength: 100, description: 'An account has one device for each.' }),
      playoutDeviceClass: NAME,
      device: kept({
        screen: kept({ width: Type.Number(), height: Type.Number() }),
        hardware: kept({ manufacturer: NAME, model: NAME, type: NAME }),
        OS: kept({ type: NAME, version: NAME }),
      }),
    }),
  ),
});
export type Naming = Static<typeof NAMING>;

export const PASSWORD_SIGN_ON = Type.Object({ username: NAME, password: NAME, ...NAMING.properties });
export const BOX_SIGN_ON = Type.Partial(
  Type.Object({ smartCardId: NAME, casn: CHIP, nuId: CHIP, provisionPwd: NAME }),
);
export const PROFILE_CHANGE = Type.Object({ newUserProfileId: NAME, pin: Optional(PIN_GUESS) });
export const NOTHING = Type.Unsafe<undefined>({ type: 'null', description: 'Nothing.' });

export const REFRESH_GRANT = Type.Object({
  grant_type: Type.String({ enum: ['refresh_token'] }),
  refresh_token: Optional(Type.String()),
});

export const TOKEN_ANSWER = Type.Object(
  {
    access_token: Type.String(),
    token_type: Type.String(),
    expires_in: Type.Integer(),
    refresh_token: Optional(Type.String()),
    refresh_expires_in: Optional(Type.Integer()),
    fixed_refresh_expires_in: Optional(Type.Integer()),
    client_id: Optional(Type.String()),
    accountId: Optional(Type.String()),
    userId: Optional(Type.String()),
  },
  { description: "Lifetimes are in seconds. A guest's answer has the first three fields only." },
);

export const CONTEXT_ANSWER = Type.Object({
  resultCode: Type.Literal('0'),
  result: Type.Object({
    accountUid: Type.Integer(),
    accountNumber: Type.String(),
    accountOriginId: Optional(Type.String()),
    accountOriginKey: Optional(Type.String()),
    accessPointUid: Optional(Type.Integer()),
    deviceUid: Type.Integer(),
    deviceType: Type.String({ enum: ['STB', 'MP'] }),
    smartcardId: Optional(Type.String()),
  }),
});
