import { Changes } from './changes';
import { Clock } from './clock';
import type { Host } from './host';
import { Scheduler } from './scheduler';

export interface Runtime {
  clock: Clock;
  scheduler: Scheduler;
  changes: Changes;
  /** False in standby. On waking, the clocks count the time slept, and each overdue job runs once. */
  setAwake(awake: boolean): void;
}

export function createRuntime(host: Host): Runtime {
  const scheduler = new Scheduler(host);
  const clock = new Clock(host);
  const changes = new Changes(scheduler);
  clock.onCorrected((leapMs) => {
    if (leapMs > 0) scheduler.hasten(leapMs);
    if (leapMs !== 0) changes.announce();
  });
  const setAwake = (awake: boolean): void => (awake ? scheduler.wake(clock.wake()) : clock.sleep());
  return { clock, scheduler, changes, setAwake };
}
