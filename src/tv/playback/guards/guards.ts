import type { Session } from '../../backend/session';
import { srm } from '../../backend/srm';
import { ssm } from '../../backend/ssm';
import { browserLines, type Lines } from '../../runtime/lines';
import type { Runtime } from '../../runtime/runtime';
import type { Settings } from '../../runtime/settings';
import type { Timeline } from '../timeline';
import type { StreamGuard } from './guard';
import { HeartbeatGuard } from './heartbeat-guard';
import { SessionGuard } from './session-guard';

export interface GuardParts {
  runtime: Runtime;
  session: Session;
  settings: Settings;
  timeline: Timeline;
  /** They guard a second picture, which must not end the first one's stream. */
  secondary: boolean;
  /** The browser's, unless given. */
  lines?: Lines;
}

/** The guards that the settings ask for, for one picture. */
export function createGuards(parts: GuardParts): StreamGuard[] {
  const { runtime, session, settings, timeline, secondary, lines = browserLines } = parts;
  const heartbeat = new HeartbeatGuard(runtime, settings, lines, secondary);
  if (settings.streamLimiter === 'none') return [heartbeat];
  const limiter = (settings.streamLimiter === 'ssm' ? ssm : srm)(session, settings, lines);
  return [new SessionGuard(limiter, runtime, lines, timeline), heartbeat];
}
