import { Type } from '@sinclair/typebox';

const { Optional } = Type;

/** The reference's limit for a login, a password and a card number. */
const NAME = Type.String({ maxLength: 100 });

export const PASSWORD_SIGN_ON = Type.Object({
  username: NAME,
  password: NAME,
  clientId: Optional(Type.String({ maxLength: 100, description: 'The client_id of an earlier sign-on.' })),
  deviceInformation: Optional(
    Type.Object(
      {
        device: Optional(
          Type.Object({
            hardware: Optional(Type.Object({ manufacturer: Optional(NAME), model: Optional(NAME) })),
          }),
        ),
      },
      { description: 'Registers a new device, unless clientId names a known one.' },
    ),
  ),
});

export const CARD_SIGN_ON = Type.Object({ smartCardId: NAME });
export const CHIP_SIGN_ON = Type.Object({ casn: Type.String({ maxLength: 256 }) });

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
    deviceUid: Type.Integer(),
    deviceType: Type.String({ enum: ['STB', 'MP'] }),
    smartcardId: Optional(Type.String()),
  }),
});
