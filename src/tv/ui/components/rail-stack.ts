import { Lightning } from '@lightningjs/sdk';
import type { Rail } from '../../stores/rail';
import type { PageVisit } from '../focus/page-visit';
import { frames } from '../frames';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { SCREEN } from '../theme';
import { railHeight, RailRow, wantRail, type RowState } from './rail-row';
import type { Scene } from './tile-slot';

/** A rail this many rails from the top one drops its tiles. */
const FAR = 4;

interface RailStackSpec extends Lightning.Component.TemplateSpec {
  Rows: object;
}

/** A page's rails, with the focused one at its own `y`. Only those on screen have views; one more is loaded. */
export class RailStack extends Lightning.Component<RailStackSpec> {
  static override _template(): Lightning.Component.Template<RailStackSpec> {
    return { Rows: {} };
  }

  readonly Rows = this.getByRef('Rows')!;
  private readonly rows = new Pool<RailRow, Rail>(this.Rows, () => new RailRow(this.stage));
  /** Where each rail of the last draw lies, so that a slide starts from there. */
  private tops = new Map<Rail, number>();
  private top: Rail | undefined;

  /** @param all with the empty ones, which are watched so that they come back when they have something */
  show(
    scene: Scene,
    visit: PageVisit,
    all: readonly Rail[],
    focused: boolean,
    onShown: RowState['onShown'],
  ): void {
    const { rails, cursor, row: focusedRail } = visit;
    const current = this.topOf(visit);
    const anchor = rails[current];
    const known = anchor && this.tops.get(anchor);
    const origin = known ?? 0;
    const before = rails[current - 1];
    const tops = new Map<Rail, number>();
    let y = origin - (before ? railHeight(cursor.on(before)) : 0);
    let last = current;
    for (let index = Math.max(0, current - 1); index < rails.length; index++) {
      const rail = rails[(last = index)]!;
      const spot = cursor.on(rail);
      const room = SCREEN.h - this.y - (y - origin);
      if (room <= 0) {
        if (!frames.flying) wantRail(rail, spot);
        break;
      }
      const move = this.rows.has(rail) ? glide : snap;
      const row = this.rows.take(rail);
      tops.set(rail, (row.y = y));
      move(row, 'alpha', index < current ? 0 : index <= visit.top ? 1 : 0.7);
      row.show(scene, rail, spot, {
        focused: focused && rail === focusedRail,
        room,
        onShown: index < current ? undefined : onShown,
      });
      y += railHeight(spot);
    }
    this.rows.sweep();
    this.tops = tops;
    (known === undefined ? snap : glide)(this.Rows, 'y', -origin, SCREEN.h - this.y);

    const from = before ? all.indexOf(before) : 0;
    const to = last < rails.length - 1 ? all.indexOf(rails[last]!) : all.length - 1;
    for (let index = Math.max(0, from); index <= to; index++) if (all[index]!.empty) all[index]!.want(0, 0);
    if (anchor !== this.top)
      rails.forEach((rail, index) => (index < current - FAR || index > last + FAR) && rail.release());
    this.top = anchor;
  }

  /** A buy button stays in view with its neighbour, where both fit. */
  private topOf({ rails, cursor, top }: PageVisit): number {
    const pair = top > 0 ? rails.slice(top - 1, top + 1) : [];
    if (!pair.some(({ heading }) => heading.layout.kind === 'buttons')) return top;
    const height = pair.reduce((sum, rail) => sum + railHeight(cursor.on(rail)), 0);
    return height <= SCREEN.h - this.y ? top - 1 : top;
  }
}
