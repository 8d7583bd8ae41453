/** A playback session's states, and every way between them. docs/player.md explains each. */
import { mayPass, turnsAway, type Fault, type FaultKind } from '../../core/faults';

export type SessionState =
  /** Nothing is chosen. */
  | 'idle'
  /** The authorisation, and perhaps the stream's place among the household's, is being asked for. */
  | 'starting'
  | 'watching'
  /** An overflow event's slate is shown, before or after it. */
  | 'interval'
  | 'blacked-out'
  /** The picture has broken, and another attempt is due. */
  | 'recovering'
  /** Too many heartbeats were lost, and none has got through since. */
  | 'cut-off'
  /** The household is at its limit, and another attempt is due. */
  | 'queued'
  | 'refused'
  | 'ended'
  | 'asleep';

export type SessionEvent =
  // The viewer and the box
  | 'play'
  | 'stop'
  | 'retry'
  | 'suspend'
  | 'resume'
  // What an authorisation and the playhead call for
  | 'content'
  | 'slate'
  | 'blackout'
  | 'reload'
  | 'finished'
  // Faults
  | 'broke'
  | 'limited'
  | 'denied'
  | 'due'
  | 'lost'
  | 'regained';

type Moves = Partial<Record<SessionEvent, SessionState>>;

const CHOSEN: Moves = { play: 'starting', stop: 'idle', suspend: 'asleep' };
const REFUSABLE: Moves = { ...CHOSEN, limited: 'queued', denied: 'refused', reload: 'starting' };
const GUARDED: Moves = { ...REFUSABLE, lost: 'cut-off', blackout: 'blacked-out' };
const RUNNING: Moves = { ...GUARDED, broke: 'recovering', finished: 'ended' };

/** An event that a state does not list is ignored in it. */
export const MOVES: Record<SessionState, Moves> = {
  idle: { play: 'starting' },
  starting: { ...RUNNING, content: 'watching', slate: 'interval' },
  watching: { ...RUNNING, slate: 'interval' },
  interval: { ...RUNNING, slate: 'interval', content: 'starting' },
  'blacked-out': {
    ...REFUSABLE,
    blackout: 'blacked-out',
    content: 'starting',
    slate: 'starting',
    finished: 'ended',
  },
  recovering: { ...GUARDED, due: 'starting', retry: 'starting', regained: 'starting' },
  'cut-off': { ...REFUSABLE, regained: 'starting', retry: 'starting', broke: 'recovering' },
  queued: { ...CHOSEN, due: 'starting', retry: 'starting' },
  refused: { ...CHOSEN, retry: 'starting' },
  ended: { play: 'starting', stop: 'idle' },
  asleep: { play: 'starting', stop: 'idle', resume: 'starting' },
};

/** Entering any other state releases the stream. */
export const HOLDING: readonly SessionState[] = ['starting', 'watching', 'interval', 'recovering', 'cut-off'];
/** In these an authorisation is kept current. */
export const RENEWING: readonly SessionState[] = ['watching', 'interval', 'blacked-out'];

const DECIDED: FaultKind[] = ['stream-revoked', 'wrong-region', 'bad-setting'];

/** Someone has decided against it, so only the viewer asks again. */
export function isRefusal(fault: Fault): boolean {
  return !mayPass(fault) || turnsAway(fault) || DECIDED.includes(fault.kind);
}
