import type { Channel, Programme } from '../../core/content';
import type { Fresh } from './session';

/**
 * Where the line-up and the guide come from: the metadata server, alone or beside a tuner or a gateway.
 * Whatever the server knows too keeps the server's id.
 *
 * A `version` is given for what is known to have changed. It goes into the address, which gets past HTTP caches.
 */
export interface LiveSource {
  /** Every channel, by number. */
  channels(version?: string): Promise<Fresh<Channel[]>>;
  /** What one channel shows between two times. */
  window(channelId: string, from: number, to: number, version?: string): Promise<Fresh<Programme[]>>;
}
