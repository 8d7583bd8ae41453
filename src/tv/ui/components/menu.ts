import { Lightning } from '@lightningjs/sdk';
import type { MenuEntry } from '../../../core/pages';
import { clamp } from '../../../core/numbers';
import { icon } from '../icons';
import { glide } from '../motion';
import { Pool } from '../pool';
import { colour, SAFE, SCREEN } from '../theme';
import { Brand } from './brand';
import { centredIn, Label } from './label';
import { Plate } from './plate';

const ROW = { w: 420, h: 68, pitch: 88 };
const MAX_ROWS = 12;
/** Under the brand. Many rows stand closer. */
const LIST = { y: 126, h: 888 };
const ICON = 40;
const ICON_X = SAFE.left + 6;
const PANEL_W = 540;

interface MenuRowSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Mark: object;
  Icon: object;
  Name: typeof Label;
  More: object;
}

class MenuRow extends Lightning.Component<MenuRowSpec> {
  static override _template(): Lightning.Component.Template<MenuRowSpec> {
    return {
      w: ROW.w,
      h: ROW.h,
      pivotX: 0.3,
      Plate: { type: Plate, x: ICON_X - 26, h: ROW.h, radius: ROW.h / 2 },
      Mark: { rect: true, x: ICON_X + 8, y: ROW.h - 6, w: ICON - 16, h: 4, color: colour('accent') },
      Icon: { x: ICON_X, y: (ROW.h - ICON) / 2, w: ICON, h: ICON },
      Name: {
        type: Label,
        x: ICON_X + 68,
        y: centredIn(ROW.h, 'heading'),
        room: ROW.w - 140,
        look: { size: 'heading', bold: true, urgent: true },
      },
      More: { texture: icon('more', 28), x: ICON_X + ROW.w - 72, y: (ROW.h - 28) / 2 },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Mark = this.getByRef('Mark')!;
  readonly Icon = this.getByRef('Icon')!;
  readonly Name = this.getByRef('Name')!;
  readonly More = this.getByRef('More')!;
  private iconName: string | null = null;

  show(entry: MenuEntry, open: boolean, focused: boolean, current: boolean): void {
    if (entry.icon !== this.iconName) this.Icon.patch({ texture: icon(entry.icon, ICON) });
    this.iconName = entry.icon;
    this.Plate.visible = focused;
    this.Plate.show(ROW.w, colour('text'));
    this.Mark.visible = current && !focused;
    this.More.visible = open && entry.children !== undefined;
    this.Icon.color =
      this.More.color =
      this.Name.color =
        colour(focused ? 'ground' : current ? 'text' : 'muted');
    this.Name.show(open ? entry.title : '');
    glide(this, 'scale', focused ? 1.05 : 1);
  }
}

interface MenuSpec extends Lightning.Component.TemplateSpec {
  Shade: { Panel: object; Fade: object };
  Nested: object;
  Brand: typeof Brand;
  Rows: object;
}

/** A slim column of icons, which opens with labels when it has the focus. */
export class Menu extends Lightning.Component<MenuSpec> {
  static override _template(): Lightning.Component.Template<MenuSpec> {
    const tall = { rect: true, h: SCREEN.h };
    const ground = colour('ground');
    return {
      Shade: {
        alpha: 0,
        Panel: { ...tall, w: PANEL_W, color: ground },
        Fade: {
          ...tall,
          x: PANEL_W,
          w: SCREEN.w - PANEL_W,
          colorLeft: ground,
          colorRight: colour('ground', 0.3),
        },
      },
      Nested: { ...tall, alpha: 0, x: PANEL_W, w: ROW.w + 72, color: colour('surface') },
      Brand: { type: Brand, x: SAFE.left, y: SAFE.top },
      Rows: {},
    };
  }

  readonly Shade = this.getByRef('Shade')!;
  readonly Nested = this.getByRef('Nested')!;
  readonly Brand = this.getByRef('Brand')!;
  private readonly rows = new Pool(this.getByRef('Rows')!, () => new MenuRow(this.stage));

  /**
   * @param current the entries that lead to what is open
   * @param path those that lead to the focus, if the menu is open
   */
  show(entries: readonly MenuEntry[], current: readonly MenuEntry[], path: readonly MenuEntry[]): void {
    const focused = path[path.length - 1];
    glide(this.Shade, 'alpha', focused ? 1 : 0);
    this.Brand.show(focused !== undefined);
    // Beside the top level stands the list that has the focus, or that Right would lead into.
    const nested = (path[path.length - 2] ?? focused)?.children ?? [];
    glide(this.Nested, 'alpha', nested.length > 0 ? 1 : 0);
    let parentY = 0;
    [entries, nested].forEach((list, column) => {
      const marked = path.length > 0 ? path : current;
      const middle = list.findIndex((entry) => marked.includes(entry));
      const first = clamp(middle - Math.floor(MAX_ROWS / 2), 0, list.length - MAX_ROWS);
      const shown = list.slice(first, first + MAX_ROWS);
      const pitch = Math.min(ROW.pitch, Math.floor(LIST.h / shown.length));
      const tall = shown.length * pitch;
      const top = clamp(column > 0 ? parentY : (SCREEN.h - tall) / 2, LIST.y, LIST.y + LIST.h - tall);
      shown.forEach((entry, index) => {
        const row = this.rows.take(`${column} ${entry.id}`);
        row.x = column * (PANEL_W - SAFE.left + 56);
        row.y = top + index * pitch;
        if (entry === path[0]) parentY = row.y;
        row.show(
          entry,
          focused !== undefined,
          entry === focused,
          (path.length > 1 ? path : current).includes(entry),
        );
      });
    });
    this.rows.sweep();
  }
}
