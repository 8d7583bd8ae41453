import type { Item } from '../../core/content';

/** How far the viewer has come in each film and episode. */
export class History {
  /** Raised by each change. */
  revision = 0;
  private readonly marks = new Map<string, { positionMs: number; durationMs: number }>();

  /** From 0, for what is not begun or has no length, to 1, for what is finished. It allocates nothing. */
  progressOf(item: Item): number {
    const mark = this.marks.get(item.id);
    return mark ? Math.min(1, mark.positionMs / mark.durationMs) : 0;
  }
}
