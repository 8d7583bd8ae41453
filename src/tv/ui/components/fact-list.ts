import { Lightning } from '@lightningjs/sdk';
import { Pool } from '../pool';
import { colour } from '../theme';
import { Label } from './label';

const PITCH = 36;

export interface FactListSpec extends Lightning.Component.TemplateSpec {
  nameWidth: number;
}

/** Names and their values, a line each, within its own `w`. A name with no value is left out. */
export class FactList
  extends Lightning.Component<FactListSpec>
  implements Lightning.Component.ImplementTemplateSpec<FactListSpec>
{
  nameWidth = 150;
  private readonly labels = new Pool<Label>(this, () =>
    this.stage.c({ type: Label, look: { size: 'small' } }),
  );

  show(facts: readonly [name: string, value: string][]): void {
    const { nameWidth } = this;
    facts
      .filter(([, value]) => value)
      .forEach(([name, value], index) => {
        this.write(name, name, 0, index, nameWidth - 10, colour('muted'));
        this.write(`${name} value`, value, nameWidth, index, this.w - nameWidth, colour('text'));
      });
    this.labels.sweep();
  }

  private write(key: string, text: string, x: number, line: number, room: number, color: number): void {
    const label = this.labels.take(key);
    label.patch({ x, y: line * PITCH, room, color });
    label.show(text);
  }
}
