import { Type, type TObject } from '@sinclair/typebox';
import type { RouteShorthandOptions } from 'fastify';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { blackoutLedger } from './desk/blackouts';
import { eventLedger, MOVE, moveEvent } from './desk/events';
import { removeEntry, setEntry, type Ledger } from './desk/ledger';
import { homeLedger, LIMITED, limitLedger, regionLedger } from './desk/regions';
import { viewLedger } from './desk/views';
import { keepEventsLaid } from './guide';

const ROOT = '/operator/v1';
const TAG = 'Live events';
const LEDGERS: Ledger[] = [
  regionLedger,
  homeLedger,
  ...LIMITED.map(limitLedger),
  blackoutLedger,
  eventLedger,
  viewLedger,
];

type ById = { Params: { id: string } };
const PARAMS = Type.Object({ id: Type.String() });

export function route(
  tag: string,
  summary: string,
  schemas: { params?: TObject; body?: TObject } = {},
): RouteShorthandOptions {
  return {
    config: { access: 'operator' },
    schema: { tags: [tag], summary, ...schemas },
    // The ledgers check their input themselves, for commands too. Fastify would drop an unknown field unremarked.
    validatorCompiler: () => () => true,
  };
}

export function registerLedgers(api: Api, headend: Headend, tag: string, ledgers: Ledger[]): void {
  for (const ledger of ledgers) {
    const { path, input } = ledger;
    const name = path.replace('-', ' ');
    api.get(`${ROOT}/${path}`, route(tag, `List the ${name}`), async () => ({
      items: await ledger.list(headend.db),
    }));
    api.put<ById>(
      `${ROOT}/${path}/:id`,
      route(tag, `Add or replace one of the ${name}`, { params: PARAMS, body: input }),
      async ({ params, body }) => setEntry(ledger, headend, params.id, body),
    );
    api.delete<ById>(
      `${ROOT}/${path}/:id`,
      route(tag, `Remove one of the ${name}`, { params: PARAMS }),
      async ({ params }, reply) => {
        await removeEntry(ledger, headend, params.id);
        return reply.code(204).send();
      },
    );
  }
}

export function registerEvents(api: Api, headend: Headend): void {
  registerLedgers(api, headend, TAG, LEDGERS);
  api.post<ById>(
    `${ROOT}/events/:id/move`,
    route(TAG, "Move an event's start or end", { params: PARAMS, body: MOVE }),
    async ({ params, body }) => moveEvent(headend, params.id, body),
  );

  const stop = keepEventsLaid(headend, (message) => api.log.warn(message));
  api.addHook('onClose', async () => stop());
}
