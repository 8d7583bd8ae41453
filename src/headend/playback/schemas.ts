/** The authorisation's shapes in `wire/playback.ts`. A field that is not listed here is not sent. */
import { Type, type TOptional, type TString } from '@sinclair/typebox';
import { someOf } from '../metadata/schemas';

const text = Type.String();
const whole = Type.Integer();
const time = Type.String({ description: 'ISO 8601' });
const oneOf = (...values: string[]): TString => Type.String({ enum: values });
const optional = (maxLength: number, description: string): TOptional<TString> =>
  Type.Optional(Type.String({ maxLength, description }));

export const REQUEST = Type.Object({
  contentId: Type.String({ minLength: 1, maxLength: 1000 }),
  catalogType: Type.String({
    minLength: 1,
    maxLength: 100,
    description:
      '`channel`; `event` or `sportsliveevent` for a programme; anything else for an on-demand title.',
  }),
  playbackMode: optional(100, '`live`, `restart` or `catchup`. Ignored for on-demand titles.'),
  mediaFormat: Type.Optional(
    Type.Unsafe<'hls' | 'dash'>({
      type: 'string',
      enum: ['hls', 'dash'],
      description: 'A wish: a source that has one format answers with that.',
    }),
  ),
  startTime: optional(100, "ISO 8601. Needed for `restart` and `catchup`; with `live`, the playhead's time."),
  endTime: optional(100, 'ISO 8601. Needed for `catchup`.'),
  primaryContentId: optional(1000, 'With another view: the channel or event that it belongs to.'),
  renews: optional(8000, 'The heartbeat token of the playback that this one carries on.'),
  resume: Type.Optional(
    Type.Boolean({
      description:
        'False where it starts from the beginning, true where it does not. Else the bookmark decides.',
    }),
  ),
});

export const BLACKOUT = {
  blackoutAction: oneOf('ALLOW', 'DENY', 'ALLOW_WITH_UPGRADE'),
  blackoutUrl: text,
  blackoutEndTime: time,
  upgradeProducts: Type.Array(Type.Object({ id: text, title: text })),
};

export const ANSWER = Type.Object({
  contentId: text,
  catalogType: text,
  playbackMode: text,
  mediaFormat: oneOf('hls', 'dash', 'file'),
  contentUrl: text,
  ...someOf({
    expiresInSeconds: whole,
    aheadSeconds: whole,
    streamStartTime: time,
    drm: someOf({ scheme: text, licenseUrl: text }),
    thumbnails: someOf({ url: text, intervalSeconds: Type.Number() }),
    bookmarkMs: Type.Number(),
    heartbeatFlag: Type.Boolean(),
    heartbeatFrequencyMs: whole,
    heartbeatFreq: whole,
    heartbeatToken: text,
    liveStartTime: time,
    liveEndTime: time,
    liveEventType: oneOf('regular', 'overflow'),
    oneTimeEvent: Type.Boolean(),
    preSlateUrl: text,
    postSlateUrl: text,
    postSlateDurationMs: whole,
    ...BLACKOUT,
    primaryContentId: text,
    views: Type.Array(
      someOf({ contentId: text, title: text, kind: oneOf('angle', '360'), startTime: time, endTime: time }),
    ),
    live360StartTime: time,
    live360EndTime: time,
  }).properties,
});
