import { Lightning, Utils } from '@lightningjs/sdk';
import { brandMark } from '../icons';
import { colour, theme } from '../theme';
import { centredIn, Label } from './label';
import { Picture } from './picture';

interface BrandSpec extends Lightning.Component.TemplateSpec {
  Mark: object;
  Logo: typeof Picture;
  Name: typeof Label;
}

const SIZE = 52;

function logoAddress(): string {
  return (
    theme.logo && new URL(/^\w+:/.test(theme.logo) ? theme.logo : Utils.asset(theme.logo), location.href).href
  );
}

/** The service's mark, and its name beside it. */
export class Brand extends Lightning.Component<BrandSpec> {
  static override _template(): Lightning.Component.Template<BrandSpec> {
    return {
      h: SIZE,
      Mark: { texture: brandMark(SIZE), w: SIZE, h: SIZE, color: colour('accent') },
      Logo: { type: Picture, w: SIZE, h: SIZE, fit: 'contain' },
      Name: {
        type: Label,
        x: SIZE + 22,
        y: centredIn(SIZE, 'title'),
        color: colour('text'),
        look: { size: 'title', bold: true, urgent: true },
      },
    };
  }

  readonly Mark = this.getByRef('Mark')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Name = this.getByRef('Name')!;
  private readonly address = logoAddress();

  show(named: boolean): void {
    this.Logo.show(this.address);
    this.Mark.visible = this.Logo.status === 'missing';
    this.Name.show(named ? theme.name : '');
    this.w = this.Name.x + this.Name.naturalWidth;
  }
}
