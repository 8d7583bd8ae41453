import { Type } from '@sinclair/typebox';

const { Optional } = Type;
const ID = Type.String({ minLength: 1, maxLength: 1000 });

export const EMPTY = Type.Unsafe<undefined>({ type: 'null', description: 'No body.' });

export const SRM_SET_UP = Type.Object({
  content: Type.Object({ contentID: ID, contentType: Type.String({ enum: ['LIVE', 'COD'] }) }),
});

export const SRM_ANSWER = Type.Object(
  {
    successResponse: Optional(Type.Object({ sessionId: Type.String(), timeout: Optional(Type.Integer()) })),
    errorResponse: Optional(
      Type.Object({
        code: Type.String(),
        status: Type.String(),
        errorCode: Type.String(),
        errorMessage: Type.String(),
      }),
    ),
  },
  {
    description:
      'A refusal comes with 200 too. Only `successResponse` means success. `timeout` is in seconds.',
  },
);

export const SSM_ANSWER = Type.Object({
  heartBeat: Type.Integer({ description: 'Seconds until the next heartbeat.' }),
  sessionToken: Type.String(),
});

const CONTENT = {
  content_id: Type.String({ ...ID, description: "The `drmId`, which is the channel's or the title's id." }),
  type: Optional(Type.String({ enum: ['device', 'account'] })),
};
export const CONTENT_TOKEN_QUERY = Type.Object(CONTENT);
export const CONTENT_TOKEN = Type.Object({
  content_token: Type.String(),
  access_token: Type.String(),
  token_type: Type.String(),
  expires_in: Type.Integer(),
});

export const PLAYOUT_QUERY = Type.Object({
  ...CONTENT,
  content_URL: Optional(
    Type.String({
      maxLength: 8000,
      description:
        'Its `NetworkLocation`. Add `start`, in Unix seconds, for a restart, and `end` too for catch-up.',
    }),
  ),
  resume: Optional(Type.Boolean({ description: 'False where it starts from the beginning.' })),
  renews: Optional(
    Type.String({ maxLength: 8000, description: 'The heartbeat token of the playback that goes on.' }),
  ),
});
export const PLAYOUT = Type.Object(
  { cdnType: Type.String(), playbackUrl: Type.String(), contentAuthToken: CONTENT_TOKEN },
  {
    additionalProperties: true,
    description: "Beside these stand an authorisation's own fields, such as `drm` and `expiresInSeconds`.",
  },
);

export const HEARTBEAT = Type.Object({
  multiStreamMode: Optional(Type.Boolean({ description: "This playback does not end the device's others." })),
  trackViewersCount: Optional(Type.Boolean()),
  offsetMs: Optional(
    Type.Number({
      minimum: 0,
      maximum: 1e12,
      description: "A title's position, to be kept as its bookmark.",
    }),
  ),
});

export const HEARTBEAT_NEWS = Type.Object(
  {
    heartbeatToken: Optional(
      Type.String({ description: 'For all later beats. Using it acknowledges the news.' }),
    ),
    blackoutAction: Optional(Type.String({ enum: ['ALLOW', 'DENY', 'ALLOW_WITH_UPGRADE'] })),
    reauthorize: Optional(Type.Boolean({ description: 'An overflow event or a view has come or gone.' })),
    blackoutUrl: Optional(Type.String()),
    upgradeProducts: Optional(Type.Array(Type.Object({ id: Type.String(), title: Type.String() }))),
    liveStartTime: Optional(Type.String()),
    liveEndTime: Optional(Type.String()),
  },
  { additionalProperties: true, description: 'What has changed.' },
);
