import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { WebSocket } from '@fastify/websocket';
import { SECOND } from '../../core/time';
import type { ChangeNotification } from '../../wire/changes';
import type { Clock } from '../clock';
import type { Viewer } from '../server/api';
import type { PushService } from './service';

/** Proxies commonly cut a connection that has been silent for a minute. */
export const PING_MS = 25 * SECOND;
const MAX_UNSENT_BYTES = 64 * 1024;
const FAREWELL_MS = 500;
const TOKEN_EXPIRED = 4401;
const GOING_AWAY = 1001;

interface Line {
  viewer: Viewer;
  /** Epoch milliseconds. */
  expiresAt: number;
  answered: boolean;
}

/** Push over the WebSockets that boxes hold open to this process. */
export class SocketPush implements PushService {
  private readonly lines = new Map<WebSocket, Line>();
  private readonly stopPinging: () => void;

  constructor(private readonly clock: Clock) {
    this.stopPinging = clock.every(PING_MS, async () => this.ping());
  }

  add(socket: WebSocket, viewer: Viewer, expiresAt: number): void {
    const line = { viewer, expiresAt, answered: true };
    this.lines.set(socket, line);
    socket.on('pong', () => (line.answered = true));
    // The answers to a box's own pings pile up too, if it does not read them.
    socket.on('ping', () => this.vet(socket, line));
    socket.on('close', () => this.lines.delete(socket));
  }

  audience(): number {
    return this.lines.size;
  }

  async send(message: ChangeNotification, accountUid?: number): Promise<void> {
    const text = JSON.stringify(message);
    for (const [socket, line] of this.lines) {
      const isAddressed = accountUid === undefined || line.viewer.accountUid === accountUid;
      if (isAddressed && this.vet(socket, line)) socket.send(text);
    }
  }

  /** Says goodbye, and does not wait long for an answer. */
  async close(): Promise<void> {
    this.stopPinging();
    const closed = [...this.lines.keys()].map((socket) => {
      socket.close(GOING_AWAY, 'The head-end is stopping.');
      return once(socket, 'close');
    });
    await Promise.race([Promise.allSettled(closed), sleep(FAREWELL_MS, undefined, { ref: false })]);
    for (const socket of this.lines.keys()) socket.terminate();
  }

  /** Ends a line that is too slow or has outlived its token, and says whether it is still open. */
  private vet(socket: WebSocket, { expiresAt }: Line): boolean {
    if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate();
    else if (this.clock.now() >= expiresAt) socket.close(TOKEN_EXPIRED, 'The access token has expired.');
    return socket.readyState === socket.OPEN;
  }

  private ping(): void {
    for (const [socket, line] of this.lines) {
      if (!line.answered) socket.terminate();
      else if (this.vet(socket, line)) socket.ping();
      line.answered = false;
    }
  }
}
