import { backoffMs } from '../../core/backoff';
import { clamp } from '../../core/numbers';
import { MINUTE, SECOND } from '../../core/time';
import type { ChangeNotice, ChangeNotification } from '../../wire/changes';
import { parseJson } from '../runtime/http';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Connect } from '../runtime/socket';
import { instant, numeric, record, text } from './read';
import type { Session } from './session';

export const PUSH_PATH = '/push/v1/notifications';
const TOKEN_EXPIRED = 4401;
const CONNECT_MS = 10 * SECOND;
/** A connection that ends sooner counts as a failure, so that a server which drops each one is not hammered. */
const STEADY_MS = 30 * SECOND;
const MAX_SPREAD_MS = 10 * MINUTE;

/** Says where to look. Times are epoch milliseconds, and infinite where none were given. */
export interface Notice {
  /** A channel, a programme or a content; '' for many. */
  reference: string;
  start: number;
  end: number;
  /** Over how long boxes should spread their reloads. */
  spreadMs: number;
}

export interface PushListener {
  notice(notice: Notice): void;
  /** The connection was made or lost. Either way, something may have been missed. */
  connection(): void;
}

/** A way of being told of changes. A vendor's push service would be another of these. */
export interface Push {
  readonly connected: boolean;
  /** It reconnects by itself until stopped. Starting it again does nothing. */
  start(listener: PushListener): void;
  stop(): void;
}

const unwrapped = (value: unknown): unknown => (typeof value === 'string' ? parseJson(value) : value);

/** Null for any other message. */
export function readNotice(message: string): Notice | null {
  const body = record<ChangeNotification>(unwrapped(parseJson(message)));
  const data = record<ChangeNotice>(unwrapped(body.data));
  // A push service may put the whole body, as a string, in a `data` of its own.
  const wire = 'data' in data ? record<ChangeNotice>(unwrapped(data.data)) : data;
  if (wire.Details !== 'EPG Change' && wire.Details !== 'Content Change') return null;
  const [start, end] = [instant(wire.Start), instant(wire.End)];
  return {
    reference: wire.Reference === '*' ? '' : text(wire.Reference),
    start: end > start ? start : -Infinity,
    end: end > start ? end : Infinity,
    spreadMs: clamp((numeric(wire.Spread) ?? 0) * SECOND, 0, MAX_SPREAD_MS),
  };
}

/** Notifications over a WebSocket, which takes the access token as a subprotocol. */
export class SocketPush implements Push {
  connected = false;
  private listener: PushListener | null = null;
  private close: (() => void) | null = null;
  private attempts = 0;
  private failures = 0;
  private openedAt = 0;
  private expiredToken = '';
  /** Gives up on a connection that is being made, or makes the next. */
  private readonly job: Job;

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
    private readonly connect: Connect,
    private readonly url: string,
  ) {
    this.job = runtime.scheduler.job(() => (this.close ? this.lost() : void this.open()));
  }

  start(listener: PushListener): void {
    if (this.listener) return;
    this.listener = listener;
    this.failures = 0;
    void this.open();
  }

  stop(): void {
    this.listener = null;
    this.hangUp();
  }

  private async open(): Promise<void> {
    const attempt = ++this.attempts;
    try {
      const token = await this.session.token(this.expiredToken);
      if (attempt !== this.attempts) return;
      this.job.after(CONNECT_MS);
      this.close = this.connect(this.url, ['tenfoot.v1', `bearer.${token}`], {
        opened: () => {
          this.job.cancel();
          this.connected = true;
          this.openedAt = this.runtime.clock.monotonic();
          this.listener?.connection();
        },
        message: (message) => {
          const notice = readNotice(message);
          if (notice) this.listener?.notice(notice);
        },
        closed: (code) => {
          if (code === TOKEN_EXPIRED) this.expiredToken = token;
          this.lost();
        },
      });
    } catch {
      if (attempt === this.attempts) this.lost();
    }
  }

  private lost(): void {
    const { connected } = this;
    if (connected && this.runtime.clock.monotonic() - this.openedAt >= STEADY_MS) this.failures = 0;
    this.hangUp();
    this.job.after(backoffMs(++this.failures));
    if (connected) this.listener?.connection();
  }

  private hangUp(): void {
    this.attempts++;
    this.job.cancel();
    this.close?.();
    this.close = null;
    this.connected = false;
  }
}
