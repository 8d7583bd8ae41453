import type { Channel } from '../../core/content';

/** What names a DVB service: original network, transport stream and service ids, 16 bits each. */
export interface Triplet {
  onid: number;
  tsid: number;
  sid: number;
}

export interface TunerService extends Triplet {
  /** The logical channel number; 0 where the network gives none. */
  lcn: number;
  name: string;
  radio: boolean;
  /** Only for a service that is broadcast in the clear. */
  stream?: Channel['local'];
}

/** An entry of the event information table. Times are in milliseconds, `start` since the epoch. */
export interface TunerEvent {
  eventId: number;
  start: number;
  durationMs: number;
  title: string;
  shortText: string;
}

/** A scan changed the list, or a new table came: for one service, or for any where none is named. */
export type TunerChange = { of: 'services' } | { of: 'events'; service?: Triplet };

/** A box's broadcast receiver. Any call may throw, reject or never answer. */
export interface Tuner {
  services(): Promise<TunerService[]>;
  /** At least those that overlap the two times. A broadcast holds a few days. */
  events(service: Triplet, from: number, to: number): Promise<TunerEvent[]>;
  onChange(listener: (change: TunerChange) => void): void;
}
