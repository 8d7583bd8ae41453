import type { Protection } from '../../core/playback';
import type { Job, Scheduler } from '../runtime/scheduler';

const KEY_SYSTEMS: Partial<Record<Protection['scheme'], string>> = {
  clearkey: 'org.w3.clearkey',
  widevine: 'com.widevine.alpha',
  playready: 'com.microsoft.playready',
};

/** The browser's name for a scheme. '' for a clear stream, for AES-128, which needs none, and for FairPlay. */
export const keySystemOf = (protection?: Protection): string =>
  (protection && KEY_SYSTEMS[protection.scheme]) ?? '';

export function canDecrypt(protection: Protection | undefined, engineTakesLicences: boolean): boolean {
  if (!protection || protection.scheme === 'aes-128') return true;
  // A page that is not a secure context has no such call.
  return engineTakesLicences && keySystemOf(protection) !== '' && 'requestMediaKeySystemAccess' in navigator;
}

const RETRY_MS = 20;
const MOST_TRIES = 25;

/**
 * Takes a protected stream's keys off the element before the next stream goes on. Chromium refuses to change them
 * once it has a source, and refuses a second call while an engine's own is under way.
 */
export class KeyRelease {
  private triesLeft = 0;
  private waiting: (() => void) | null = null;
  private readonly retry: Job;

  constructor(
    private readonly video: HTMLVideoElement,
    scheduler: Scheduler,
  ) {
    this.retry = scheduler.job(() => this.attempt());
  }

  begin(): void {
    this.triesLeft = MOST_TRIES;
    this.attempt();
  }

  /** Calls it at once where there is nothing to wait for. Null, or another, takes the place of one that waits. */
  whenFree(act: (() => void) | null): void {
    this.waiting = this.triesLeft > 0 ? act : null;
    if (this.triesLeft === 0) act?.();
  }

  private attempt(): void {
    const finish = (): void => {
      this.triesLeft = 0;
      this.whenFree(this.waiting);
    };
    this.video
      .setMediaKeys(null)
      .then(finish, () => (--this.triesLeft > 0 ? this.retry.after(RETRY_MS) : finish()));
  }
}
