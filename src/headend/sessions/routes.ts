import type { Gate } from '../accounts/gate';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { registerContentTokens } from './content-tokens';
import { registerHeartbeat } from './heartbeat';
import { registerSrm } from './srm';
import { registerSsm } from './ssm';
import { keepSwept } from './sweep';

/** Clients label a body that is not there with any type, and a browser sends JSON as plain text unless told. */
function acceptAnyType(api: Api): void {
  const parseJson = api.getDefaultJsonParser('error', 'error');
  api.removeAllContentTypeParsers();
  api.addContentTypeParser<string>('*', { parseAs: 'string' }, (request, body, done) =>
    body.trim() === '' ? done(null, {}) : parseJson(request, body, done),
  );
}

export async function registerSessions(server: Api, headend: Headend, gate: Gate): Promise<void> {
  const stop = keepSwept(headend, (err) => server.log.error({ err }, 'Old sessions could not be removed'));
  server.addHook('onClose', async () => stop());

  await server.register(async (api: Api) => {
    acceptAnyType(api);
    registerSrm(api, headend);
    registerSsm(api, headend, gate);
    await registerContentTokens(api, headend);
    await registerHeartbeat(api, headend, gate);
  });
}
