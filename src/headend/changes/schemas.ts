/** The shapes of `wire/changes.ts`, for OpenAPI. */
import { Type } from '@sinclair/typebox';
import { MAX_LIMIT, VOD, PERIOD, PROGRAMME, SERVICE, someOf } from '../metadata/schemas';

/** Past this, the caller has sent milliseconds. */
const LAST_SECOND = 99_999_999_999;

const moment = (description: string): ReturnType<typeof Type.Number> =>
  Type.Number({ minimum: 0, maximum: LAST_SECOND, description });

export const PARAMETERS = Type.Partial(
  Type.Object({
    since: moment('Unix seconds, or the last cursor. Only later changes are sent.'),
    until: moment("The first page's cursor, which keeps newer changes out of later pages."),
    type: Type.String({ description: 'programme, vod, or channel, which groups by channel' }),
    fields: Type.String({ description: 'The paths of each record to send: ["id","period.start"]' }),
    page: Type.Integer({ minimum: 1, maximum: 2 ** 31 }),
    limit: Type.Integer({ minimum: 0, maximum: MAX_LIMIT }),
    cache: Type.Boolean({ description: 'With true, any cache may keep the answer for a few seconds.' }),
    pretty: Type.Boolean({ description: 'Indents the answer.' }),
    locale: Type.String({ description: 'Such as en_GB' }),
  }),
);

export const ANSWER = Type.Object({
  changes: Type.Array(
    Type.Object({
      id: Type.String(),
      action: Type.String({ enum: ['create', 'update', 'reschedule', 'delete'] }),
      type: Type.String({ enum: ['programme', 'vod', 'channel', 'pages'] }),
      timestamp: Type.Number(),
      change: Type.Optional(Type.Union([PROGRAMME, SERVICE, VOD])),
      previous: Type.Optional(someOf({ serviceRef: Type.String(), period: PERIOD })),
      start: Type.Optional(Type.Integer()),
      end: Type.Optional(Type.Integer()),
    }),
  ),
  total_records: Type.Integer(),
  cursor: Type.Number({ description: 'The next since.' }),
  complete: Type.Boolean({ description: 'False where since is older than the log.' }),
});
