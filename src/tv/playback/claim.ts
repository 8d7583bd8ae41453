import { toFault } from '../../core/faults';
import type { Asset } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { Authorisation } from '../backend/authoriser';
import type { Job, Scheduler } from '../runtime/scheduler';
import type { GuardListener, StreamGuard } from './guards/guard';

/** The longest that a change of stream puts off its tear-down and set-up for the sake of the first frame. */
const HANDOVER_MS = 2 * SECOND;

/** A picture's one place among the household's streams, as all of its guards hold it together. */
export class Claim {
  /** What every guard has granted. */
  private held: Asset | null = null;
  /** The picture has a place, though perhaps still in the name of what it showed before. */
  private running = false;
  /** Raised at each change, so that what was said of an earlier stream is dropped. */
  private turn = 0;
  private handover: (() => void) | null = null;
  private granted: Promise<void> = Promise.resolve();
  private readonly deadline: Job;

  constructor(
    readonly guards: readonly StreamGuard[],
    scheduler: Scheduler,
  ) {
    this.deadline = scheduler.job(() => this.settle());
  }

  /** Asks for a place for this asset, unless it has one. A refusal goes to the listener. */
  begin(asset: Asset, authorised: Promise<Authorisation>, listener: GuardListener): void {
    if (this.holds(asset)) return;
    const turn = ++this.turn;
    this.held = null;
    this.handover = () => this.open(asset, authorised, this.whileCurrent(turn, listener), turn);
    if (this.running) this.deadline.within(HANDOVER_MS);
    else this.settle();
  }

  /**
   * Resolves when the picture may be shown, and never after a refusal. A box that goes from one running stream to
   * another adds none, so it need not wait, unless a licence depends on the new session.
   */
  clear(authorisation: Authorisation): Promise<void> {
    if (authorisation.local) this.release();
    if (this.held) this.renew(authorisation);
    if (authorisation.local || (this.running && !authorisation.protection)) return Promise.resolve();
    this.settle();
    return this.granted;
  }

  /** Makes the tear-down and set-up that were put off. */
  settle(): void {
    const { handover } = this;
    this.handover = null;
    this.deadline.cancel();
    handover?.();
  }

  renew(authorisation: Authorisation): void {
    this.settle();
    this.guards.forEach((guard) => guard.renew(authorisation));
  }

  holds({ content, mode, viewId }: Asset): boolean {
    const { held } = this;
    return held?.content === content && held.mode === mode && held.viewId === viewId;
  }

  /** The viewer has asked anew, so the next `begin` hands the place over even to the same channel. */
  disown(): void {
    this.held = null;
  }

  /** @param leaving the page is going away */
  release(leaving = false): void {
    this.turn++;
    this.held = this.handover = null;
    this.running = false;
    this.deadline.cancel();
    this.guards.forEach((guard) => guard.close(leaving));
  }

  licenceTokens(): string[] {
    return this.guards.map((guard) => guard.licenceToken());
  }

  private open(
    asset: Asset,
    authorised: Promise<Authorisation>,
    listener: GuardListener,
    turn: number,
  ): void {
    this.guards.forEach((guard) => guard.close());
    const opened = Promise.all(this.guards.map((guard) => guard.open(asset, authorised, listener)));
    this.granted = new Promise((resolve) => {
      opened.then(
        () => {
          if (turn !== this.turn) return;
          this.held = asset;
          this.running = true;
          resolve();
        },
        // The authorisation says more: the products on offer, a blackout, or a stream from the home.
        (error) =>
          authorised.then(
            ({ local }) => local || listener.refused(toFault(error)),
            () => undefined,
          ),
      );
    });
  }

  private whileCurrent(turn: number, listener: GuardListener): GuardListener {
    const current = (): boolean => turn === this.turn;
    return {
      refused: (fault) => {
        if (!current()) return;
        this.release();
        listener.refused(fault);
      },
      lost: () => current() && listener.lost(),
      regained: () => current() && listener.regained(),
      blackout: (blackout) => current() && listener.blackout(blackout),
      moved: (start, end) => current() && listener.moved(start, end),
      outdated: () => current() && listener.outdated(),
      positionMs: listener.positionMs,
    };
  }
}
