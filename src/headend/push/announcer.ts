import { SECOND } from '../../core/time';
import { logState, type LogState } from '../changes/log';
import type { Headend } from '../headend';
import { noticesOf, noticesOfEverything, spreadSeconds } from './notices';
import type { PushService } from './service';

const LOOK_MS = 250;
const QUIET_MS = 400;
/** So many changes are an import at work, which has more to write after a pause. */
const BURST = 1000;
const BURST_QUIET_MS = 2 * SECOND;
const LONGEST_HOLD_MS = 10 * SECOND;

/**
 * Watches the change log, whichever process writes it, and tells boxes once it has gone quiet.
 * Returns the way to stop.
 */
export async function announceChanges(
  { db, clock }: Headend,
  push: PushService,
  onFailure: (error: unknown) => void,
): Promise<() => Promise<void>> {
  let told = await logState(db);
  let held: { since: number; head: number; movedAt: number } | undefined;
  let failing = false;
  let looking = Promise.resolve();

  async function tell(state: LogState, changes: number): Promise<void> {
    const stretch = { since: told.head, until: state.head };
    const notices = state.horizon > told.head ? noticesOfEverything(stretch) : await noticesOf(db, stretch);
    const Spread = spreadSeconds(push.audience(), changes);
    for (const notice of notices) await push.send({ data: { ...notice, Spread } });
  }

  async function look(): Promise<void> {
    const state = await logState(db);
    if (state.head === told.head) return;
    const now = clock.now();
    // A stamp may lie ahead, where its writer's clock does.
    if (held?.head !== state.head)
      held = { since: held?.since ?? now, head: state.head, movedAt: Math.min(now, state.head) };
    const changes = state.counts.all - told.counts.all;
    const isQuiet = now - held.movedAt >= (changes < BURST ? QUIET_MS : BURST_QUIET_MS);
    if (!isQuiet && now - held.since < LONGEST_HOLD_MS) return;
    if (push.audience() > 0) await tell(state, changes);
    told = state;
    held = undefined;
  }

  const cancel = clock.every(LOOK_MS, () => {
    looking = look().then(
      () => void (failing = false),
      (error: unknown) => {
        // The next look tries again, and would fill the log with the same line.
        if (!failing) onFailure(error);
        failing = true;
      },
    );
    return looking;
  });
  return () => {
    cancel();
    return looking;
  };
}
