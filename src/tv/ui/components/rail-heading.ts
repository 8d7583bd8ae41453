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
const BRAND_ROOM = 480;

interface HeadingSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  Logo: typeof Picture;
  Brand: typeof Label;
  BrandLogo: typeof Picture;
}

/** A rail's title with its logo, and at the far end its sponsor. */
export class Heading extends Lightning.Component<HeadingSpec> {
  static override _template(): Lightning.Component.Template<HeadingSpec> {
    const logo = { type: Picture, ...LOGO, fit: 'contain' } as const;
    return {
      Title: { type: Label, color: colour('text'), look: { size: 'heading', bold: true } },
      Logo: { ...logo, Image: { mountX: 0, x: 0 } },
      Brand: {
        type: Label,
        mountX: 1,
        y: centredIn(H, 'small'),
        room: BRAND_ROOM,
        color: colour('muted'),
        look: { size: 'small' },
      },
      BrandLogo: { ...logo, x: VIEW_W - LOGO.w, Image: { mountX: 1, x: LOGO.w } },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Brand = this.getByRef('Brand')!;
  readonly BrandLogo = this.getByRef('BrandLogo')!;

  show({ title, logo = '', brand }: RailHeading): void {
    const { Title, Logo, Brand, BrandLogo } = this;
    Title.room = VIEW_W - (logo ? LOGO.w + 20 : 0) - (brand ? BRAND_ROOM + LOGO.w + 40 : 0);
    Title.show(title);
    Logo.visible = logo !== '';
    Logo.x = title ? Math.min(Title.naturalWidth, Title.room) + 20 : 0;
    Logo.show(logo, frames.flying);
    BrandLogo.visible = Boolean(brand?.picture);
    BrandLogo.show(brand?.picture ?? '', frames.flying);
    const { status, Image } = BrandLogo;
    Brand.x = VIEW_W - (status === 'missing' ? 0 : Image.renderWidth + 16);
    Brand.show(brand?.name && status !== 'loading' ? t('presented-by', { brand: brand.name }) : '');
  }
}
