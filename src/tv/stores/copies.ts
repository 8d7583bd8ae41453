/** What is kept for the next start, and how each copy goes back into its store. */
import type { Channel, Item } from '../../core/content';
import { itemsOf } from '../../core/pages';
import { MINUTE } from '../../core/time';
import type { Clock } from '../runtime/clock';
import type { Follower } from './follower';
import type { Guide } from './guide';
import type { Copy } from './keeper';
import type { Lineup } from './lineup';
import { isNear, seenLately, type KeptBlock } from './near-guide';
import type { KeptHome, Pages } from './pages';
import type { Stockist } from './stockist';

const TIME_STEP_MS = 10 * MINUTE;

/** The cache vouches that a copy is whole. This is for one that a build with other types wrote. */
function checked<T extends Item>(items: T[]): T[] {
  const isSound = (item: Item): boolean =>
    [item.id, item.title, item.synopsis, item.artwork.card].every((text) => typeof text === 'string') &&
    [item.categories, item.products].every(Array.isArray) &&
    (item.kind !== 'programme' || item.end > item.start);
  if (!items.every(isSound)) throw new Error('A kept item has the wrong shape.');
  return items;
}

/** The time comes first, since it decides what is near. */
export function copiesOf(
  { lineup, guide, pages }: { lineup: Lineup; guide: Guide; pages: Pages },
  stockist: Stockist,
  follower: Follower,
  clock: Clock,
): Copy<unknown>[] {
  const restoreBlocks = (blocks: KeptBlock[]): void =>
    blocks
      .filter(({ start }) => isNear(start, clock.now()))
      .forEach(({ channelId, start, programmes }) => guide.seed(channelId, start, checked(programmes)));

  const place: Copy<{ time: number; cursor?: number }> = {
    key: 'place',
    mark: () => clock.corrected && Math.floor(clock.now() / TIME_STEP_MS) + follower.origin,
    take: () => ({ time: clock.now(), cursor: follower.bookmark }),
    restore({ time, cursor }) {
      clock.atLeast(time);
      if (typeof cursor === 'number') follower.resume(cursor);
    },
  };
  const channels: Copy<Channel[]> = {
    key: 'lineup',
    mark: () => lineup.revision,
    take: () => lineup.value,
    restore: (kept) => lineup.seed(checked(kept)),
  };
  const home: Copy<KeptHome> = {
    key: 'home',
    mark: () => pages.revision,
    take: () => pages.keptHome(),
    restore(kept) {
      kept.rails?.forEach(({ first }) => first && checked(itemsOf(first.tiles)));
      pages.seed(kept);
    },
  };
  const seen: Copy<KeptBlock[]> = {
    key: 'guide-seen',
    mark: () => guide.revision,
    take() {
      const blocks = seenLately(guide, clock.now());
      return blocks.length > 0 ? blocks : undefined;
    },
    restore: restoreBlocks,
  };
  const around: Copy<KeptBlock[]> = {
    key: 'guide-around',
    mark: () => stockist.revision,
    take: () => stockist.take(),
    restore: restoreBlocks,
  };
  return [place, channels, home, seen, around];
}
