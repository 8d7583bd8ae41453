import { IncomingMessage } from 'node:http';
import websocket from '@fastify/websocket';
import { Type } from '@sinclair/typebox';
import { decodeJwt } from 'jose';
import { SECOND } from '../../core/time';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { tokenOf } from '../server/access';
import type { Api } from '../server/api';
import { announceChanges } from './announcer';
import { SocketPush } from './sockets';

const PATH = '/push/v1/notifications';
const PROTOCOL = 'tenfoot.v1';
/** A box has nothing to say on this line. */
const MAX_MESSAGE_BYTES = 1024;

/**
 * Once anything listens for upgrades, Node hands it every request that offers one. Java's and curl's offer
 * HTTP/2 on ordinary calls, which must still be answered. So only the push route's requests count as upgrades.
 */
export class PushAwareRequest extends IncomingMessage {
  declare private offersUpgrade: boolean;

  get upgrade(): boolean {
    return this.offersUpgrade && (this.method === 'CONNECT' || this.url?.split('?')[0] === PATH);
  }

  set upgrade(offered: boolean) {
    this.offersUpgrade = offered;
  }
}

/** Call it before any hook that can refuse a request, or a refused upgrade's connection is left open. */
export async function acceptWebSockets(api: Api): Promise<void> {
  await api.register(websocket, {
    options: {
      maxPayload: MAX_MESSAGE_BYTES,
      handleProtocols: (offered: Set<string>) => offered.has(PROTOCOL) && PROTOCOL,
    },
    // A box's bad frame or lost connection is no fault of the server's, and ws closes that socket by itself.
    errorHandler: () => undefined,
    preClose: async () => undefined,
  });
}

export async function registerPush(api: Api, headend: Headend): Promise<void> {
  const push = new SocketPush(headend.clock);
  const stopAnnouncing = await announceChanges(headend, push, (err) =>
    api.log.error({ err }, 'Changes cannot be announced'),
  );
  api.addHook('preClose', async () => {
    await stopAnnouncing();
    await push.close();
  });

  api.route({
    method: 'GET',
    url: PATH,
    config: { access: 'viewer' },
    schema: {
      summary: 'A WebSocket that tells of changes to the catalogue',
      description: `Open it with the subprotocols ${PROTOCOL} and bearer.TOKEN.`,
      tags: ['Push'],
      response: {
        101: Type.Null({
          description: 'Messages follow: {data: {Reference, Start, End, Status, Details, Spread}}',
        }),
      },
    },
    handler(_request, reply) {
      reply.header('upgrade', 'websocket');
      throw new Refusal(426, 'upgrade-required', `Open ${PATH} as a WebSocket.`);
    },
    wsHandler: (socket, request) =>
      push.add(socket, request.viewer, decodeJwt(tokenOf(request)).exp! * SECOND),
  });
}
