import { Type } from '@sinclair/typebox';
import { ACCOUNT_NAMES } from '../accounts/find';
import { HIGHEST_LIMIT } from '../accounts/manage/profiles';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { registerTopic } from './operation';
import { endHousehold, endSession, LARGEST_PAGE, listSessions, streamLimit } from './streams';
import { TOPICS } from './topics';
import { viewerCounts } from './viewers';

const { Optional, Integer } = Type;
const TEXT = Type.String();
const TEXT_OR_NULL = Type.Unsafe<string | null>({ type: ['string', 'null'] });
const ACCOUNT = Type.String({
  minLength: 1,
  description: ACCOUNT_NAMES,
});
const OF_ACCOUNT = Type.Object({ account: ACCOUNT });

const LIST_QUERY = Type.Object({
  account: Optional(ACCOUNT),
  limit: Optional(Integer({ minimum: 0, maximum: LARGEST_PAGE })),
  offset: Optional(Integer({ minimum: 0, maximum: 1e9 })),
});
const SESSION = Type.Object({
  sessionId: TEXT,
  kinds: Type.Array(Type.String({ enum: ['heartbeat', 'srm', 'ssm'] })),
  account: TEXT_OR_NULL,
  deviceId: TEXT,
  deviceName: TEXT,
  contentId: TEXT_OR_NULL,
  title: TEXT,
  startedAt: TEXT,
  expiresAt: TEXT,
});
const LIST = { 200: Type.Object({ total: Integer(), sessions: Type.Array(SESSION) }) };
const ENDED = { 200: Type.Object({ ended: Integer() }) };
const LIMIT = { 200: Type.Object({ account: TEXT, limit: Integer() }) };
/** Not typed, because the validator would turn a null or a false into 0, and stop the household from watching. */
const NEW_LIMIT = Type.Object({
  limit: Type.Unknown({ description: `A whole number from 0 to ${HIGHEST_LIMIT}.` }),
});
const COUNT = Type.Object({
  type: TEXT,
  contentId: TEXT,
  title: TEXT,
  streams: Integer(),
  viewers: Integer(),
  plays: Integer(),
});

function checkedLimit(limit: unknown): number {
  if (typeof limit === 'number' && Number.isInteger(limit) && limit >= 0 && limit <= HIGHEST_LIMIT)
    return limit;
  throw new Refusal(400, 'bad-request', `The limit must be a whole number from 0 to ${HIGHEST_LIMIT}.`);
}

export function registerOperator(api: Api, headend: Headend): void {
  const config = { access: 'operator' } as const;
  const tags = ['Operator'];
  for (const topic of TOPICS) registerTopic(api, headend, topic);

  api.get(
    '/operator/v1/sessions',
    {
      config,
      schema: { tags, summary: 'List the running streams', querystring: LIST_QUERY, response: LIST },
    },
    ({ query }) => listSessions(headend, query),
  );
  api.delete(
    '/operator/v1/sessions/:sessionId',
    {
      config,
      schema: { tags, summary: 'End a stream', params: Type.Object({ sessionId: TEXT }), response: ENDED },
    },
    ({ params }) => endSession(headend, params.sessionId),
  );
  api.delete(
    '/operator/v1/accounts/:account/sessions',
    {
      config,
      schema: { tags, summary: "End all of a household's streams", params: OF_ACCOUNT, response: ENDED },
    },
    ({ params }) => endHousehold(headend, params.account),
  );
  api.get(
    '/operator/v1/accounts/:account/stream-limit',
    { config, schema: { tags, summary: "Read a household's limit", params: OF_ACCOUNT, response: LIMIT } },
    ({ params }) => streamLimit(headend, params.account),
  );
  api.put(
    '/operator/v1/accounts/:account/stream-limit',
    {
      config,
      schema: {
        tags,
        summary: "Set a household's limit",
        params: OF_ACCOUNT,
        body: NEW_LIMIT,
        response: LIMIT,
      },
    },
    ({ params, body }) => streamLimit(headend, params.account, checkedLimit(body.limit)),
  );
  api.get(
    '/operator/v1/viewers',
    {
      config,
      schema: {
        tags,
        summary: 'Count the viewers of each channel and title',
        response: { 200: Type.Object({ counts: Type.Array(COUNT) }) },
      },
    },
    async () => ({ counts: await viewerCounts(headend) }),
  );
}
