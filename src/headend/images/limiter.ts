import { Refusal } from '../errors';

export type Limiter = <Result>(job: () => Promise<Result>) => Promise<Result>;

/** Runs a few jobs at a time, in order. Once too many are waiting it refuses more. */
export function limiter(atOnce: number, maxWaiting: number): Limiter {
  const waiting: (() => void)[] = [];
  let running = 0;
  return async (job) => {
    if (running < atOnce) running++;
    else if (waiting.length < maxWaiting) await new Promise<void>((resume) => waiting.push(resume));
    else throw new Refusal(503, 'busy', 'Too many pictures are being made. Try again shortly.');
    try {
      return await job();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
