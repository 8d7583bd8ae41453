import { Fault, toFault } from '../../core/faults';
import { claimCode, requestCode, type Registration } from '../backend/registration';
import type { Session } from '../backend/session';
import { hasCard, type Card } from '../backend/sign-on';
import type { Runtime } from '../runtime/runtime';

/** A code on the screen. The platform is asked whether it has been approved only while something wants it. */
export class SignOnCode {
  /** Null while it is being fetched. */
  registration: Registration | null = null;
  /** Why it is of no more use. */
  fault: Fault | null = null;
  approved = false;
  private asking = false;
  private dueAt = 0;
  private expiresAt = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
  ) {}

  /** Call it at each draw that shows the code. */
  want(): void {
    if (this.asking || this.fault || this.approved) return;
    const waitMs = this.dueAt - this.runtime.clock.monotonic();
    if (waitMs > 0) this.runtime.changes.announceWithin(waitMs);
    else void this.ask();
  }

  private async ask(): Promise<void> {
    const { clock, changes } = this.runtime;
    const shown = this.registration;
    this.asking = true;
    try {
      if (shown) this.approved = await claimCode(this.session, shown);
      else {
        this.registration = await requestCode(this.session);
        this.expiresAt = clock.monotonic() + this.registration.lifetimeMs;
      }
    } catch (error) {
      const fault = toFault(error);
      // The code is still good after a lost answer, and the viewer may be typing it.
      if (!shown || (fault.kind !== 'unreachable' && fault.kind !== 'bad-answer')) this.fault = fault;
    }
    if (shown && !this.approved && clock.monotonic() >= this.expiresAt)
      this.fault ??= new Fault('code-expired');
    this.dueAt = clock.monotonic() + (this.registration?.periodMs ?? 0);
    this.asking = false;
    changes.announce();
  }
}

/** The ways in which a viewer can sign the box on. Each rejects with its refusal, and then changes nothing. */
export class Admission {
  /** The box's own ids, but not its password. */
  card: Card = {};

  constructor(
    private readonly runtime: Runtime,
    private readonly session: Session,
    /** False for a box whose tuner has channels to offer without the platform. */
    readonly required: boolean,
  ) {
    void session.signOn.card().then((card) => (this.card = { ...card, provisionPwd: undefined }));
  }

  get hasCard(): boolean {
    return hasCard(this.card);
  }

  /** The viewer has signed out, and nobody has signed on since. */
  get signedOut(): boolean {
    return this.session.signOn.memory.kept.signedOut;
  }

  /** The box's id in its household; '' for a guest. */
  get deviceId(): string {
    const { accountId, clientIds } = this.session.signOn.memory.kept;
    return (accountId && clientIds[0]) || '';
  }

  get backend(): string {
    return this.session.platform.settings.backend;
  }

  async byCard(): Promise<void> {
    await this.session.adopt(() => this.session.signOn.byCard());
  }

  async byPassword(name: string, password: string): Promise<void> {
    await this.session.adopt(() => this.session.signOn.byPassword(name.trim(), password));
  }

  newCode(): SignOnCode {
    return new SignOnCode(this.runtime, this.session);
  }
}
