/** What every benchmark shares: the conditions, the order of runs, and the shape of a result. */
import type { Page } from 'playwright-core';

export interface Row {
  name: string;
  unit: string;
  ours: number;
  peer: number;
  peerName: string;
  ratio: number;
  /** Met by a ratio at or under it. Null for a figure that is only reported. */
  target: number | null;
}

/** The default export of `test/bench/<name>/index.ts`. It prints nothing on stdout, and ends what it starts. */
export type Benchmark = (options: { runs?: number }) => Promise<Row[]>;

export const NETWORK = { megabits: 20, latencyMs: 40 };
/** How many times slower than the machine a weak box is taken to be. */
export const WEAK_BOX = 6;

export function progress(line: string) {
  console.error(`  ${line}`);
}

export function median(values: readonly number[]) {
  if (values.length === 0) throw new Error('There is no median of no runs.');
  const sorted = [...values].sort((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

/**
 * Runs each side once a round, and gives each side's results. Every round starts with another side,
 * so that neither a drift in the machine nor a place in the order favours one.
 */
export async function interleave<Side extends string, Result>(
  rounds: number,
  sides: Record<Side, (round: number) => Promise<Result>>,
) {
  const names = Object.keys(sides) as Side[];
  const results = Object.fromEntries(names.map((name) => [name, [] as Result[]])) as Record<Side, Result[]>;
  for (let round = 0; round < rounds; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const result = await sides[name](round);
      results[name].push(result);
      const brief = JSON.stringify(result, (_, value) =>
        typeof value === 'number' ? rounded(value) : value,
      );
      progress(`${round + 1}/${rounds} ${name}: ${brief}`);
    }
  }
  return results;
}

/** Puts a page behind the benchmarks' network. Call it before the page loads. */
export async function throttle(page: Page, cpuSlowdown = 1) {
  const cdp = await page.context().newCDPSession(page);
  const bytesPerSecond = (NETWORK.megabits * 1e6) / 8;
  await cdp.send('Network.enable');
  await cdp.send('Network.emulateNetworkConditions', {
    offline: false,
    latency: NETWORK.latencyMs,
    downloadThroughput: bytesPerSecond,
    uploadThroughput: bytesPerSecond,
  });
  const slowCpu = (rate: number) => cdp.send('Emulation.setCPUThrottlingRate', { rate });
  await slowCpu(cpuSlowdown);
  return { cdp, slowCpu };
}

const rounded = (value: number) => Math.round(value * 100) / 100;

/** A result from each side's runs. The ratio is rounded up, so that rounding never meets a target. */
export function row(runs: Omit<Row, 'ours' | 'peer' | 'ratio'> & { ours: number[]; peer: number[] }): Row {
  const { name, unit, peerName, target } = runs;
  const [ours, peer] = [median(runs.ours), median(runs.peer)];
  if (!(ours >= 0 && peer > 0)) throw new Error(`"${name}" measured nothing: ${ours} against ${peer}.`);
  const ratio = Math.ceil((ours * 1000) / peer) / 1000;
  return { name, unit, ours: rounded(ours), peer: rounded(peer), peerName, ratio, target };
}

export function isMissed({ ratio, target }: Row) {
  return target !== null && ratio > target;
}
