import type { Item, Programme } from '../../core/content';
import { DAY } from '../../core/time';
import type { Change, ScheduleChange } from '../backend/change-records';
import type { Clock } from '../runtime/clock';
import { EVERYTHING, LINEUP, RAILS, type Currency } from './currency';
import type { Guide } from './guide';
import { BLOCK_MS, type Block } from './guide-row';
import type { Lineup } from './lineup';
import type { Pages } from './pages';

/** A change to the schedule further ahead than this is taken not to bring anything onto a rail. */
const RAILS_REACH_MS = DAY;

type Placed = Pick<Programme, 'id' | 'channelId' | 'start' | 'end'>;
type Stretch = Omit<Placed, 'id'>;

const meets = (a: Stretch, b: Stretch): boolean =>
  a.channelId === b.channelId && a.start < b.end && b.start < a.end;
const stretchOf = ({ row, start }: Block): Stretch => ({
  channelId: row.channelId,
  start,
  end: start + BLOCK_MS,
});

/** Whether a change may concern a programme, as it was known before. */
export function concerns(change: Change, programme: Placed): boolean {
  if (change.kind === 'programme') return change.programme.id === programme.id;
  if (change.kind !== 'schedule') return change.kind === 'everything';
  return change.id === programme.id || meets(change, programme);
}

/** Whether a page of a rail shows what changed, or may now. A rail's query is the server's secret. */
function railNeeds(change: Change, items: readonly Item[], now: number): boolean {
  const films = items.filter(({ kind }) => kind === 'film' || kind === 'series');
  const live = items.length === 0 || films.length < items.length;
  switch (change.kind) {
    case 'everything':
      return true;
    case 'lineup':
      return live;
    case 'film':
      return change.id ? films.some(({ id }) => id === change.id) : items.length === 0 || films.length > 0;
    default:
      if (change.kind === 'schedule' && live && change.end > now && change.start < now + RAILS_REACH_MS)
        return true;
      return items.some((item) => item.kind === 'programme' && concerns(change, item));
  }
}

/**
 * Brings the stores in line with changes. It fetches nothing: what is out of date is marked, and the
 * next draw loads as much of it as is on screen.
 */
export class Corrections {
  /** @param patching false where programmes are not the server's records alone, so that one cannot stand in */
  constructor(
    private readonly stores: { lineup: Lineup; guide: Guide; pages: Pages },
    private readonly currency: Currency,
    private readonly clock: Clock,
    private readonly patching: boolean,
  ) {}

  apply(changes: readonly Change[], version: string): void {
    const { lineup, guide, pages } = this.stores;
    const stale = new Set<{ expire(): void }>();
    const mark = (block: Block): void => {
      this.currency.changed(block.row.channelId, version);
      stale.add(block);
    };
    for (const change of changes) {
      if (change.kind === 'programme') this.edit(change.programme, version, mark);
      if (change.kind === 'schedule') this.move(change, version, mark);
      if (change.kind === 'everything') {
        this.currency.changed(EVERYTHING, version);
        guide.blocks.forEach((block) => stale.add(block));
      }
      if (change.kind === 'lineup' || change.kind === 'everything') {
        this.currency.changed(LINEUP, version);
        // The operator's rails often follow the line-up's groups.
        [lineup, ...pages.outlines].forEach((resource) => stale.add(resource));
      }
    }
    this.currency.changed(RAILS, version);
    const now = this.clock.now();
    pages.expireRails((items) => changes.some((change) => railNeeds(change, items, now)));
    stale.forEach((resource) => resource.expire());
  }

  /** The monotonic clock may have stood still, and what rails hold depends on the time. */
  woke(): void {
    this.stores.pages.expireRails(() => true);
  }

  private move(change: ScheduleChange, version: string, mark: (block: Block) => void): void {
    this.currency.changed(change.channelId || EVERYTHING, version);
    this.stores.guide.blocks.forEach((block) => {
      const holdsIt = change.id !== '' && block.value?.some(({ id }) => id === change.id);
      // Where the change does not say where the programme was, an answer on its way may hold it.
      const mayBringIt = change.id !== '' && block.loading && block.row.channelId === change.channelId;
      if (holdsIt || mayBringIt || meets(change, stretchOf(block))) mark(block);
    });
  }

  private edit(programme: Programme, version: string, mark: (block: Block) => void): void {
    this.currency.changed(programme.channelId, version);
    this.stores.guide.blocks.forEach((block) => {
      const held = block.value?.find(({ id }) => id === programme.id);
      if (!held && !meets(programme, stretchOf(block))) return;
      const inPlace =
        held?.channelId === programme.channelId &&
        held.start === programme.start &&
        held.end === programme.end;
      if (inPlace && this.patching && !block.loading) block.patch(programme);
      else mark(block);
    });
  }
}
