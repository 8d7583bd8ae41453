import { once } from 'node:events';
import WebSocket from 'ws';

/** A box's push connection, with what it has been sent. */
export async function openPush(url: string, token: string, options: WebSocket.ClientOptions = {}) {
  const address = new URL('/push/v1/notifications', url.replace('http', 'ws'));
  const socket = new WebSocket(address, ['tenfoot.v1', `bearer.${token}`], options);
  const notices: any[] = [];
  socket.on('message', (text) => notices.push(JSON.parse(String(text)).data));
  await once(socket, 'open');
  return {
    socket,
    notices,
    closed: new Promise<number>((resolve) => socket.on('close', resolve)),
    /** Takes all that the server has sent so far, which comes before the answer to a ping. */
    async received() {
      socket.ping();
      await once(socket, 'pong');
      return notices.splice(0);
    },
  };
}
