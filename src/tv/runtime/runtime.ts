import { Changes } from './changes';
import { Clock } from './clock';
import type { Host } from './host';
import { Scheduler } from './scheduler';

export interface Runtime {
  clock: Clock;
  scheduler: Scheduler;
  changes: Changes;
}

export function createRuntime(host: Host): Runtime {
  const scheduler = new Scheduler(host);
  return { clock: new Clock(host), scheduler, changes: new Changes(scheduler) };
}
