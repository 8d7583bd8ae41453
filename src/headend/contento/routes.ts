import { Type } from '@sinclair/typebox';
import type { Gate } from '../accounts/gate';
import { registerLedgers, route } from '../events/routes';
import type { Headend } from '../headend';
import type { PictureById } from '../images/routes';
import type { Api } from '../server/api';
import { ANALYTICS_BOUNDS, countEvents, recordEvents } from './analytics';
import { breakingLedger, heroLedger, surveyLedger } from './desk/notices';
import { changeSettings, readSettings, SETTINGS } from './desk/settings';
import { registerGraphql } from './graphql-routes';
import { registerPictures } from './pictures';
import { registerVideo } from './video';

const { Optional, Integer } = Type;
const TAG = 'Contento';
const tags = [TAG];

const BATCH = Type.Object({
  events: Type.Array(Type.Unknown({ description: '`{type: "impression" | "click", data}`' }), {
    maxItems: ANALYTICS_BOUNDS.batch,
  }),
});
const RECEIPT = { 200: Type.Object({ accepted: Integer(), rejected: Integer() }) };
const COUNT_QUERY = Type.Object({
  by: Optional(Type.Array(Type.String({ minLength: 1 }), { maxItems: 10, description: 'Keys to count by.' })),
  days: Optional(Integer({ minimum: 1, maximum: ANALYTICS_BOUNDS.days })),
  limit: Optional(Integer({ minimum: 0 })),
});
const TALLY = { impressions: Integer(), clicks: Integer() };
const GROUP = Type.Object({ by: Type.Record(Type.String(), Type.Unknown()), ...TALLY });
const COUNTS = { 200: Type.Object({ ...TALLY, groups: Type.Array(GROUP) }) };

function registerAnalytics(api: Api, headend: Headend): void {
  api.post(
    '/contento/analytics',
    {
      config: { access: 'viewer' },
      schema: { tags, summary: 'Report impressions and clicks', body: BATCH, response: RECEIPT },
    },
    ({ body }) => recordEvents(headend, body.events),
  );
  api.get(
    '/operator/v1/analytics',
    {
      config: { access: 'operator' },
      schema: { tags, summary: 'Count impressions and clicks', querystring: COUNT_QUERY, response: COUNTS },
    },
    ({ query }) => countEvents(headend, query),
  );
}

export async function registerContento(
  api: Api,
  headend: Headend,
  gate: Gate,
  pictureById: PictureById,
): Promise<void> {
  const { db } = headend;
  registerGraphql(api, headend, gate);
  registerPictures(api, headend, pictureById);
  await registerVideo(api, headend);
  registerAnalytics(api, headend);
  registerLedgers(api, headend, TAG, [breakingLedger, heroLedger, surveyLedger]);
  api.get('/operator/v1/contento', route(TAG, "Read Contento's settings"), () => readSettings(db));
  api.put('/operator/v1/contento', route(TAG, 'Change some of them', { body: SETTINGS }), ({ body }) =>
    changeSettings(db, body),
  );
}
