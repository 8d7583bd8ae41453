import { MINUTE, SECOND } from './time';

/** The wait after some failures in a row: doubling up to a minute, and spread so that boxes do not retry together. */
export function backoffMs(failures: number, random: () => number = Math.random): number {
  const ceiling = Math.min(MINUTE, SECOND * Math.pow(2, failures));
  return Math.round(ceiling * (0.5 + random() / 2));
}
