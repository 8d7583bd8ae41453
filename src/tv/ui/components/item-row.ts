import { Lightning } from '@lightningjs/sdk';
import type { Item } from '../../../core/content';
import { clamp } from '../../../core/numbers';
import { RATIO, type Teaser, type Tile } from '../../../core/pages';
import { GAP, geometryOf } from '../focus/rail-geometry';
import { frames } from '../frames';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import type { Services } from '../screen';
import { colour } from '../theme';
import { Label } from './label';
import { sceneOf, TileSlot } from './tile-slot';

const TILE = geometryOf({ kind: 'strip', pattern: [RATIO.wide] }).box(0);
const PITCH = TILE.w + GAP;
const TILES_Y = 68;
/** From one row's heading to the next's. */
export const ITEM_ROW_HEIGHT = TILES_Y + TILE.h + 112;

export interface ItemList {
  id: string;
  heading: string;
  items: readonly Item[];
  /** Words in place of an item's own. */
  teaserOf?(item: Item): Teaser | undefined;
}

interface ItemRowSpec extends Lightning.Component.TemplateSpec {
  Heading: typeof Label;
  Strip: object;
}

/** A heading over a list that is all at hand, as a season's episodes are. Only the tiles on screen exist. */
export class ItemRow extends Lightning.Component<ItemRowSpec> {
  static override _template(): Lightning.Component.Template<ItemRowSpec> {
    return {
      Heading: { type: Label, color: colour('text'), look: { size: 'heading', bold: true } },
      Strip: { y: TILES_Y },
    };
  }

  readonly Heading = this.getByRef('Heading')!;
  readonly Strip = this.getByRef('Strip')!;
  private readonly tiles = new Pool(this.Strip, () => new TileSlot(this.stage));
  /** The same one for an item in each draw, so that its view can tell that nothing has changed. */
  private readonly made = new WeakMap<Item, Tile>();
  private first = 0;

  /** @param room the width within which the focused tile is kept */
  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly room: number,
  ) {
    super(stage);
    this.Heading.room = room;
  }

  /**
   * @param place the item that has the focus on this row, or last had it
   * @param inView its tiles count as seen
   */
  show(list: ItemList, place: number, focused: boolean, inView: boolean): void {
    const scene = sceneOf(this.services);
    const { items } = list;
    const whole = Math.floor((this.room - TILE.w) / PITCH) + 1;
    const known = items.some(({ id }) => this.tiles.has(id));
    const first = (this.first = clamp(
      known ? clamp(this.first, place - whole + 1, place) : place,
      0,
      items.length - whole,
    ));
    this.Heading.show(list.heading);
    (known ? glide : snap)(this.Strip, 'x', -first * PITCH, PITCH);
    for (let index = Math.max(0, first - 1); index < Math.min(items.length, first + whole + 2); index++) {
      const item = items[index]!;
      const fresh = !this.tiles.has(item.id);
      const tile = this.tiles.take(item.id);
      tile.x = index * PITCH;
      tile.bind(scene, this.tileOf(item, list.teaserOf?.(item)), TILE, undefined, true, true);
      tile.pose(focused && index === place, index < first, fresh);
      if (inView && !frames.flying && index >= first && index < first + whole)
        this.services.analytics?.saw(item);
    }
    this.tiles.sweep();
  }

  private tileOf(item: Item, teaser: Teaser | undefined): Tile {
    const known = this.made.get(item);
    if (known && JSON.stringify(known.teaser) === JSON.stringify(teaser)) return known;
    const tile = { id: item.id, subject: item, teaser };
    this.made.set(item, tile);
    return tile;
  }
}
