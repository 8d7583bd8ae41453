import type { Channel, Programme } from '../../core/content';
import type { Fault } from '../../core/faults';
import { floorTo, type Slot } from '../../core/schedule';
import type { LiveSource } from '../backend/live-source';
import type { Fresh } from '../backend/session';
import type { Runtime } from '../runtime/runtime';
import { compact } from './compact';
import { Currency } from './currency';
import { Block, BLOCK_MS, GuideRow } from './guide-row';

/** About four screens' worth, whatever the size of the line-up. */
export const MAX_BLOCKS = 96;
/** Of a browser's six connections, two stay free for pictures and playback. */
const MAX_LOADING = 4;

/** The part of the guide that is near the screen, as channel-by-time blocks. */
export class Guide {
  /** Raised whenever a block's slots or status change. */
  revision = 0;
  /** Something was put off for lack of a connection, so any answer must bring a draw. */
  backlog = false;
  /** All that an adult channel shows is hidden, whatever its programmes' own records say. */
  channelOf: (id: string) => Channel | undefined = () => undefined;
  private readonly held: Block[] = [];
  private readonly rows = new Map<string, GuideRow>();
  /** Answers for every channel of which nothing is held. */
  private readonly emptyRow = new GuideRow('', this);
  private loading = 0;
  private wants = 0;

  constructor(
    private readonly runtime: Runtime,
    private readonly source: LiveSource,
    private readonly currency = new Currency(runtime.clock),
  ) {}

  get size(): number {
    return this.held.length;
  }

  get blocks(): readonly Block[] {
    return this.held;
  }

  /**
   * Call it at each draw, for the most urgent channel first. There is no queue: each answer brings
   * another draw, which asks for what is on screen by then.
   * @param ahead it is not on screen, so its answer needs no draw of its own
   */
  want(channelId: string, from: number, to: number, ahead = false): void {
    for (let start = floorTo(from, BLOCK_MS); start < to; start += BLOCK_MS) {
      const free = this.loading < MAX_LOADING;
      // What flies past under a held key, with no connection free for it, displaces nothing.
      const held = this.row(channelId).blockAt(start);
      const block = held ?? (free ? this.newBlock(channelId, start) : null);
      if (!free) this.backlog = true;
      if (!block) continue;
      block.unseen = ahead && (!held || held.unseen);
      block.wantedAt = ++this.wants;
      if (free) block.want();
    }
  }

  /** Whether a hole at this time is a real one, or only not known yet. */
  status(channelId: string, time: number): 'loaded' | 'loading' | 'failed' {
    const block = this.row(channelId).blockAt(time);
    if (block?.value) return 'loaded';
    return block?.fault ? 'failed' : 'loading';
  }

  /** Why the status is `failed`. */
  fault(channelId: string, time: number): Fault | null {
    const block = this.row(channelId).blockAt(time);
    return block && !block.value ? block.fault : null;
  }

  /** Covers the whole range. What is not loaded is holes. The array is shared, so do not change it. */
  slots(channelId: string, from: number, to: number): Slot[] {
    return this.row(channelId).slots(from, to);
  }

  slotAt(channelId: string, time: number): Slot {
    return this.row(channelId).slotAt(time);
  }

  /** A copy of a block, to show until the server answers. It displaces nothing. */
  seed(channelId: string, start: number, programmes: Programme[]): void {
    const room = this.held.length < MAX_BLOCKS;
    const block = this.row(channelId).blockAt(start) ?? (room ? this.newBlock(channelId, start) : null);
    block?.seed(compact(programmes));
  }

  private row(channelId: string): GuideRow {
    return this.rows.get(channelId) ?? this.emptyRow;
  }

  private newBlock(channelId: string, start: number): Block {
    if (this.held.length >= MAX_BLOCKS) this.dropOldest();
    const row = this.rows.get(channelId) ?? new GuideRow(channelId, this);
    this.rows.set(channelId, row);
    const block = new Block(this.runtime, () => this.fetch(channelId, start), this.currency);
    row.add(block, start);
    this.held.push(block);
    return block;
  }

  private dropOldest(): void {
    const oldest = this.held.reduce((a, b) => (b.wantedAt < a.wantedAt ? b : a));
    const { row } = oldest;
    this.held.splice(this.held.indexOf(oldest), 1);
    row.remove(oldest);
    if (row.blocks.length === 0) this.rows.delete(row.channelId);
  }

  private async fetch(channelId: string, start: number): Promise<Fresh<Programme[]>> {
    const end = start + BLOCK_MS;
    if (this.loading++ === 0) this.backlog = false;
    try {
      const { value, maxAgeMs } = await this.currency.fetch(channelId, (version) =>
        this.source.window(channelId, start, end, version),
      );
      return { value: compact(value.filter((each) => each.end > start && each.start < end)), maxAgeMs };
    } finally {
      this.loading--;
    }
  }
}
