import type { Feed } from '../line-up/pairing';
import type { LoadedGuide } from '../store/sources';
import { digest } from '../text';
import { RESCHEDULE } from './matching';
import { mainStart, without, type Period, type Run } from './periods';

/** What one guide gave a channel when its programmes were last written. */
export interface Share {
  guideId: string;
  /** Changes with the pairing, a time zone or a shift. */
  signature: string;
  runs: Run[];
  /** The start of the guide as a whole. */
  guideFrom: number;
}

/** The middle one of its channels' first starts, which moves only when the guide as a whole rolls on. */
export function startOf({ channels }: LoadedGuide): number {
  const starts = channels
    .flatMap(({ window }) => (window ? mainStart(window.runs) : []))
    .sort((a, b) => a - b);
  return starts[(starts.length - 1) >> 1]!;
}

export function shareOf({ guide, channel }: Feed, shiftSeconds: number, guideFrom: number): Share {
  const { timeZone, shiftHours = 0 } = guide.state.settings;
  return {
    guideId: guide.id,
    signature: digest(channel.id, timeZone, shiftHours, shiftSeconds),
    runs: channel.window!.runs.map(({ from, to, count }) => ({
      from: from + shiftSeconds,
      to: to + shiftSeconds,
      count,
    })),
    guideFrom,
  };
}

/**
 * The periods in which a stored programme that no guide lists is a mistake. Outside them it is history:
 * it lies in a long gap or before a guide that has rolled on, or it came from one that was retired.
 */
export function replacedPeriods(shares: Share[], lastShares: Share[], retiredIds: string[]): Period[] {
  const withdrawn = lastShares.flatMap((last): Period[] => {
    if (retiredIds.includes(last.guideId)) return [];
    const share = shares.find(({ guideId }) => guideId === last.guideId);
    const hasRolledOn = share?.signature === last.signature && share.guideFrom !== last.guideFrom;
    return hasRolledOn ? without(last.runs, [{ from: -Infinity, to: mainStart(share.runs) }]) : last.runs;
  });
  const end = Math.max(...shares.map(({ runs }) => runs.at(-1)!.to));
  return [...shares.flatMap(({ runs }) => runs), ...withdrawn, { from: end, to: Infinity }];
}

/**
 * Where a channel's listings used to begin, if they now begin only a little later. Then the guide may have
 * rolled on, or its first programmes may have been put off. Otherwise it is infinity.
 */
export function slippedFrom(shares: Share[], lastShares: Share[]): number {
  const beginning = (all: Share[]): number => Math.min(...all.map(({ runs }) => runs[0]!.from));
  const before = beginning(lastShares);
  return beginning(shares) - before <= RESCHEDULE ? before : Infinity;
}
