import { Lightning } from '@lightningjs/sdk';
import type { Channel, Item } from '../../../core/content';
import { covers, progressOf } from '../../../core/schedule';
import { channelNumber, dayAndTime, duration, joinFacts, timeLeft } from '../format';
import { frames } from '../frames';
import { outline, roundedBox } from '../shapes';
import { colour, standInColour, theme } from '../theme';
import { Label, lineHeight } from './label';
import { LiveBadge } from './live-badge';
import { Picture } from './picture';
import { Progress } from './progress';

export const TILE_SIZES = { landscape: { w: 368, h: 207 }, portrait: { w: 212, h: 318 } };
const RADIUS = 12;
const RING = { gap: 4, width: 5 };
const LOGO = { w: 220, h: 100 };

interface TileSpec extends Lightning.Component.TemplateSpec {
  Ring: object;
  Card: object;
  CardTitle: typeof Label;
  Logo: typeof Picture;
  Art: typeof Picture;
  Live: typeof LiveBadge;
  Progress: typeof Progress;
  Title: typeof Label;
  Caption: typeof Label;
}

function captionOf(item: Item, channel: Channel | undefined, now: number): string {
  if (item.kind === 'channel') return channelNumber(channel);
  if (item.kind === 'film') return joinFacts(item.year, item.durationMs > 0 && duration(item.durationMs));
  if (item.kind === 'series') return joinFacts(item.year, item.genre);
  if (covers(item, now)) return joinFacts(channel?.title, timeLeft(item, now));
  return joinFacts(dayAndTime(item.start, now), channel?.title);
}

/** One item on a rail. A missing picture gives way to a card with the channel's logo or the title. */
export class Tile extends Lightning.Component<TileSpec> {
  static override _template(): Lightning.Component.Template<TileSpec> {
    const centre = { mount: 0.5, x: (w: number) => w / 2, y: (h: number) => h / 2 };
    const text = colour('text');
    return {
      Ring: { ...centre, color: text },
      Card: {},
      CardTitle: {
        type: Label,
        ...centre,
        color: text,
        look: { size: 'heading', bold: true, lines: 3, align: 'center' },
      },
      Logo: { type: Picture, ...centre, ...LOGO, fit: 'contain' },
      Art: { type: Picture },
      Live: { type: LiveBadge, x: 12, y: 12 },
      Progress: { type: Progress, x: 12, y: (h) => h - 14, h: 5 },
      Title: { type: Label, y: (h) => h + 16, color: text, look: { size: 'small', bold: true } },
      Caption: {
        type: Label,
        y: (h) => h + 20 + lineHeight('small'),
        color: colour('muted'),
        look: { size: 'small' },
      },
    };
  }

  readonly Ring = this.getByRef('Ring')!;
  readonly Card = this.getByRef('Card')!;
  readonly CardTitle = this.getByRef('CardTitle')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Art = this.getByRef('Art')!;
  readonly Live = this.getByRef('Live')!;
  readonly Progress = this.getByRef('Progress')!;
  readonly Title = this.getByRef('Title')!;
  readonly Caption = this.getByRef('Caption')!;

  constructor(
    stage: Lightning.Stage,
    private readonly shape: keyof typeof TILE_SIZES,
  ) {
    super(stage);
    const { w, h } = TILE_SIZES[shape];
    const edge = RING.gap + RING.width;
    this.patch({
      w,
      h,
      Ring: { texture: outline(w + 2 * edge, h + 2 * edge, RADIUS + edge, RING.width) },
      Card: { texture: roundedBox(w, h, RADIUS) },
      CardTitle: { room: w - 40 },
      Art: { w, h },
      Progress: { w: w - 24 },
      Title: { room: w },
      Caption: { room: w },
    });
    if (!theme.lowPower)
      this.Art.Image.patch({ shader: { type: Lightning.shaders.RoundedRectangle, radius: RADIUS } });
  }

  /** With no item it is an empty card, for a rail that is loading. */
  show(item: Item | undefined, channel: Channel | undefined, now: number, focused: boolean): void {
    const passing = frames.flying;
    const wide = this.shape === 'landscape';
    const title = item?.title ?? '';
    this.Ring.visible = focused;
    this.Art.show((wide ? item?.artwork.card : item?.artwork.poster) ?? '', passing);

    const bare = item !== undefined && this.Art.status === 'missing';
    this.Card.colorTop = bare ? standInColour(channel?.title ?? title) : colour('surface');
    this.Card.colorBottom = colour('surface');
    this.Logo.show(bare && wide ? (channel?.artwork.logo ?? '') : '', passing);
    this.CardTitle.show(bare && this.Logo.status === 'missing' ? title : '', passing);

    const onAir = item?.kind === 'programme' && covers(item, now) ? item : null;
    this.Live.show(onAir !== null);
    this.Progress.show(onAir && progressOf(onAir, now));
    this.Title.show(wide ? title : '', passing);
    this.Caption.show(wide && item ? captionOf(item, channel, now) : '', passing);
  }
}
