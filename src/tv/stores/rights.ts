import type { Channel, Programme } from '../../core/content';
import type { Session } from '../backend/session';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';

/** What the household has paid for. */
export class Rights {
  /** Raised whenever an answer of `locked` may have changed. */
  revision = 0;

  constructor(_runtime: Runtime, _session: Session, _cache: OfflineCache) {}

  /** Of the channel itself where the programme is null. Nothing is locked until the rights are known. */
  locked(_channel: Channel, _programme: Programme | null): boolean {
    return false;
  }

  /** False in standby. */
  setActive(_active: boolean): void {}
}
