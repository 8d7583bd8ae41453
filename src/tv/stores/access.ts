import { decide, type Standing, type Verdict } from '../../core/access';
import type { Channel, Item } from '../../core/content';
import type { Runtime } from '../runtime/runtime';
import type { Household } from './household';
import type { Lineup } from './lineup';
import type { Rights } from './rights';

export interface AccessParts extends Pick<Runtime, 'clock'> {
  household: Household;
  lineup: Lineup;
  rights: Rights;
}

/** `core/access.ts` for the present viewer. Every mark, main button and channel change asks it. */
export class Access implements Standing {
  constructor(private readonly parts: AccessParts) {}

  /** Raised whenever the rights or the viewer change. */
  get revision(): number {
    return this.parts.rights.revision + this.parts.household.revision;
  }

  get held(): readonly string[] | null {
    return this.parts.rights.held;
  }

  get ageLimit(): number {
    return this.parts.household.profile.ageLimit ?? Infinity;
  }

  /** It allocates nothing. A programme's channel is looked up unless it is given. */
  decide(item: Item, channel?: Channel, now = this.parts.clock.now()): Verdict {
    return decide(item, channel ?? this.parts.lineup.channelOf(item), this, now);
  }
}
