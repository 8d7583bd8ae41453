import type { IncomingMessage } from 'node:http';
import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox';
import { Type } from '@sinclair/typebox';
import fastify, { type FastifyInstance } from 'fastify';
import { openGate } from '../accounts/gate';
import { registerAccounts } from '../accounts/routes';
import { catalogueVersion } from '../catalogue/version';
import { registerChanges } from '../changes/routes';
import { registerCommerce } from '../commerce/routes';
import { registerContentDelivery } from '../content-delivery/routes';
import { registerContento } from '../contento/routes';
import { registerEvents } from '../events/routes';
import type { Headend } from '../headend';
import { registerImages } from '../images/routes';
import { registerMetadata } from '../metadata/routes';
import { registerOperator } from '../operator/routes';
import { adminToken } from '../operator/token';
import { registerOrigin } from '../origin/routes';
import { registerPlayback } from '../playback/routes';
import { acceptWebSockets, PushAwareRequest, registerPush } from '../push/routes';
import { registerSearch } from '../search/routes';
import { registerSessions } from '../sessions/routes';
import type { SessionTimes } from '../sessions/times';
import { registerSimulator } from '../simulator/routes';
import { registerVault } from '../vault/routes';
import { registerAccess } from './access';
import type { Api } from './api';
import { registerAppFiles } from './app-files';
import { answerFailure, answerUnreadable, refuseUnknownRoute } from './failures';
import { registerHttp } from './http';
import { loggerOptions, type LogStream } from './log';
import { registerOpenApi } from './openapi';

export interface ServerOptions extends SessionTimes {
  /** Instead of the environment's or the data folder's. */
  adminToken?: string;
  /** Lets anyone in as a guest. */
  guests?: boolean;
  /** Addresses and CIDR ranges whose forwarding headers are believed. */
  trustProxy?: string[];
  /** Whether the server will listen on loopback alone. */
  loopback?: boolean;
  /** The built TV app. */
  appDir?: string;
  /** Standard error unless given. */
  logStream?: LogStream;
}

/** Room for a filter that lists a thousand ids. */
const MAX_HEADER_BYTES = 64 * 1024;
const MAX_BODY_BYTES = 64 * 1024;
const MAX_PATH_PART = 2048;

function registerHealth(api: Api, { db }: Headend): void {
  const schema = {
    summary: 'Whether the server can read its database',
    tags: ['Server'],
    response: { 200: Type.Object({ status: Type.Literal('ok') }) },
  };
  api.get('/healthz', { config: { access: 'public' }, schema }, async () => {
    await catalogueVersion(db);
    return { status: 'ok' as const };
  });
}

/** The whole head-end as one HTTP server, not yet listening. */
export async function buildServer(opened: Headend, options: ServerOptions = {}): Promise<FastifyInstance> {
  const headend: Headend = { ...opened, sessionTimes: options };
  const api = fastify({
    logger: loggerOptions(options.logStream ?? process.stderr),
    trustProxy: options.trustProxy?.length ? options.trustProxy : false,
    http: { maxHeaderSize: MAX_HEADER_BYTES, IncomingMessage: PushAwareRequest as typeof IncomingMessage },
    bodyLimit: MAX_BODY_BYTES,
    routerOptions: { maxParamLength: MAX_PATH_PART },
    // A player's connection is never idle for long, so waiting for it would never end.
    forceCloseConnections: true,
    frameworkErrors: answerFailure,
    clientErrorHandler: answerUnreadable,
  }).withTypeProvider<TypeBoxTypeProvider>();
  api.setErrorHandler(answerFailure);
  api.setNotFoundHandler(refuseUnknownRoute);

  const gate = await openGate(headend, options);
  await acceptWebSockets(api);
  await registerHttp(api, headend.clock);
  registerAccess(api, gate, adminToken(headend.dataDir, options.adminToken));
  await registerOpenApi(api);

  registerHealth(api, headend);
  registerAccounts(api, headend, gate);
  registerCommerce(api, headend);
  await registerVault(api, headend);
  registerMetadata(api, headend);
  registerSearch(api, headend);
  registerChanges(api, headend);
  await registerPush(api, headend);
  await registerContentDelivery(api, headend);
  const pictureById = registerImages(api, headend);
  await registerContento(api, headend, gate, pictureById);
  await registerPlayback(api, headend);
  registerEvents(api, headend);
  await registerSessions(api, headend, gate);
  registerOperator(api, headend);
  await registerOrigin(api, headend);
  await registerSimulator(api, headend);
  if (options.appDir) await registerAppFiles(api, options.appDir);
  return api;
}
