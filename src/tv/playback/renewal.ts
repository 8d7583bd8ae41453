import { backoffMs } from '../../core/backoff';
import { toFault, type Fault } from '../../core/faults';
import type { Authorisation } from '../backend/authoriser';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import { isRefusal } from './session-states';
import type { Viewing } from './viewing';

export interface RenewalListener {
  renewed(authorisation: Authorisation): void;
  refused(fault: Fault): void;
}

/** Authorises a running viewing again whenever it is due. A lost answer is asked for again while the picture goes on. */
export class Renewal {
  private viewing: Viewing | null = null;
  private asking: Promise<Authorisation> | null = null;
  private failures = 0;
  private readonly job: Job;

  constructor(
    private readonly runtime: Runtime,
    private readonly listener: RenewalListener,
  ) {
    this.job = runtime.scheduler.job(() => this.viewing && this.ask(this.viewing));
  }

  /** Call it whenever the viewing's `renewAt` may have changed. */
  follow(viewing: Viewing): void {
    this.viewing = viewing;
    if (this.asking || this.failures > 0) return;
    if (isFinite(viewing.renewAt)) this.job.after(viewing.renewAt - this.runtime.clock.monotonic());
    else this.job.cancel();
  }

  stop(): void {
    this.viewing = this.asking = null;
    this.failures = 0;
    this.job.cancel();
  }

  private ask(viewing: Viewing): void {
    const asking = (this.asking = viewing.authorise(true));
    asking.then(
      (authorisation) => {
        if (this.asking !== asking) return;
        // The home's stream stands in for a head-end that does not answer, but the picture has not broken yet.
        if (authorisation.local) return this.tryAgain();
        this.asking = null;
        this.failures = 0;
        this.listener.renewed(authorisation);
      },
      (error) => {
        if (this.asking !== asking) return;
        const fault = toFault(error);
        if (isRefusal(fault)) this.listener.refused(fault);
        else this.tryAgain();
      },
    );
  }

  private tryAgain(): void {
    this.asking = null;
    this.job.after(backoffMs(this.failures++));
  }
}
