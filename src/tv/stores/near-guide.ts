/** Which part of the guide is worth keeping for the next start. */
import type { Programme } from '../../core/content';
import { floorTo } from '../../core/schedule';
import { DAY } from '../../core/time';
import type { LiveSource } from '../backend/live-source';
import type { Currency } from './currency';
import { MAX_BLOCKS, type Guide } from './guide';
import { BLOCK_MS } from './guide-row';
import type { Lineup } from './lineup';

const REACH_MS = DAY;
/** A screen of the guide, with the last channel in its upper half. */
const AROUND = { above: 3, count: 9 };

export interface KeptBlock {
  channelId: string;
  start: number;
  programmes: Programme[];
}

export function isNear(start: number, now: number): boolean {
  return start + BLOCK_MS > now && start < now + REACH_MS;
}

/** What was on screen most lately. It takes half of the guide's room, and `fetchAround` the rest. */
export function seenLately(guide: Guide, now: number): KeptBlock[] {
  return guide.blocks
    .filter(({ value, outdated, start }) => value && !outdated && isNear(start, now))
    .sort((a, b) => b.wantedAt - a.wantedAt)
    .slice(0, MAX_BLOCKS / 2)
    .map(({ row, start, value }) => ({ channelId: row.channelId, start, programmes: value! }));
}

export function channelsAround(lineup: Lineup, channelId: string): string[] {
  const { channels } = lineup;
  const first = Math.max(
    0,
    Math.min(lineup.positionOf(channelId) - AROUND.above, channels.length - AROUND.count),
  );
  return channels.slice(first, first + AROUND.count).map(({ id }) => id);
}

/** The coming day of some channels, one request at a time. */
export async function fetchAround(
  source: LiveSource,
  currency: Currency,
  channelIds: string[],
  now: number,
): Promise<KeptBlock[]> {
  const from = floorTo(now, BLOCK_MS);
  const to = from + REACH_MS + BLOCK_MS;
  const blocks: KeptBlock[] = [];
  for (const channelId of channelIds) {
    const { value } = await source.window(channelId, from, to, currency.versionOf(channelId));
    for (let start = from; start < to; start += BLOCK_MS) {
      const programmes = value.filter((each) => each.end > start && each.start < start + BLOCK_MS);
      blocks.push({ channelId, start, programmes });
    }
  }
  return blocks;
}
