import lng from '@lightningjs/core';
import type { Channel, Item } from '../../../../src/core/content';
import { covers } from '../../../../src/core/schedule';
import { episodeOf, factsOf, joinFacts } from '../../../../src/tv/ui/format';
import { colour, SAFE, SCREEN } from '../../../../src/tv/ui/theme';
import { sized, textStyle } from './text';

const BACKDROP = { w: 720, h: 405 };
const ROOM = 1100;
/** As in the app, a new backdrop waits until the keys have rested. */
const REST_MS = 600;

/** The focused programme's picture, title, facts and synopsis. */
export class Header extends lng.Component<any> {
  static _template() {
    const line = (y: number, tint: 'text' | 'muted', style: object) => ({
      x: SAFE.left,
      y,
      color: colour(tint),
      text: { ...style, wordWrapWidth: ROOM },
    });
    return {
      Backdrop: { x: SCREEN.w - BACKDROP.w, ...BACKDROP, colorBottom: 0, colorUl: 0 },
      Title: line(80, 'text', textStyle('display', 'bold')),
      Live: {
        ...line(180, 'text', { ...textStyle('small', 'bold'), text: 'LIVE' }),
        color: colour('accent'),
      },
      Facts: line(176, 'text', textStyle('body')),
      Synopsis: line(222, 'muted', textStyle('body', 'regular', 2)),
    };
  }

  private readonly parts: any = Object.fromEntries(this.children.map((child) => [child.ref, child]));

  private wanted = '';
  private rest = 0;

  keyPressed() {
    clearTimeout(this.rest);
    this.rest = window.setTimeout(() => {
      this.rest = 0;
      this.showBackdrop();
    }, REST_MS);
  }

  _init() {
    const { Backdrop } = this.parts;
    Backdrop.on('txLoaded', () => Backdrop.setSmooth('alpha', 1, { duration: 0.2 }));
  }

  show(item: Item, channel: Channel, now: number) {
    const { Title, Live, Facts, Synopsis } = this.parts;
    Title.text.text = item.title;
    Live.visible = item.kind === 'programme' && covers(item, now);
    Facts.x = SAFE.left + (Live.visible ? 80 : 0);
    Facts.text.text = factsOf(item, channel, now);
    Synopsis.text.text = joinFacts(episodeOf(item), item.synopsis);
    const address = item.artwork.backdrop || channel.artwork.backdrop;
    this.wanted = sized(address, BACKDROP.w, BACKDROP.h, this.stage.getRenderPrecision());
    this.showBackdrop();
  }

  private showBackdrop() {
    const { Backdrop } = this.parts;
    if (this.wanted === Backdrop.src) return;
    if (this.rest) Backdrop.texture = null;
    else Backdrop.patch({ src: this.wanted, alpha: 0.001 });
  }
}
