import type { Item } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { Place } from './place';

interface Row {
  id: string;
  items: readonly Item[];
}

/** The focus on a page of rails. Each rail remembers its own place. */
export class RailsCursor<Rail extends Row> {
  readonly rail = new Place<Rail>();
  private readonly places = new Map<string, Place<Item>>();

  on(rail: Rail): Place<Item> {
    const place = this.places.get(rail.id) ?? new Place<Item>();
    this.places.set(rail.id, place);
    return place;
  }

  item(rails: readonly Rail[]): Rail['items'][number] | undefined {
    const rail = this.rail.itemIn(rails);
    return rail && this.on(rail).itemIn(rail.items);
  }

  /** Returns whether the focus moved. */
  move(rails: readonly Rail[], key: Key): boolean {
    if (key === 'up' || key === 'down') return this.rail.move(rails, key === 'up' ? -1 : 1);
    const rail = this.rail.itemIn(rails);
    if (!rail || (key !== 'left' && key !== 'right')) return false;
    return this.on(rail).move(rail.items, key === 'left' ? -1 : 1);
  }
}
