import type { Clock } from '../runtime/clock';
import { withoutTokens } from './without-tokens';

export type DownloadType = 'MANIFEST_DL' | 'SEGMENT_DL' | 'DRM_DL';
type Outcome = 'success' | 'failure';

/** Each type's commands, as the OpenTV player spells them. `APP` is Tenfoot's own. */
interface Commands extends Record<DownloadType, `network_${'start' | 'complete' | 'cancel' | 'error'}`> {
  PLAYBACK: 'seturl' | 'prepared' | 'start' | 'firstframe' | 'stop';
  LICENCE_REQUEST:
    | `${'provision_request' | 'key_request' | 'ssm_setup' | 'ssm_teardown'}_${'start' | Outcome}`
    | `ssm_renewal_${'startup' | Outcome}`;
  /** The viewer has asked for something to be played. */
  APP: 'play';
}

export type EventType = keyof Commands;
export type EventCommand = Commands[EventType];

export interface Extra {
  url?: string;
  error?: string;
  /** On a head start's download: the address of the stream that it is for, which may not be the one playing. */
  stream?: string;
  [own: string]: string | number | boolean | undefined;
}

export interface TimelineEvent {
  /** Epoch milliseconds. */
  timestamp: number;
  type: string;
  command: string;
  extra?: Extra;
}

/** An event must match all that is given. `from` is included, and `to` is not. */
export interface EventFilter {
  type?: string;
  command?: string;
  from?: number;
  to?: number;
}

const CAPACITY = 1000;

function matches(event: TimelineEvent, filter: EventFilter): boolean {
  const { type = event.type, command = event.command, from = -Infinity, to = Infinity } = filter;
  return event.type === type && event.command === command && event.timestamp >= from && event.timestamp < to;
}

/** What the player did and when, in a ring that drops the oldest. It records nothing until enabled. */
export class Timeline {
  enabled = false;
  private ring: TimelineEvent[] = [];
  private next = 0;

  constructor(private readonly clock: Clock) {}

  /** What has been recorded stays when it is switched off. */
  enable(on = true): void {
    this.enabled = on;
  }

  /** It takes plain values, so that a caller builds nothing for a timeline that is off. */
  add<T extends EventType>(
    type: T,
    command: Commands[T],
    url?: string,
    error?: string,
    stream?: string,
  ): void {
    if (this.enabled) this.addOwn(type, command, { url, error, stream });
  }

  /** An event of any type and command. Addresses in `extra` lose their tokens too. */
  addOwn(type: string, command: string, extra: Extra = {}): void {
    if (!this.enabled) return;
    const event: TimelineEvent = { timestamp: this.clock.now(), type, command };
    Object.keys(extra).forEach((key) => {
      const value = extra[key];
      if (value !== undefined)
        (event.extra ??= {})[key] = typeof value === 'string' ? withoutTokens(value) : value;
    });
    this.ring[this.next] = event;
    this.next = (this.next + 1) % CAPACITY;
  }

  /** Oldest first. */
  events(filter: EventFilter = {}): TimelineEvent[] {
    const all = this.ring.slice(this.next).concat(this.ring.slice(0, this.next));
    return all.filter((event) => matches(event, filter));
  }

  /** With no filter, everything goes. */
  discard(filter: EventFilter = {}): void {
    this.ring = this.events().filter((event) => !matches(event, filter));
    this.next = this.ring.length % CAPACITY;
  }
}
