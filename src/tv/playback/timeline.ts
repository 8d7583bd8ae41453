import type { Clock } from '../runtime/clock';

export type EventType = 'PLAYBACK' | 'MANIFEST_DL' | 'SEGMENT_DL';
export type EventCommand =
  | 'seturl'
  | 'prepared'
  | 'start'
  | 'firstframe'
  | 'stop'
  | 'network_start'
  | 'network_complete'
  | 'network_error';

export interface TimelineEvent {
  timestamp: number;
  type: EventType;
  command: EventCommand;
  extra?: { url: string; error?: string };
}

const CAPACITY = 1000;

/** What the player did and when, in a ring that drops the oldest. It records nothing until enabled. */
export class Timeline {
  enabled = false;
  private readonly ring: TimelineEvent[] = [];
  private next = 0;

  constructor(private readonly clock: Clock) {}

  add(type: EventType, command: EventCommand, url?: string, error?: string): void {
    if (!this.enabled) return;
    const event: TimelineEvent = { timestamp: this.clock.now(), type, command };
    // Tokens travel in the query.
    if (url !== undefined) event.extra = { url: url.replace(/\?.*/, '') };
    if (event.extra && error !== undefined) event.extra.error = error;
    this.ring[this.next] = event;
    this.next = (this.next + 1) % CAPACITY;
  }

  /** Oldest first. */
  events(): TimelineEvent[] {
    return this.ring.slice(this.next).concat(this.ring.slice(0, this.next));
  }
}
