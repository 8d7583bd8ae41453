import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { favouriteAction, useShortCut } from '../actions';
import { GuideGrid } from '../components/guide-grid';
import { Label } from '../components/label';
import { episodeOf, factsOf, joinFacts } from '../format';
import { frames } from '../frames';
import type { Focus, Focusable, Navigator, Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { GuideBrowser } from './guide-browser';

const ROWS = 3;
const TOP = 630;

interface MiniGuideSpec extends Lightning.Component.TemplateSpec {
  Fade: object;
  Shade: object;
  Title: typeof Label;
  Facts: typeof Label;
  Grid: typeof GuideGrid;
}

/** Three rows of the guide over the foot of the picture, to look at other channels without leaving this one. */
export class MiniGuide extends Lightning.Component<MiniGuideSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<MiniGuideSpec> {
    const shade = colour('ground', 0.88);
    const wide = { rect: true, w: SCREEN.w };
    const text = { type: Label, x: SAFE.left, room: SAFE.right - SAFE.left };
    return {
      visible: false,
      Fade: { ...wide, y: TOP - 160, h: 160, colorTop: colour('ground', 0), colorBottom: shade },
      Shade: { ...wide, y: TOP, h: SCREEN.h - TOP, colorTop: shade, colorBottom: colour('ground', 0.96) },
      Title: { ...text, y: TOP, color: colour('text'), look: { size: 'title', bold: true, urgent: true } },
      Facts: { ...text, y: TOP + 62, color: colour('muted') },
      Grid: { type: GuideGrid },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Facts = this.getByRef('Facts')!;
  readonly Grid = this.getByRef('Grid')!;
  private readonly browser: GuideBrowser;
  private opened = false;
  private pick: ((channel: Channel) => void) | undefined;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.browser = new GuideBrowser(services, ROWS);
  }

  /** It closes by itself when its last channel is taken out of the favourites. */
  get isOpen(): boolean {
    return (this.opened &&= !this.browser.empty);
  }

  /** @param pick takes the channel that is chosen, in place of changing to it */
  open(playing: Channel, kind: 'all' | 'favourites', pick?: (channel: Channel) => void): void {
    this.opened = true;
    this.pick = pick;
    this.browser.list.choose({ kind });
    this.browser.cursor.open(playing.id);
  }

  close(): void {
    this.opened = false;
  }

  press(key: Key): boolean {
    const { browser, navigator } = this;
    if (key === 'back') this.close();
    else if (key === 'ok' && this.pick) {
      this.pick(browser.cursor.channel());
      this.close();
    } else if (key === 'ok') browser.choose(navigator);
    else if (key === 'favourite') favouriteAction(this.services, navigator, browser.cursor.channel()).run();
    else if (!useShortCut(navigator, browser.item(), key)) browser.cursor.move(key);
    return true;
  }

  focus(): Focus {
    return this.browser.focus();
  }

  draw(focused: boolean): void {
    const view = this.isOpen ? this.browser.view(focused ? 'here' : 'kept') : null;
    this.visible = view !== null;
    if (!view) return;
    const item = this.browser.item();
    if (!frames.flying) {
      this.Title.show(this.pick ? t('second.choose') : item.title);
      this.Facts.show(
        joinFacts(factsOf(item, view.cursor.channel(), view.now), episodeOf(item), item.synopsis),
      );
    }
    this.Title.alpha = this.Facts.alpha = frames.flying ? 0.4 : 1;
    this.Grid.show(view);
  }
}
