/** What OpenTV's two stream limiters have in common, and what the heartbeat shares with them. */
import { Fault } from '../../core/faults';
import type { Asset, Watcher } from '../../core/playback';
import type { WireWatcher } from '../../wire/playback';
import { NO_ANSWER, type Answer, type Call } from '../runtime/lines';
import type { Settings } from '../runtime/settings';
import type { Authorisation } from './authoriser';
import { readAll, record, text } from './read';

/** How to give a place among the household's streams back. */
export interface Release {
  /** For how long the platform keeps the place without a word, and so how long this is worth trying. */
  readonly lifeMs: number;
  tearDown(): Call;
  worthRetrying(answer: Answer): boolean;
}

/** `silent`: nothing is known of the session. `gone`: it needs replacing. A fault: the platform ended it. */
export type Pulse = 'alive' | 'silent' | 'gone' | Fault;

/** A session that has been set up. */
export interface Lease extends Release {
  /** 0 where it needs no keep-alive. */
  readonly periodMs: number;
  /** The wait after a silent keep-alive. */
  readonly retryMs: number;
  readonly licenceToken: string;
  /** The same object each time. */
  keepAlive(): Call;
  hear(status: number, body: string): Pulse;
}

/**
 * A fault is a refusal. `unanswered` may have left a session behind, and `failed` has not.
 * `exempt`: the platform does not count this stream.
 */
export type SetUp = Lease | Fault | 'unanswered' | 'failed' | 'exempt';

export interface Limiter {
  readonly name: 'srm' | 'ssm';
  readonly needsAuthorisation: boolean;
  /**
   * It rejects where it could not get a token to ask with.
   * @param stray is given what may undo a set-up that was not answered
   */
  setUp(
    asset: Asset,
    authorisation: Promise<Authorisation>,
    stray: (release: Release) => void,
  ): Promise<SetUp>;
}

export function limiterUrl({ streamLimiterUrl, backend }: Settings, path: string): string {
  return (streamLimiterUrl || backend).replace(/\/+$/, '') + path;
}

/** No answer, or one that says only that the service cannot answer now. */
export function isOutage(status: number): boolean {
  return status === NO_ANSWER || status === 408 || status === 429 || status >= 500;
}

export function limitFault(watchers: unknown): Fault {
  const read = (watcher: unknown): Watcher | null => {
    const { deviceName, title, thisDevice } = record<WireWatcher>(watcher);
    if (!text(deviceName)) return null;
    return { deviceName: text(deviceName), title: text(title), thisDevice: thisDevice === true };
  };
  return new Fault('stream-limit', '', undefined, readAll(watchers, read));
}
