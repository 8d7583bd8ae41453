/** The time and the one timer that the app takes from its surroundings. */
export interface Host {
  /** Milliseconds on a clock that nobody can set. In standby it may stand still. */
  monotonic(): number;
  /** What the box believes the epoch time is. It may say 1970. */
  wallClock(): number;
  setTimer(run: () => void, ms: number): number;
  clearTimer(timer: number): void;
}

export const browserHost: Host = {
  monotonic: () => performance.now(),
  wallClock: () => Date.now(),
  setTimer: (run, ms) => window.setTimeout(run, ms),
  clearTimer: (timer) => window.clearTimeout(timer),
};
