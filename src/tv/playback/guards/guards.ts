import type { Session } from '../../backend/session';
import type { Runtime } from '../../runtime/runtime';
import type { Settings } from '../../runtime/settings';
import type { Timeline } from '../timeline';
import type { StreamGuard } from './guard';

export interface GuardParts {
  runtime: Runtime;
  session: Session;
  settings: Settings;
  timeline: Timeline;
  /** They guard a second picture, which must not end the first one's stream. */
  secondary: boolean;
}

/** The guards that the settings ask for, for one picture. */
export function createGuards(_parts: GuardParts): StreamGuard[] {
  return [];
}
