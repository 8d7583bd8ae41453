import { Type } from '@sinclair/typebox';
import { floorTo } from '../../core/schedule';
import { DAY } from '../../core/time';
import { catalogueVersion } from '../catalogue/version';
import { hasDemo } from '../demo/demo';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { EVENT, eventsOf, SERVICE, servicesOf } from './broadcast';
import { carriedChannels } from './carried';
import { GATEWAY_CHANNEL, gatewayChannelsOf } from './gateway';
import { OPEN, tags, TRIPLET } from './schemas';
import { registerStreams } from './streams';

/** What the browser simulator's tuner and gateway receive. Without the demo, none of these routes exists. */
export async function registerSimulator(api: Api, headend: Headend): Promise<void> {
  const { db, clock } = headend;
  if (!(await hasDemo(db))) return;

  const services = Type.Object({
    services: Type.Array(SERVICE),
    eventsVersion: Type.String({ description: 'Changes whenever any event may have.' }),
  });
  api.get(
    '/simulator/broadcast/services',
    { config: OPEN, schema: { tags, summary: "The broadcast's services", response: { 200: services } } },
    async (request) => ({
      services: servicesOf(await carriedChannels(db), baseUrl(request)),
      eventsVersion: `${await catalogueVersion(db)}.${floorTo(clock.now(), DAY)}`,
    }),
  );

  api.get(
    '/simulator/broadcast/events',
    {
      config: OPEN,
      schema: {
        tags,
        summary: "A service's events between two times, in epoch milliseconds",
        querystring: Type.Object({ ...TRIPLET.properties, from: Type.Integer(), to: Type.Integer() }),
        response: { 200: Type.Object({ events: Type.Array(EVENT) }) },
      },
    },
    async ({ query }) => ({ events: await eventsOf(headend, query) }),
  );

  const channels = Type.Object({ channels: Type.Array(GATEWAY_CHANNEL) });
  api.get(
    '/simulator/gateway/v1/channels',
    { config: OPEN, schema: { tags, summary: "The gateway's channels", response: { 200: channels } } },
    async (request) => ({ channels: gatewayChannelsOf(await carriedChannels(db), baseUrl(request)) }),
  );

  registerStreams(api, headend);
}
