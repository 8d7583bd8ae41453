import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { Place } from '../focus/place';
import { icon } from '../icons';
import { glide } from '../motion';
import { Pool } from '../pool';
import type { Focus, Focusable } from '../screen';
import { colour } from '../theme';
import { centredIn, Label, textWidth } from './label';
import { Plate } from './plate';

export interface Option {
  id: string;
  text: string;
  /** What stands at its right: a setting's value, or a time. */
  value?: string;
  /** It is the one in force. */
  ticked?: boolean;
  run(): void;
}

const ROW_H = 68;
export const OPTION_PITCH = 76;
const PADDING = 28;
const TICK = 32;

interface OptionRowSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Name: typeof Label;
  Value: typeof Label;
  Tick: object;
}

class OptionRow extends Lightning.Component<OptionRowSpec> {
  static override _template(): Lightning.Component.Template<OptionRowSpec> {
    const y = centredIn(ROW_H, 'body');
    return {
      h: ROW_H,
      Plate: { type: Plate, h: ROW_H, radius: 14 },
      Name: { type: Label, x: PADDING, y, look: { size: 'body', bold: true, urgent: true } },
      Value: { type: Label, mountX: 1, y, look: { size: 'body', urgent: true } },
      Tick: { texture: icon('tick', TICK), mountX: 1, y: (ROW_H - TICK) / 2, w: TICK, h: TICK },
    };
  }

  readonly Plate = this.getByRef('Plate')!;
  readonly Name = this.getByRef('Name')!;
  readonly Value = this.getByRef('Value')!;
  readonly Tick = this.getByRef('Tick')!;

  show({ text, value = '', ticked = false }: Option, w: number, focused: boolean): void {
    this.w = w;
    this.Plate.show(w, focused ? colour('text') : colour('raised', 0.55));
    this.Value.x = this.Tick.x = w - PADDING;
    this.Value.room = Math.max(w / 2, w - 3 * PADDING - textWidth(text, this.Name.look));
    this.Value.show(value);
    this.Name.room = w - 3 * PADDING - Math.max(TICK, Math.min(this.Value.room, this.Value.naturalWidth));
    this.Name.show(text);
    this.Name.color = colour(focused ? 'ground' : 'text');
    this.Value.color = colour(focused ? 'ground' : 'muted');
    this.Tick.color = colour(focused ? 'ground' : 'accent');
    this.Tick.visible = ticked;
    glide(this, 'scale', focused ? 1.03 : 1);
  }
}

/** A column of choices that fills its own `w` and `h`, and scrolls where they are more than fit. */
export class OptionList extends Lightning.Component implements Focusable {
  options: readonly Option[] = [];
  private place = new Place<Option>();
  private first = 0;
  private readonly rows = new Pool<OptionRow>(this, () => new OptionRow(this.stage));

  get current(): Option | undefined {
    return this.place.itemIn(this.options);
  }

  /** Starts afresh, at the given one, or else the one that is ticked. */
  open(options: readonly Option[], at?: string): void {
    this.options = options;
    this.place = new Place();
    this.place.goTo(at ?? options.find(({ ticked }) => ticked)?.id ?? '');
    this.first = this.place.indexIn(options) - Math.floor(this.fitting() / 2);
  }

  press(key: Key): boolean {
    const page = this.fitting();
    const by = { up: -1, down: 1, 'channel-up': -page, 'channel-down': page }[key as string];
    if (key === 'ok') this.current?.run();
    return by ? this.place.move(this.options, by) : key === 'ok';
  }

  focus(): Focus {
    return { kind: 'option', id: this.current?.id ?? '', label: this.current?.text ?? '' };
  }

  draw(focused: boolean): void {
    const { options } = this;
    const fitting = this.fitting();
    const index = this.place.indexIn(options);
    this.first = clamp(clamp(this.first, index - fitting + 2, index - 1), 0, options.length - fitting);
    const last = Math.min(options.length, this.first + fitting) - 1;
    for (let at = this.first; at <= last; at++) {
      const row = this.rows.take(options[at]!.id);
      row.y = (at - this.first) * OPTION_PITCH;
      // A faint row at an end says that there are more beyond it.
      row.alpha = (at === this.first && at > 0) || (at === last && at < options.length - 1) ? 0.55 : 1;
      row.show(options[at]!, this.w, focused && at === index);
    }
    this.rows.sweep();
  }

  private fitting(): number {
    return Math.floor(this.h / OPTION_PITCH);
  }
}
