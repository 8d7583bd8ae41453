import { covers, floorTo, toSlots, type Slot } from '../../core/schedule';
import { HOUR } from '../../core/time';
import type { LiveSource } from '../backend/live-source';
import type { Runtime } from '../runtime/runtime';
import { Resource } from './resource';

/** Blocks start at the same times for every box, so that a CDN can share them. */
const BLOCK_MS = 6 * HOUR;
/** About four screens' worth, whatever the size of the line-up. */
export const MAX_BLOCKS = 96;
/** Of a browser's six connections, two stay free for pictures and playback. */
const MAX_LOADING = 4;

const keyOf = (channelId: string, start: number): string => `${start} ${channelId}`;

/** Blocks disagree only at their borders: there a programme replaces what came before, and a hole yields. */
function append(slots: Slot[], slot: Slot): void {
  const reached = (): number => slots[slots.length - 1]?.end ?? -Infinity;
  if (slot.programme) while (reached() > slot.start) slots.pop();
  if (reached() <= slot.start) slots.push(slot);
  else if (reached() < slot.end) slots.push({ ...slot, start: reached() });
}

/** The part of the guide that is near the screen, as channel-by-time blocks. */
export class Guide {
  /** The least recently wanted comes first. */
  private readonly blocks = new Map<string, Resource<Slot[]>>();
  private loading = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly source: LiveSource,
  ) {}

  get size(): number {
    return this.blocks.size;
  }

  /**
   * Call it at each draw, for the most urgent channel first. There is no queue: each answer brings
   * another draw, which asks for what is on screen by then.
   */
  want(channelId: string, from: number, to: number): void {
    for (let start = floorTo(from, BLOCK_MS); start < to; start += BLOCK_MS) {
      const key = keyOf(channelId, start);
      const block = this.blocks.get(key) ?? this.newBlock(channelId, start);
      this.blocks.delete(key);
      this.blocks.set(key, block);
      if (this.blocks.size > MAX_BLOCKS) this.blocks.delete(this.blocks.keys().next().value!);
      if (this.loading < MAX_LOADING) block.want();
    }
  }

  /** Whether a hole at this time is a real one, or only not known yet. */
  status(channelId: string, time: number): 'loaded' | 'loading' | 'failed' {
    const block = this.blocks.get(keyOf(channelId, floorTo(time, BLOCK_MS)));
    if (block?.value) return 'loaded';
    return block?.fault ? 'failed' : 'loading';
  }

  /** Covers the whole range. What is not loaded is holes. */
  slots(channelId: string, from: number, to: number): Slot[] {
    const slots: Slot[] = [];
    for (let start = floorTo(from, BLOCK_MS); start < to; start += BLOCK_MS) {
      for (const slot of this.blockSlots(channelId, start)) {
        if (slot.end <= from || slot.start >= to) continue;
        append(slots, slot);
      }
    }
    return slots;
  }

  slotAt(channelId: string, time: number): Slot {
    return this.blockSlots(channelId, floorTo(time, BLOCK_MS)).find((slot) => covers(slot, time))!;
  }

  private blockSlots(channelId: string, start: number): Slot[] {
    return this.blocks.get(keyOf(channelId, start))?.value ?? toSlots([], start, start + BLOCK_MS);
  }

  private newBlock(channelId: string, start: number): Resource<Slot[]> {
    return new Resource(this.runtime, async () => {
      this.loading++;
      try {
        const { value, maxAgeMs } = await this.source.window(channelId, start, start + BLOCK_MS);
        return { value: toSlots(value, start, start + BLOCK_MS), maxAgeMs };
      } finally {
        this.loading--;
      }
    });
  }
}
