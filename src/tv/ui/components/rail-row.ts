import { Lightning } from '@lightningjs/sdk';
import type { RailHeading, Tile } from '../../../core/pages';
import type { Rail } from '../../stores/rail';
import type { Spot } from '../focus/page-cursor';
import { GAP, VIEW_W } from '../focus/rail-geometry';
import { joinFacts } from '../format';
import { frames } from '../frames';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { t } from '../strings';
import { colour, CONTENT_X, SCREEN } from '../theme';
import { buttonLabel } from '../tile-words';
import { Button, SmallButton } from './button';
import { Label } from './label';
import { Heading } from './rail-heading';
import { TileSlot, type Scene } from './tile-slot';

const HEADING_H = 68;
const FOOT = 44;
/** From a rail's left to the screen's edge. */
const EDGE = SCREEN.w - CONTENT_X;
/** A tile that begins this far beyond the edge is bound and has its picture, ready to slide in. */
const AHEAD = 200;
/** How far a rail is loaded on each side of what shows, in tiles. */
const LOAD_MARGIN = 6;

const tilesY = ({ title, logo, brand }: RailHeading): number => (title || logo || brand ? HEADING_H : 12);

/** From one rail's top to the next's. */
export function railHeight({ heading, geometry }: Spot): number {
  return tilesY(heading) + geometry.height + FOOT;
}

/** Asks for the tiles that a rail shows or soon will, and returns the last that is to be bound. */
export function wantRail(rail: Rail, { geometry, first }: Spot): number {
  const end = geometry.left(first) + EDGE + AHEAD;
  let last = first;
  for (let index = first + 1; index <= last + geometry.reach; index++)
    if (geometry.left(index) < end) last = index;
  rail.want(Math.max(0, first - LOAD_MARGIN), last + LOAD_MARGIN);
  return last;
}

export interface RowState {
  focused: boolean;
  /** How far it is from the row's top to the screen's foot. */
  room: number;
  /** Told of each tile that is well in view. */
  onShown?(rail: Rail, tile: Tile): void;
}

interface RailRowSpec extends Lightning.Component.TemplateSpec {
  Heading: typeof Heading;
  Trouble: typeof Label;
  Strip: object;
}

/** One rail: its heading, and just the tiles or buttons that are on screen. */
export class RailRow extends Lightning.Component<RailRowSpec> {
  static override _template(): Lightning.Component.Template<RailRowSpec> {
    return {
      x: CONTENT_X,
      Heading: { type: Heading },
      Trouble: { type: Label, color: colour('muted') },
      // Lightning loads a picture only once its centre is within this margin of the screen.
      Strip: { boundsMargin: [100, 100, AHEAD + VIEW_W / 2, 220] },
    };
  }

  readonly Heading = this.getByRef('Heading')!;
  readonly Trouble = this.getByRef('Trouble')!;
  readonly Strip = this.getByRef('Strip')!;
  private readonly tiles = new Pool<TileSlot, number>(this.Strip, () => new TileSlot(this.stage));
  private readonly buttons = new Pool<Button, number>(this.Strip, () => new Button(this.stage));
  private readonly tabs = new Pool<SmallButton, number>(this.Strip, () => new SmallButton(this.stage));
  private rail: Rail | null = null;

  show(scene: Scene, rail: Rail, spot: Spot, state: RowState): void {
    const { heading, fault } = rail;
    const { geometry, first } = spot;
    const fresh = rail !== this.rail;
    this.rail = rail;
    const last = wantRail(rail, spot);
    this.Heading.show(heading);
    this.Strip.y = tilesY(heading);
    const { w, h } = geometry.box(first);
    (fresh ? snap : glide)(this.Strip, 'x', -geometry.left(first), Math.max(w + GAP, AHEAD));

    const failed = fault !== null && !rail.at(spot.index);
    if (heading.layout.kind === 'buttons') this.showButtons(scene, rail, spot, last, state.focused);
    else if (failed) this.showTiles(scene, rail, spot, first, first, state, fresh);
    else {
      const end = rail.length > 0 ? Math.min(last, rail.length - 1) : last;
      this.showTiles(scene, rail, spot, Math.max(0, first - geometry.reach), end, state, fresh);
    }
    this.tiles.sweep();
    this.buttons.sweep();
    this.tabs.sweep();

    if (failed) {
      const x = w > VIEW_W / 3 ? GAP : w + GAP;
      this.Trouble.patch({ x, y: this.Strip.y + h / 2 - 20, room: VIEW_W - x, zIndex: 1 });
    }
    this.Trouble.show(failed ? joinFacts(t('rail-unavailable'), t('code', { code: fault.code })) : '');
  }

  private showTiles(
    scene: Scene,
    rail: Rail,
    spot: Spot,
    from: number,
    to: number,
    state: RowState,
    fresh: boolean,
  ): void {
    const { geometry } = spot;
    const { adverts } = scene.services;
    const scroll = geometry.left(spot.first);
    const room = state.room - this.Strip.y;
    const focus = state.focused ? Math.min(spot.index, to) : -1;
    for (let index = from; index <= to; index++) {
      const box = geometry.box(index);
      const left = geometry.left(index) - scroll;
      const inView = left >= 0 && left < EDGE && box.y < room;
      const given = rail.at(index);
      const tile = given && adverts.current(given, inView && !frames.flying);
      const arrived = fresh || !this.tiles.has(index);
      const view = this.tiles.take(index);
      view.x = left + scroll;
      view.y = box.y;
      // A row that only peeps in has its words off screen.
      const worded = box.y + box.h < room + (box.words === 'over' ? 80 : -16);
      view.bind(scene, tile, box, tile?.logo ?? rail.heading.tileLogo, inView, worded);
      view.pose(index === focus, left < 0, arrived);
      if (tile && inView && left + box.w / 2 < EDGE && box.y + box.h / 2 < room) state.onShown?.(rail, tile);
    }
  }

  private showButtons(scene: Scene, rail: Rail, spot: Spot, last: number, focused: boolean): void {
    const { geometry, first } = spot;
    for (let index = first; index <= Math.min(last, rail.length - 1); index++) {
      const tile = rail.at(index);
      if (!tile) continue;
      const target = tile.subject.kind === 'link' ? tile.subject.target : undefined;
      const small = isSmallButton(tile);
      if (small && geometry.right(index) - geometry.left(first) > geometry.room) break;
      const button = (small ? this.tabs : this.buttons).take(index);
      const current = target?.to === 'tab' ? target.current : small && index === spot.index;
      button.x = geometry.left(index);
      button.show(buttonLabel(scene.services, tile), focused && index === spot.index, current);
    }
  }
}

/** Tabs and letters are many. */
export function isSmallButton({ subject }: Tile): boolean {
  return subject.kind === 'link' && (subject.target.to === 'tab' || subject.target.to === 'rail');
}
