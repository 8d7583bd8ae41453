import { Lightning } from '@lightningjs/sdk';
import { itemsOf, RATIO } from '../../../core/pages';
import { clamp } from '../../../core/numbers';
import type { Lineup } from '../../stores/lineup';
import type { Rail } from '../../stores/rail';
import { joinFacts } from '../format';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { t } from '../strings';
import { colour, CONTENT_X, SAFE, SCREEN } from '../theme';
import { Label } from './label';
import { Tile, TILE_SIZES } from './tile';

type Shape = keyof typeof TILE_SIZES;

export function shapeOf({ heading: { layout } }: Rail): Shape {
  return layout.kind === 'strip' && layout.pattern[0] === RATIO.poster ? 'portrait' : 'landscape';
}

const GAP = 36;
const TILES_Y = 68;
const FOCUS_SCALE = 1.07;

/** From one rail's heading to the next's. */
export function railHeight(shape: Shape): number {
  return TILES_Y + TILE_SIZES[shape].h + (shape === 'landscape' ? 120 : 44);
}

interface RailRowSpec extends Lightning.Component.TemplateSpec {
  Heading: typeof Label;
  Trouble: typeof Label;
  Strip: object;
}

/** One rail: its heading, and just the tiles that are on screen. */
export class RailRow extends Lightning.Component<RailRowSpec> {
  static override _template(): Lightning.Component.Template<RailRowSpec> {
    const room = SAFE.right - CONTENT_X;
    return {
      x: CONTENT_X,
      Heading: { type: Label, room, color: colour('text'), look: { size: 'heading', bold: true } },
      Trouble: { type: Label, room, y: TILES_Y + 80, color: colour('muted') },
      Strip: { y: TILES_Y },
    };
  }

  readonly Heading = this.getByRef('Heading')!;
  readonly Trouble = this.getByRef('Trouble')!;
  readonly Strip = this.getByRef('Strip')!;
  private readonly pools = { landscape: this.tiles('landscape'), portrait: this.tiles('portrait') };
  private rail: Rail | null = null;

  /** @param place the tile that has the focus on this rail, or last had it */
  show(rail: Rail, place: number, focused: boolean, lineup: Lineup, now: number): void {
    const { title } = rail.heading;
    const { fault } = rail;
    const [items, shape] = [itemsOf(rail.tiles), shapeOf(rail)];
    const pitch = TILE_SIZES[shape].w + GAP;
    const whole = Math.floor((SAFE.right - CONTENT_X + GAP) / pitch);
    const across = Math.ceil((SCREEN.w - CONTENT_X) / pitch);
    // The focus stays at the left, until the rail's end has come on screen.
    const first = clamp(place, 0, items.length - whole);
    rail.want(0, first + 2 * across);

    this.Heading.show(title);
    (rail === this.rail ? glide : snap)(this.Strip, 'x', -first * pitch, pitch);
    this.rail = rail;
    this.Trouble.x = TILE_SIZES[shape].w + GAP;
    this.Trouble.show(fault ? joinFacts(t('rail-unavailable'), t('code', { code: fault.code })) : '');

    const pool = this.pools[shape];
    const count = items.length || (fault ? 1 : across);
    for (let index = Math.max(0, first - 1); index < Math.min(count, first + across + 1); index++) {
      const item = items[index];
      const key = item ? item.id : ` ${index}`;
      const move = pool.has(key) ? glide : snap;
      const tile = pool.take(key);
      const hasFocus = focused && index === place;
      tile.x = index * pitch;
      move(tile, 'scale', hasFocus ? FOCUS_SCALE : 1);
      move(tile, 'alpha', index < first ? 0 : 1);
      tile.show(item, item && lineup.channelOf(item), now, hasFocus);
    }
    this.pools.landscape.sweep();
    this.pools.portrait.sweep();
  }

  private tiles(shape: Shape): Pool<Tile> {
    return new Pool(this.Strip, () => new Tile(this.stage, shape));
  }
}
