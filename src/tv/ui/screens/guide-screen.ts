import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../../core/content';
import type { Key } from '../../../core/keys';
import type { Job } from '../../runtime/scheduler';
import { ALL_CHANNELS } from '../../stores/channel-filter';
import { favouriteAction, useShortCut } from '../actions';
import { Backdrop, REST_MS } from '../components/backdrop';
import { ButtonRow } from '../components/button-row';
import { GuideGrid } from '../components/guide-grid';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { Summary } from '../components/summary';
import { ROWS } from '../focus/guide-cursor';
import { joinFacts } from '../format';
import { frames } from '../frames';
import { emptyMessage, type Action } from '../messages';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { GuideBrowser } from './guide-browser';
import { dayChoice, filterChoice, filterName } from './guide-choices';

/** With room around the buttons for the focused one to grow. */
const BAR = { x: SAFE.left - 24, y: 312, w: SCREEN.w - SAFE.left + 24, h: 72 };
const LONGEST_FILTER_NAME = 16;

interface GuideScreenSpec extends Lightning.Component.TemplateSpec {
  Content: {
    Backdrop: typeof Backdrop;
    Summary: typeof Summary;
    Bar: { Buttons: typeof ButtonRow; Hint: typeof Label };
    Empty: typeof Label;
    Grid: typeof GuideGrid;
  };
  Message: typeof MessagePanel;
}

/** The focused programme and a row of buttons above; channels by time below. */
export class GuideScreen extends Lightning.Component<GuideScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<GuideScreenSpec> {
    const muted = { type: Label, color: colour('muted') };
    return {
      Content: {
        Backdrop: { type: Backdrop, x: SCREEN.w - 720, w: 720, h: 405 },
        Summary: { type: Summary, x: SAFE.left, y: 164, w: 1200 },
        // It seldom changes, so it is kept as one picture.
        Bar: {
          ...BAR,
          renderToTexture: true,
          Buttons: { type: ButtonRow, small: true, x: SAFE.left - BAR.x, y: 10 },
          Hint: { ...muted, y: 20, look: { size: 'small' } },
        },
        Empty: { ...muted, x: SAFE.left, y: 440, room: 1100, look: { size: 'body', lines: 3, urgent: true } },
        Grid: { type: GuideGrid },
      },
      Message: { type: MessagePanel },
    };
  }

  readonly Content = this.getByRef('Content')!;
  readonly Backdrop = this.Content.getByRef('Backdrop')!;
  readonly Summary = this.Content.getByRef('Summary')!;
  readonly Bar = this.Content.getByRef('Bar')!;
  readonly Buttons = this.Bar.getByRef('Buttons')!;
  readonly Hint = this.Bar.getByRef('Hint')!;
  readonly Empty = this.Content.getByRef('Empty')!;
  readonly Grid = this.Content.getByRef('Grid')!;
  readonly Message = this.getByRef('Message')!;
  private readonly browser: GuideBrowser;
  private readonly rest: Job;
  private buttonsChosen = false;
  /** Whether Back goes up to the buttons. A guide that was only glanced at is left with one press. */
  private browsed = false;
  /** What the buttons were last drawn for. They are the same after most keys. */
  private buttonsDrawn = '';

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.browser = new GuideBrowser(services, ROWS);
    this.rest = services.scheduler.job(frames.invalidate);
  }

  /** Starts afresh, at what a channel has on now. */
  open(channelId: string): void {
    this.browser.list.reveal(channelId);
    this.browser.cursor.open(channelId);
    this.buttonsChosen = this.browsed = false;
  }

  jumpTo({ id }: Channel): void {
    this.browser.list.reveal(id);
    this.browser.cursor.toChannel(id);
    this.toGrid();
  }

  press(key: Key): boolean {
    if (this.hasNoChannels()) return this.Message.press(key);
    if (key === 'guide') this.toNow();
    else if (this.onButtons) return this.pressOnButtons(key);
    else return this.pressInGrid(key);
    return true;
  }

  focus(): Focus {
    if (this.hasNoChannels()) return this.Message.focus();
    if (!this.onButtons) return this.browser.focus();
    this.Buttons.actions = this.actions();
    return this.Buttons.focus();
  }

  draw(focused: boolean): void {
    this.Content.visible = !this.hasNoChannels();
    this.Message.draw(focused);
    if (!this.Content.visible) return;

    const view = this.browser.view(focused && !this.buttonsChosen ? 'here' : 'kept');
    this.drawButtons(focused && this.onButtons);
    this.Grid.visible = view !== null;
    this.Empty.show(view ? '' : this.whyEmpty());
    const item = view ? this.browser.item() : undefined;
    const channel = view?.cursor.channel();
    this.Summary.show(item, channel, this.services.clock.now());
    // The playing channel has the backdrop's corner.
    if (this.services.player.current) this.Backdrop.visible = false;
    else this.Backdrop.show(item, channel, this.rest.pending);
    if (view) this.Grid.show(view);
  }

  private get onButtons(): boolean {
    return this.buttonsChosen || this.browser.empty;
  }

  private drawButtons(focused: boolean): void {
    const { browser, Buttons } = this;
    const favourite = !browser.empty && this.services.preferences.isFavourite(browser.cursor.channel().id);
    const drawn = `${focused && Buttons.chosen} ${favourite} ${browser.empty} ${filterName(browser.list.filter)}`;
    if (drawn !== this.buttonsDrawn) {
      this.buttonsDrawn = drawn;
      Buttons.actions = this.actions();
      Buttons.alpha = focused ? 1 : 0.75;
      Buttons.draw(focused);
    }
    this.Hint.x = Buttons.x + Buttons.w + 24;
    this.Hint.show(this.browsed && !this.onButtons ? t('hint.guide') : '');
  }

  private pressInGrid(key: Key): boolean {
    const { browser, navigator } = this;
    const { cursor } = browser;
    browser.seeking = false;
    // A held key stops at the first row, and does not run on into the buttons.
    const leaves = key === 'up' ? cursor.row === 0 && !frames.flying : key === 'back' && this.browsed;
    if (leaves || key === 'options') {
      this.buttonsChosen = true;
      this.Buttons.chosen = 0;
    } else if (key === 'ok') browser.choose(navigator);
    else if (useShortCut(navigator, browser.item(), key)) return true;
    else if (key === 'favourite') favouriteAction(this.services, navigator, cursor.channel()).run();
    else if (cursor.move(key)) {
      this.browsed = true;
      this.rest.after(REST_MS);
    } else return false;
    return true;
  }

  private pressOnButtons(key: Key): boolean {
    this.Buttons.actions = this.actions();
    if (key !== 'down' && key !== 'options') return this.Buttons.press(key);
    this.buttonsChosen = false;
    return true;
  }

  private actions(): Action[] {
    const { browser, navigator, services } = this;
    const name = filterName(browser.list.filter);
    const filter: Action = {
      label: 'button.filter',
      values: {
        name: name.length > LONGEST_FILTER_NAME ? `${name.slice(0, LONGEST_FILTER_NAME - 1)}…` : name,
      },
      run: () => navigator.offer(filterChoice(services, navigator, browser.list, this.filtered)),
    };
    if (browser.empty) return [filter, { label: 'button.show-all', run: () => this.showAll() }];
    const { cursor } = browser;
    return [
      filter,
      {
        label: 'button.day',
        run: () => navigator.offer(dayChoice(cursor, services.clock.now(), this.toGrid)),
      },
      { label: 'button.now', run: () => this.toNow() },
      { label: 'button.number', run: () => navigator.askNumber() },
      { label: 'button.details', run: () => navigator.inspect(browser.item()) },
      favouriteAction(services, navigator, cursor.channel()),
    ];
  }

  private readonly filtered = (): void => {
    this.browser.seeking = true;
    this.toGrid();
  };

  private showAll(): void {
    this.browser.list.choose(ALL_CHANNELS);
    this.toGrid();
  }

  private toNow(): void {
    this.browser.cursor.toNow();
    this.toGrid();
  }

  private readonly toGrid = (): void => {
    this.buttonsChosen = false;
    this.browsed = true;
  };

  private whyEmpty(): string {
    const { waiting, filter } = this.browser.list;
    if (waiting === true) return t('loading');
    if (waiting) return joinFacts(t(`${waiting.kind}.title`), t('code', { code: waiting.code }));
    return t(filter.kind === 'favourites' ? 'filter.no-favourites' : 'filter.nothing');
  }

  private hasNoChannels(): boolean {
    const { lineup } = this.services;
    return this.Message.say(lineup.channels.length === 0 ? emptyMessage('no-channels', lineup) : null);
  }
}
