import type { Fault } from '../../../core/faults';
import type { Asset, Blackout } from '../../../core/playback';
import type { Authorisation } from '../../backend/authoriser';

/** What a guard tells the playback that it guards. It says nothing once it has been closed. */
export interface GuardListener {
  /** The platform has ended the stream: the limit, the region, a right, or the operator. */
  refused(fault: Fault): void;
  /** More heartbeats in a row have failed than are allowed. The guard goes on trying. Never said of a title. */
  lost(): void;
  /** A heartbeat has got through again. */
  regained(): void;
  /** Null where a blackout has been lifted. */
  blackout(blackout: Blackout | null): void;
  /** The operator has moved the event's times, in epoch milliseconds. */
  moved(start: number, end: number): void;
  /** The authorisation no longer describes what is on: ask for another. */
  outdated(): void;
  /** A title's position, for its bookmark. */
  positionMs(): number;
}

export type GuardState = 'closed' | 'opening' | 'open' | 'reopening' | 'closing';

/**
 * Holds one playback's place among the household's streams: SRM, SSM or the heartbeat. Each is made once for a
 * picture and used for playback after playback. `open` and `close` may be called in any order and at any time: a
 * set-up waits for the tear-down before it, and one that is answered too late is torn down.
 */
export interface StreamGuard {
  readonly name: 'srm' | 'ssm' | 'heartbeat';
  readonly state: GuardState;
  /**
   * Rejects with the `Fault` that says why the stream is not granted. It resolves at once where the guard does not
   * apply. It takes the authorisation as a promise, so that a guard which does not need it need not wait for it.
   * A platform that does not answer has not refused: it resolves, and the guard goes on trying. One that is closed
   * meanwhile resolves too, with nothing granted.
   */
  open(asset: Asset, authorisation: Promise<Authorisation>, listener: GuardListener): Promise<void>;
  /** The same playback has been authorised again, perhaps with a new token. */
  renew(authorisation: Authorisation): void;
  /** It reads a title's position, so call it before unloading. @param leaving the page is going away, so the request must outlive it */
  close(leaving?: boolean): void;
  /** What a licence request must carry for this session, if anything. */
  licenceToken(): string;
}
