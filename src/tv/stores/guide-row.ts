import { veil } from '../../core/adult';
import type { Channel, Programme } from '../../core/content';
import { floorTo, toSlots, type Slot } from '../../core/schedule';
import { HOUR } from '../../core/time';
import { Resource } from './resource';

/** Blocks start at the same times for every box, so that a CDN can share them. */
export const BLOCK_MS = 6 * HOUR;
const MAX_SHARED_HOLES = 128;

const wholeHours = new Map<number, Slot>();

/** The hole at a time, between two bounds. All rows share those that last their whole hour. */
function holeAt(time: number, earliest: number, latest: number): Slot {
  const hour = Math.floor(time / HOUR);
  const start = Math.max(earliest, hour * HOUR);
  const end = Math.min(latest, (hour + 1) * HOUR);
  if (end - start < HOUR) return { start, end, programme: null };
  let hole = wholeHours.get(hour);
  if (!hole) {
    if (wholeHours.size >= MAX_SHARED_HOLES) wholeHours.clear();
    wholeHours.set(hour, (hole = { start, end, programme: null }));
  }
  return hole;
}

/** One channel's programmes over six hours. */
export class Block extends Resource<Programme[]> {
  row!: GuideRow;
  start = 0;
  wantedAt = 0;
  /** The guide's revision when it last changed. */
  revision = 0;
  /** So far it has only been wanted ahead of the screen. */
  unseen = false;

  protected override settled(): void {
    const channel = this.row.guide.channelOf(this.row.channelId);
    if (channel?.adult) this.value?.forEach(veil);
    this.row.revise(this);
  }

  protected override isAwaited(): boolean {
    return !this.unseen || this.row.guide.backlog;
  }

  /** Swaps one programme for a corrected record of it. */
  patch(programme: Programme): void {
    this.value = this.value?.map((held) => (held.id === programme.id ? programme : held));
    this.settled();
  }
}

/**
 * Adds a block's slots to those before it. Each block has the last word on its own six hours, so a
 * programme reaches beyond them only into what is not loaded, or is a hole.
 */
function join(laid: Slot[], block: Block, newerThanLast: boolean): void {
  const slots = toSlots(block.value!, block.start, block.start + BLOCK_MS);
  const first = slots[0]!;
  if (first.programme && !block.outdated) {
    while (laid[laid.length - 1]?.programme === null && laid[laid.length - 1]!.start >= first.start)
      laid.pop();
  }
  const last = laid[laid.length - 1];
  if (last?.programme && last.programme.id === first.programme?.id && last.end >= first.start) {
    laid.pop();
    slots[0] = { start: last.start, end: first.end, programme: (newerThanLast ? first : last).programme };
  } else if (last) {
    const border = Math.min(last.end, block.start);
    if (last.end > border) laid[laid.length - 1] = { ...last, end: border };
    if (first.start < border) slots[0] = { ...first, start: border };
  }
  slots.forEach((slot) => laid.push(slot));
}

/** The blocks that are held of one channel. Its slots are laid once for each change, not at each draw. */
export class GuideRow {
  /** In order of time. */
  readonly blocks: Block[] = [];
  private laid: Slot[] | null = null;
  private view: Slot[] | null = null;
  private viewFrom = 0;
  private viewTo = 0;

  constructor(
    readonly channelId: string,
    readonly guide: { revision: number; backlog: boolean; channelOf(id: string): Channel | undefined },
  ) {}

  blockAt(time: number): Block | undefined {
    const start = floorTo(time, BLOCK_MS);
    for (let i = 0; i < this.blocks.length; i++) if (this.blocks[i]!.start === start) return this.blocks[i];
    return undefined;
  }

  add(block: Block, start: number): void {
    block.row = this;
    block.start = start;
    this.blocks.push(block);
    this.blocks.sort((a, b) => a.start - b.start);
  }

  remove(block: Block): void {
    this.blocks.splice(this.blocks.indexOf(block), 1);
    if (block.value || block.fault) this.revise(block);
  }

  revise(block: Block): void {
    block.revision = ++this.guide.revision;
    this.laid = this.view = null;
  }

  /** The same array until the range or the row changes. */
  slots(from: number, to: number): Slot[] {
    if (this.view && from === this.viewFrom && to === this.viewTo) return this.view;
    const view: Slot[] = [];
    for (let time = from; time < to; time = view[view.length - 1]!.end) view.push(this.slotAt(time));
    this.viewFrom = from;
    this.viewTo = to;
    return (this.view = view);
  }

  slotAt(time: number): Slot {
    const laid = (this.laid ??= this.lay());
    let low = 0;
    for (let high = laid.length; low < high;) {
      const middle = (low + high) >> 1;
      if (laid[middle]!.end <= time) low = middle + 1;
      else high = middle;
    }
    const next = laid[low];
    if (next && next.start <= time) return next;
    return holeAt(time, low > 0 ? laid[low - 1]!.end : -Infinity, next ? next.start : Infinity);
  }

  private lay(): Slot[] {
    const laid: Slot[] = [];
    this.blocks
      .filter((block) => block.value)
      .forEach((block, index, loaded) =>
        join(laid, block, block.revision > (loaded[index - 1]?.revision ?? 0)),
      );
    return laid;
  }
}
