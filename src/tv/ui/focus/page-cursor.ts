import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import type { RailHeading, Tile } from '../../../core/pages';
import type { Rail } from '../../stores/rail';
import { Place } from './place';
import { buttonsGeometry, geometryOf, VIEW_W, type Geometry } from './rail-geometry';

const BUTTON_H = 72;
/** Before any step sideways, the focus is taken to be this far into the first tile. */
const FIRST_COLUMN = 100;

/** A rail's place: how far it has scrolled, and the tile that has or last had the focus. */
export interface Spot {
  index: number;
  /** The tile whose left edge is the screen's. */
  first: number;
  geometry: Geometry;
  heading: RailHeading;
  /** That of the tile at `index`, which the focus follows when the rail changes under it. */
  id: string;
  /** How many steps sideways had been taken when the focus left it; -1 until then. */
  leftAfter: number;
}

/** The focus on a page of rails, and the place of each. */
export class PageCursor {
  readonly rail = new Place<Rail>();
  private readonly spots = new Map<string, Spot>();
  /** Where on screen the viewer last steered to. Up and down keep it, so a wide banner does not lose the column. */
  private column = FIRST_COLUMN;
  /** The same for a grid's two rows, across a hero that spans both. */
  private level = 0;
  private steps = 0;

  constructor(private readonly buttonWidth: (tile: Tile) => number) {}

  /** Brought in line with the rail as it is now. */
  on(rail: Rail): Spot {
    const spot = this.spotOf(rail);
    const found = spot.id && rail.at(spot.index)?.id !== spot.id ? rail.indexOf(spot.id) : -1;
    if (found >= 0) {
      if (spot.first > 0) spot.first = Math.max(0, spot.first + found - spot.index);
      spot.index = found;
    }
    if (rail.length > 0) spot.index = Math.min(spot.index, rail.length - 1);
    const { geometry, index } = spot;
    if (geometry.left(index) < geometry.left(spot.first)) spot.first = index;
    while (spot.first < index && geometry.right(index) - geometry.left(spot.first) > geometry.room)
      spot.first++;
    return spot;
  }

  tile(rails: readonly Rail[]): Tile | undefined {
    const rail = this.rail.itemIn(rails);
    if (!rail) return undefined;
    const spot = this.on(rail);
    const tile = rail.at(spot.index);
    if (tile) spot.id = tile.id;
    return tile;
  }

  /** Makes a tile its rail's place, without going to that rail. */
  mark(rail: Rail, tileId: string): void {
    const index = rail.indexOf(tileId);
    if (index >= 0) this.put(rail, this.spotOf(rail), index);
  }

  /** Forgets the place of every other rail. */
  keepOnly(railId: string): void {
    this.spots.forEach((_, id) => id !== railId && this.spots.delete(id));
  }

  /** Returns whether the focus moved. */
  move(rails: readonly Rail[], key: Key): boolean {
    const rail = this.rail.itemIn(rails);
    if (!rail) return false;
    if (key === 'left' || key === 'right') return this.step(rail, key === 'left' ? -1 : 1);
    if (key !== 'up' && key !== 'down') return false;
    const by = key === 'up' ? -1 : 1;
    const spot = this.on(rail);
    const here = spot.geometry.box(spot.index);
    const otherRow = (y: number, h: number): boolean => (by > 0 ? y >= here.y + here.h : y + h <= here.y);
    if (this.land(rail, spot, otherRow, true)) return true;
    if (!this.rail.move(rails, by)) return false;
    spot.leftAfter = this.steps;
    this.enter(this.rail.itemIn(rails)!, spot.geometry, by);
    return true;
  }

  private spotOf(rail: Rail): Spot {
    const { heading } = rail;
    const known = this.spots.get(heading.id);
    if (known?.heading === heading) return known;
    const { layout, tiles = [] } = heading;
    const geometry =
      layout.kind === 'buttons' ? buttonsGeometry(tiles.map(this.buttonWidth), BUTTON_H) : geometryOf(layout);
    if (known) return Object.assign(known, { heading, geometry });
    const spot = { index: 0, first: 0, geometry, heading, id: '', leftAfter: -1 };
    this.spots.set(heading.id, spot);
    return spot;
  }

  /** To the nearest tile that way on the same level. */
  private step(rail: Rail, by: number): boolean {
    const spot = this.on(rail);
    const { geometry, index } = spot;
    const here = geometry.box(index);
    if (this.level < here.y || this.level >= here.y + here.h) this.level = here.y;
    let offLevel = -1;
    let next = -1;
    for (let far = 1; far <= geometry.reach && next < 0; far++) {
      const other = index + far * by;
      if (other < 0 || (by > 0 && other >= rail.length)) break;
      const { y, h } = geometry.box(other);
      if (y <= this.level && this.level < y + h) next = other;
      else if (by > 0 && offLevel < 0 && geometry.left(other) >= geometry.right(index)) offLevel = other;
    }
    // A grid's last column may have only its upper tile.
    if (next < 0) next = offLevel;
    if (next < 0) return false;
    this.put(rail, spot, next);
    this.on(rail);
    if (rail.heading.layout.kind === 'buttons') return true;
    this.steps++;
    this.column = geometry.left(next) + geometry.box(next).w / 2 - geometry.left(spot.first);
    return true;
  }

  /**
   * A rail gives back the very tile that was left, unless it is laid out otherwise than the one that the focus
   * comes from and the viewer has steered elsewhere since. Then, as at a first visit, position decides.
   */
  private enter(rail: Rail, from: Geometry, by: number): void {
    const spot = this.on(rail);
    const { geometry, leftAfter } = spot;
    if (rail.heading.layout.kind === 'buttons') return;
    if (leftAfter === this.steps || (leftAfter >= 0 && geometry === from)) return;
    const foot = Math.max(geometry.box(1).y, geometry.box(2).y);
    if (!this.land(rail, spot, (y, h) => (by > 0 ? y === 0 : y + h > foot), false))
      this.land(rail, spot, () => true, false);
  }

  /**
   * Goes to the tile nearest the column, of those wholly on screen that `suits` allows. It scrolls nothing.
   * @param touching it must lie over or under the focused one
   */
  private land(rail: Rail, spot: Spot, suits: (y: number, h: number) => boolean, touching: boolean): boolean {
    const { geometry, index } = spot;
    const scroll = geometry.left(spot.first);
    const x = scroll + this.column;
    let [best, least] = [-1, Infinity];
    const end = rail.length || Infinity;
    for (let other = Math.max(0, spot.first - geometry.reach); other < end; other++) {
      const [left, right] = [geometry.left(other), geometry.right(other)];
      if (left > scroll + 2 * VIEW_W) break;
      const { y, h } = geometry.box(other);
      const near = touching
        ? left < geometry.right(index) && right > geometry.left(index)
        : left >= scroll && right <= scroll + VIEW_W;
      const distance = Math.abs(x - clamp(x, left, right));
      if (near && suits(y, h) && distance < least) [best, least] = [other, distance];
    }
    if (best < 0) return false;
    this.put(rail, spot, best);
    this.level = geometry.box(best).y;
    return true;
  }

  private put(rail: Rail, spot: Spot, index: number): void {
    spot.index = index;
    spot.id = rail.at(index)?.id ?? '';
  }
}
