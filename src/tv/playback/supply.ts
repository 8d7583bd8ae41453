import { SECOND } from '../../core/time';
import type { Authorisation } from '../backend/authoriser';
import type { Clock } from '../runtime/clock';
import type { Download, Loaded } from './download';
import type { HeadStart } from './head-start';
import type { Opening } from './opening';

/** What an engine has not asked for by then it has passed over, and would be out of date when it did. */
const OFFER_MS = 5 * SECOND;

const pathOf = (url: string): string => url.replace(/\?.*/, '');

/** Whether two authorisations differ in nothing but their credentials. */
export function isSameStream(a: Authorisation, b: Authorisation): boolean {
  return a.format === b.format && pathOf(a.url) === pathOf(b.url);
}

/** Answers an engine's requests: from the head start where it can, else with null, which says to fetch it. */
export class Supply {
  private readonly taken = new Set<Download>();
  private readonly offeredUntil: number;
  private stopped = false;

  /** @param granted the viewing's own authorisation, which may still be on its way */
  constructor(
    readonly headStart: HeadStart,
    readonly opening: Opening | null,
    readonly granted: Promise<Authorisation>,
    readonly clock: Clock,
  ) {
    this.offeredUntil = clock.monotonic() + OFFER_MS;
  }

  /**
   * Until the viewing is granted, the engine can set itself up from manifests and headers, but it gets
   * nothing to show and nothing from the network. After a refusal or `stop`, no answer comes.
   */
  get(url: string, answer: (found: Loaded | null) => void): void {
    if (this.clock.monotonic() > this.offeredUntil) this.headStart.stop();
    this.find(url).then(
      (found) => this.stopped || answer(found),
      () => undefined,
    );
  }

  stop(): void {
    this.stopped = true;
    this.headStart.stop();
    this.taken.forEach((file) => file.abort());
  }

  private async find(url: string): Promise<Loaded | null> {
    const loaded = await this.take(url);
    if (loaded && !this.opening?.segments.includes(url)) return loaded;
    const granted = await this.granted;
    if (!isSameStream(this.headStart.authorisation, granted)) throw new Error('Another stream was granted.');
    return loaded;
  }

  /** A download that fails is left to the engine, which knows how to retry and what to report. */
  private async take(url: string): Promise<Loaded | null> {
    const file = this.headStart.take(url);
    if (!file) return null;
    this.taken.add(file);
    const loaded = await file.done.catch(() => null);
    this.taken.delete(file);
    return loaded;
  }
}
