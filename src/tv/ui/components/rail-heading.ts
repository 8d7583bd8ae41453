import { Lightning } from '@lightningjs/sdk';
import type { RailHeading } from '../../../core/pages';
import { VIEW_W } from '../focus/rail-geometry';
import { frames } from '../frames';
import { t } from '../strings';
import { colour } from '../theme';
import { centredIn, Label } from './label';
import { Picture } from './picture';

const H = 42;
const LOGO = { w: 160, h: 44 };
const GAP = 20;
const BRAND_ROOM = 480;

interface HeadingSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  Logo: typeof Picture;
  Brand: typeof Label;
  BrandLogo: typeof Picture;
}

/** A rail's title with its logo, and its sponsor. */
export class Heading extends Lightning.Component<HeadingSpec> {
  static override _template(): Lightning.Component.Template<HeadingSpec> {
    const logo = { type: Picture, ...LOGO, fit: 'contain', Image: { mountX: 0, x: 0 } } as const;
    return {
      Title: { type: Label, color: colour('text'), look: { size: 'heading', bold: true } },
      Logo: logo,
      Brand: {
        type: Label,
        y: centredIn(H, 'small'),
        room: BRAND_ROOM,
        color: colour('muted'),
        look: { size: 'small' },
      },
      BrandLogo: logo,
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Brand = this.getByRef('Brand')!;
  readonly BrandLogo = this.getByRef('BrandLogo')!;

  show({ title, logo = '', brand }: RailHeading): void {
    const { Title, Logo, Brand, BrandLogo } = this;
    Title.room = VIEW_W - (logo ? LOGO.w + GAP : 0) - (brand ? BRAND_ROOM + LOGO.w + 2 * GAP : 0);
    Title.show(title);
    const x = place(Logo, logo, title ? Math.min(Title.naturalWidth, Title.room) + GAP : 0);
    Brand.x = x;
    Brand.show(brand?.name ? t('presented-by', { brand: brand.name }) : '');
    place(
      BrandLogo,
      brand?.picture ?? '',
      x + (brand?.name ? Math.min(Brand.naturalWidth, BRAND_ROOM) + GAP : 0),
    );
  }
}

/** Returns where the next thing goes. */
function place(logo: Picture, address: string, x: number): number {
  logo.visible = address !== '';
  logo.x = x;
  logo.show(address, frames.flying);
  return logo.status === 'missing' ? x : x + (logo.Image.renderWidth || LOGO.w) + GAP;
}
