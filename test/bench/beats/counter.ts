/** Runs in the page: counts a side's ticks or beats, without allocating. */
export const TICK_MS = 4;

export interface Given {
  channelId: string;
  accessToken: string;
  heartbeatToken: string;
}

export type Measure = 'tick' | 'keepAlive' | 'heartbeat';

export interface Subject {
  start(measure: Measure, given: Given): Promise<void>;
  /** Resolves after `more` ticks or beats. */
  pass(more: number): Promise<void>;
  counted(): number;
  /** Gives the stream back, for the next run. */
  end(): unknown;
}

let counted = 0;
let goal = 0;
let reached = () => {};
let failed: (error: Error) => void = () => {};
let failure: Error | null = null;

export function count() {
  if (++counted === goal) reached();
}

export function fail(message: string) {
  failed((failure = new Error(message)));
}

export function offer(starts: Record<Measure, (given: Given) => Promise<Subject['end']>>) {
  const subject: Subject = {
    start: async (measure, given) => void (subject.end = await starts[measure](given)),
    pass: (more) =>
      new Promise((resolve, reject) => {
        goal = counted + more;
        reached = resolve;
        failed = reject;
        if (failure) reject(failure);
      }),
    counted: () => counted,
    end: () => undefined,
  };
  Object.assign(window, { subject });
}
