export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  /** Runs `job` once a period, never overlapping itself, until the returned function is called. A job handles its own errors. */
  every(periodMs: number, job: () => Promise<void>): () => void;
}

export const systemClock: Clock = {
  now: () => Date.now(),
  every(periodMs, job) {
    let running = false;
    const timer = setInterval(() => {
      if (running) return;
      running = true;
      void job().finally(() => (running = false));
    }, periodMs).unref();
    return () => clearInterval(timer);
  },
};
