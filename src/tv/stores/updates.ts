import type { Programme } from '../../core/content';
import type { Fault } from '../../core/faults';

/** Whether a batch of changes may concern a programme, as it was known before them. */
export type Touches = (programme: Pick<Programme, 'id' | 'channelId' | 'start' | 'end'>) => boolean;

/** Follows the catalogue's changes. */
export class Updates {
  /** Why the service cannot be reached, while it cannot. */
  outage: Fault | null = null;
  private readonly listeners: ((touches: Touches) => void)[] = [];

  /** For what keeps programmes of its own. It is called once for each batch of changes to programmes. */
  subscribe(listener: (touches: Touches) => void): void {
    this.listeners.push(listener);
  }

  /** False in standby. */
  setActive(_active: boolean): void {}
}
