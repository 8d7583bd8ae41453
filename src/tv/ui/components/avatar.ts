import { Lightning } from '@lightningjs/sdk';
import type { Profile } from '../../../core/household';
import { roundedBox } from '../shapes';
import { colour, standInColour, type Size } from '../theme';
import { centredIn, Label } from './label';

/** A profile's initial on a disc of its own colour. A child's is a rounded square, so that colour is not all. */
export class Avatar extends Lightning.Component {
  private readonly initial = new Label(this.stage);
  private child: boolean | undefined;

  constructor(stage: Lightning.Stage, side: number, size: Size) {
    super(stage);
    this.w = this.h = side;
    this.initial.patch({ mountX: 0.5, x: side / 2, y: centredIn(side, size), color: colour('text') });
    this.initial.look = { size, bold: true, urgent: true };
    this.childList.add(this.initial);
  }

  show(profile: Profile | undefined): void {
    this.visible = profile !== undefined;
    if (!profile) return;
    const { name, child } = profile;
    if (child !== this.child) this.patch({ texture: roundedBox(this.w, this.h, this.w / (child ? 4 : 2)) });
    this.child = child;
    this.color = standInColour(profile.id);
    this.initial.show((Array.from(name)[0] ?? '').toUpperCase());
  }
}
