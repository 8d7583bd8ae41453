import { clamp } from '../../../core/numbers';

/**
 * A place in a list that may change under it. It follows its item, so data that arrives late never
 * moves the focus; only when that item has gone does it fall back on the position.
 */
export class Place<Item extends { id: string }> {
  private id: string | undefined;
  private index = 0;

  indexIn(items: readonly Item[]): number {
    if (items.length === 0) return 0;
    if (items[this.index]?.id !== this.id) {
      const found = items.findIndex(({ id }) => id === this.id);
      if (found >= 0) this.index = found;
    }
    this.index = clamp(this.index, 0, items.length - 1);
    this.id = items[this.index]!.id;
    return this.index;
  }

  itemIn(items: readonly Item[]): Item | undefined {
    return items[this.indexIn(items)];
  }

  /** Returns whether there was room to move. */
  move(items: readonly Item[], by: number): boolean {
    const from = this.indexIn(items);
    this.index = clamp(from + by, 0, items.length - 1);
    this.id = items[this.index]?.id;
    return this.index !== from;
  }

  goTo(id: string): void {
    this.id = id;
  }
}
