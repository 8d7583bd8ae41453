import { Lightning } from '@lightningjs/sdk';
import type { Artwork, Channel } from '../../../core/content';
import type { Tile, TileLogo } from '../../../core/pages';
import type { Box } from '../focus/rail-geometry';
import { frames } from '../frames';
import { outline, roundedBox, scrim } from '../shapes';
import { colour, standInColour, theme } from '../theme';
import type { Face } from '../tile-words';
import { Label, lineHeight, type TextStyle } from './label';
import { Picture } from './picture';
import { Progress } from './progress';
import { TileTag } from './tile-tag';

const RADIUS = 12;
const RING = { gap: 4, width: 5 };
const INSET = 12;
const CHANNEL_LOGO = { w: 220, h: 100 };
const TILE_LOGO = { w: 132, h: 56 };

const CARD_TITLE: TextStyle = { size: 'heading', bold: true, lines: 3, align: 'center' };
const SMALL = { title: { size: 'small', bold: true }, caption: { size: 'small' }, inset: 16 } as const;
const LARGE = { title: { size: 'heading', bold: true }, caption: { size: 'small' }, inset: 28 } as const;
const BANNER = { title: { size: 'title', bold: true }, caption: { size: 'body' }, inset: 44 } as const;

/** In the order in which they are drawn. */
const TYPES = {
  ring: Lightning.Element,
  card: Lightning.Element,
  cardTitle: Label,
  channelLogo: Picture,
  art: Picture,
  scrim: Lightning.Element,
  logo: Picture,
  badge: TileTag,
  tag: TileTag,
  progress: Progress,
  title: Label,
  caption: Label,
};
type Parts = { [Name in keyof typeof TYPES]: InstanceType<(typeof TYPES)[Name]> };
const ORDER = Object.keys(TYPES) as (keyof Parts)[];

export interface TileContent {
  tile: Tile;
  face: Face;
  channel?: Channel;
  logo?: TileLogo;
}

/** A card may bear its title, so words go over the backdrop. */
function pictureFor({ card, poster, backdrop }: Artwork, { w, h, words }: Box): string {
  return w < h ? poster || card : words === 'over' ? backdrop || card : card || backdrop;
}

/**
 * One tile, of any size. A missing picture gives way to a card with the channel's logo or the title.
 * Lightning visits every part in every frame of a slide, so a part is made only once it is needed.
 */
export class TileView extends Lightning.Component {
  private readonly parts: Partial<Parts> = {};
  private box!: Box;
  private ringed: Box | null = null;
  private bare = false;

  constructor(stage: Lightning.Stage) {
    super(stage);
    const shader = { type: Lightning.shaders.RoundedRectangle, radius: RADIUS };
    if (!theme.lowPower) this.part('art').Image.patch({ shader });
  }

  /** A picture has failed or come since the last `show`, which is to be called again. */
  get outdated(): boolean {
    const { art, card, cardTitle, channelLogo } = this.parts;
    if (!art || !card) return true;
    if (this.bare !== (art.status === 'missing')) return true;
    if (this.bare) return channelLogo?.status === 'missing' && !cardTitle?.visible;
    // Under a picture that has faded in, the card is a draw call for nothing.
    if (card.visible && art.status === 'shown' && art.Image.alpha === 1) card.visible = false;
    return false;
  }

  /** Call it before `show`. */
  resize(box: Box): void {
    const { w, h, words } = box;
    if (this.box && w === this.w && h === this.h && words === this.box.words) return;
    this.box = box;
    this.patch({ w, h });
    this.part('card').patch({ texture: roundedBox(w, h, RADIUS) });
    const art = this.part('art');
    art.show('');
    art.patch({ w, h });
    // Their typefaces go with the size.
    for (const name of ['title', 'caption', 'scrim'] as const) {
      const part = this.parts[name];
      if (part) this.childList.remove(part);
      this.parts[name] = undefined;
    }
  }

  ring(focused: boolean): void {
    const ring = this.partIf('ring', focused);
    if (!ring || this.ringed === this.box) return;
    const { w, h } = (this.ringed = this.box);
    const edge = RING.gap + RING.width;
    const texture = outline(w + 2 * edge, h + 2 * edge, RADIUS + edge, RING.width);
    ring.patch({ x: -edge, y: -edge, color: colour('text'), texture });
  }

  /**
   * @param content none for an empty card, on a rail that is loading
   * @param inView its picture fades in
   * @param worded its words would be on screen
   */
  show(content: TileContent | null, inView: boolean, worded: boolean): void {
    const { w, h, box } = this;
    const passing = frames.flying;
    const subject = content?.tile.subject;
    const face = content?.face;
    const art = this.part('art');
    art.fades = inView;
    art.show(subject ? pictureFor(subject.artwork, box) : '', passing);

    this.bare = art.status === 'missing';
    const bare = this.bare && subject !== undefined;
    const own = subject?.kind === 'link' ? subject.colour : undefined;
    const card = this.part('card');
    card.visible = true;
    card.colorTop = own ?? (bare ? standInColour(content!.channel?.title ?? face!.title) : colour('surface'));
    card.colorBottom = own ?? colour('surface');

    const over = box.words === 'over';
    const address = bare && w > h && !over ? (content!.channel?.artwork.logo ?? '') : '';
    const channelLogo = this.partIf('channelLogo', address !== '');
    channelLogo?.patch({ fit: 'contain', mount: 0.5, x: w / 2, y: h / 2, ...CHANNEL_LOGO });
    this.parts.channelLogo?.show(address, passing);
    const cardTitle = this.partIf(
      'cardTitle',
      bare && !over && (channelLogo?.status ?? 'missing') === 'missing',
    );
    cardTitle?.patch({
      look: CARD_TITLE,
      room: w - 40,
      mount: 0.5,
      x: w / 2,
      y: h / 2,
      color: colour('text'),
    });
    cardTitle?.show(face!.title, passing);

    this.showLogo(content?.logo, passing);
    this.showMarks(face);
    this.showWords(worded && box.words !== 'none' ? face : undefined, passing);
  }

  private showLogo(logo: TileLogo | undefined, passing: boolean): void {
    const view = this.partIf('logo', logo !== undefined);
    if (!view || !logo) return;
    const { x, y, opacity, picture } = logo;
    const w = Math.min(TILE_LOGO.w, this.w / 2);
    const { h } = TILE_LOGO;
    const place = { x: INSET + x * (this.w - w - 2 * INSET), y: INSET + y * (this.h - h - 2 * INSET) };
    view.patch({ ...place, w, h, fit: 'contain', fades: false, alpha: opacity });
    view.Image.patch({ mountX: x, mountY: y, x: x * w, y: y * h });
    view.show(picture, passing);
  }

  private showMarks(face: Face | undefined): void {
    const { w, h } = this;
    const badge = this.partIf('badge', Boolean(face?.badge));
    const tag = this.partIf('tag', Boolean(face?.mark || face?.price));
    const progress = this.partIf('progress', typeof face?.progress === 'number');
    if (!face) return;
    if (badge) {
      badge.x = badge.y = INSET;
      badge.show('', face.badge, w - 2 * INSET - (tag ? 48 : 0), true);
    }
    if (tag) {
      // A price says all that a lock would.
      const mark = face.price && face.mark === 'lock' ? '' : face.mark;
      tag.show(mark, face.price, w - 2 * INSET - (badge ? badge.w + 8 : 0), false);
      tag.x = w - INSET - tag.w;
      tag.y = INSET;
    }
    if (progress) {
      progress.x = INSET;
      progress.y = h - 14;
      progress.w = w - 2 * INSET;
      progress.h = 5;
      progress.show(face.progress);
    }
  }

  private showWords(face: Face | undefined, passing: boolean): void {
    const { w, h } = this;
    const over = this.box.words === 'over';
    const style = !over || w < 480 ? SMALL : w < 1200 ? LARGE : BANNER;
    const inset = over ? style.inset : 0;
    const captioned = Boolean(face?.caption) && !(over && style === SMALL);
    const shade = this.partIf('scrim', over && face !== undefined && !this.bare);
    if (shade && !shade.texture) {
      const tall = Math.min(Math.round(h * 0.62), 220);
      shade.patch({ y: h - tall, texture: scrim(w, tall, RADIUS), color: colour('ground') });
    }
    const title = this.partIf('title', face !== undefined);
    const caption = this.partIf('caption', captioned);
    if (!title || !face) return;
    const titleH = lineHeight(style.title.size) + 4;
    const foot = Math.max(inset * 0.75, face.progress === null ? 0 : 20);
    title.look = style.title;
    title.room = w - 2 * inset;
    title.x = inset;
    title.y = over ? h - foot - titleH - (caption ? lineHeight(style.caption.size) : 0) : h + 16;
    title.color = colour('text');
    title.show(face.title, passing);
    if (!caption) return;
    caption.look = style.caption;
    caption.room = title.room;
    caption.x = inset;
    caption.y = title.y + titleH;
    caption.color = colour(over ? 'text' : 'muted');
    caption.show(face.caption, passing);
  }

  /** Shows or hides a part, and gives it if it is shown. */
  private partIf<Name extends keyof Parts>(name: Name, wanted: boolean): Parts[Name] | undefined {
    const part = wanted ? this.part(name) : this.parts[name];
    if (part) part.visible = wanted;
    return wanted ? part : undefined;
  }

  private part<Name extends keyof Parts>(name: Name): Parts[Name] {
    const known = this.parts[name];
    if (known) return known;
    const made = new TYPES[name](this.stage) as Parts[Name];
    const before = ORDER.slice(0, ORDER.indexOf(name)).filter((each) => this.parts[each]).length;
    this.childList.addAt(made, before);
    return (this.parts[name] = made);
  }
}
