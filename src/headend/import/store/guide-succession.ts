import { setImmediate as nextTurn } from 'node:timers/promises';
import { isUrl } from '../address';
import { isSameChannel } from '../line-up/pairing';
import { mainStart, runsOf, without } from '../programmes/periods';
import type { GuideWindow } from '../xmltv/guide';
import type { GuideCopy } from './guide-copy';
import type { LoadedGuide } from './sources';

type Guide = Pick<LoadedGuide, 'location' | 'channels' | 'copy'>;
type Side = GuideWindow & { index: number; copy: GuideCopy };

/** Each old channel that has programmes, with its counterpart. Nothing, if any old channel lacks one. */
function counterparts(old: Guide, fresh: Guide): [Side, Side][] | undefined {
  const byId = new Map(fresh.channels.map((channel) => [channel.id, channel]));
  const pairs: [Side, Side][] = [];
  for (const before of old.channels) {
    const after = byId.get(before.id);
    if (!after || !isSameChannel(before, after)) return undefined;
    if (!before.window) continue;
    if (!after.window) return undefined;
    pairs.push([
      { ...before.window, index: before.index, copy: old.copy },
      { ...after.window, index: after.index, copy: fresh.copy },
    ]);
  }
  return pairs;
}

/** A file is done with once its hours have passed. A URL will have new ones when it is read again. */
const mattersFrom = (old: Guide, now: number): number => (isUrl(old.location) ? -Infinity : now);

/**
 * Whether `fresh` is `old` under another name, or its next edition: it has all of the channels, runs as
 * long, and repeats most of the titles. Times are compared as written, since their settings may differ.
 */
export async function isEditionOf(old: Guide, fresh: Guide, now: number): Promise<boolean> {
  const pairs = counterparts(old, fresh);
  const spans = ([before, after]: [Side, Side]): boolean =>
    after.written.last >= before.written.last &&
    (after.written.first <= before.written.first || after.from <= mattersFrom(old, now));
  if (!pairs?.every(spans)) return false;
  let all = 0;
  let repeated = 0;
  for (const [before, after] of pairs) {
    const lag = after.written.first - before.written.first;
    const titles = after.copy.titleCounts(after.index, after.from - lag);
    for (const [title, count] of before.copy.titleCounts(before.index, before.from + lag)) {
      all += count;
      repeated += Math.min(count, titles.get(title) ?? 0);
    }
    await nextTurn();
  }
  return repeated * 2 > all;
}

/** Whether `fresh` has programmes wherever `old` has, but for a past that lies before its own start. */
export async function supersedes(old: Guide, fresh: Guide, now: number): Promise<boolean> {
  const pairs = counterparts(old, fresh);
  if (!pairs) return false;
  for (const [before, after] of pairs) {
    const from = Math.min(mattersFrom(old, now), mainStart(after.runs));
    const left = without(runsOf(before.copy.slots(before.index)), runsOf(after.copy.slots(after.index)));
    if (left.some(({ to }) => to > from)) return false;
    await nextTurn();
  }
  return true;
}
