import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { Item } from '../../../core/content';
import { itemsOf } from '../../../core/pages';
import type { LoadedPage } from '../../stores/pages';
import type { Rail } from '../../stores/rail';
import type { Resource } from '../../stores/resource';
import { useShortCut } from '../actions';
import { Backdrop } from '../components/backdrop';
import { MessagePanel } from '../components/message-panel';
import { railHeight, RailRow, shapeOf } from '../components/rail-row';
import { Summary } from '../components/summary';
import { RailsCursor } from '../focus/rails-cursor';
import { emptyMessage, loadFailure } from '../messages';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import { LOADING_KIND, type Focus, type Navigator, type Screen, type Services } from '../screen';
import { Label } from '../components/label';
import { t } from '../strings';
import { colour, CONTENT_X, SCREEN } from '../theme';

/** Where the focused rail's heading always is. */
const RAILS_Y = 520;
/** The focused rail, the one that peeps in, and one more, which is loaded as it nears the screen. */
const ROWS_AHEAD = 2;

interface Row {
  id: string;
  items: Item[];
  rail: Rail;
}

interface PageScreenSpec extends Lightning.Component.TemplateSpec {
  Backdrop: typeof Backdrop;
  Summary: typeof Summary;
  Waiting: typeof Label;
  Rows: object;
  Message: typeof MessagePanel;
}

/** Any page of rails: the focused item above, the rails below. */
export class PageScreen extends Lightning.Component<PageScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<PageScreenSpec> {
    return {
      Backdrop: { type: Backdrop, x: SCREEN.w - 1280, w: 1280, h: 720 },
      Summary: { type: Summary, x: CONTENT_X, y: 300, w: 1000 },
      Waiting: { type: Label, x: CONTENT_X, y: RAILS_Y, color: colour('muted') },
      Rows: { y: RAILS_Y },
      Message: { type: MessagePanel },
    };
  }

  readonly Backdrop = this.getByRef('Backdrop')!;
  readonly Summary = this.getByRef('Summary')!;
  readonly Waiting = this.getByRef('Waiting')!;
  readonly Rows = this.getByRef('Rows')!;
  readonly Message = this.getByRef('Message')!;
  pageId = '';
  private drawnPageId = '';
  private readonly rows = new Pool(this.Rows, () => new RailRow(this.stage));
  private readonly cursors = new Map<string, RailsCursor<Row>>();

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
  }

  press(key: Key): boolean {
    const rails = this.rails();
    if (this.Message.speaking) return this.Message.press(key);
    const item = this.spot.item(rails);
    if (item && useShortCut(this.navigator, item, key)) return true;
    if (key !== 'ok') return this.spot.move(rails, key);
    if (item) this.navigator.choose(item);
    else this.spot.rail.itemIn(rails)?.rail.retry();
    return true;
  }

  focus(): Focus {
    const rails = this.rails();
    if (this.Message.speaking) return this.Message.focus();
    const item = this.spot.item(rails);
    if (item) return { kind: 'tile', id: item.id, label: item.title };
    const rail = this.spot.rail.itemIn(rails)?.rail;
    return {
      kind: rail?.fault ? 'rail' : LOADING_KIND,
      id: rail?.id ?? this.pageId,
      label: rail?.heading.title ?? t('loading'),
    };
  }

  draw(focused: boolean): void {
    const { lineup, clock } = this.services;
    const now = clock.now();
    this.page.want();
    const rails = this.rails();
    // A hidden rail is still watched, so that it comes back when it has something in it.
    this.page.value?.rails.forEach((rail) => rail.empty && rail.want(0, 0));
    this.Message.draw(focused);
    this.Waiting.show(rails.length === 0 && !this.Message.speaking ? t('loading') : '');

    const item = this.spot.item(rails);
    const channel = item && lineup.channelOf(item);
    this.Summary.show(item, channel, now);
    this.Backdrop.show(item, channel);

    const current = this.spot.rail.indexIn(rails);
    let top = 0;
    rails.slice(0, current + ROWS_AHEAD + 1).forEach((rail, index) => {
      const height = railHeight(shapeOf(rail.rail));
      if (index === current)
        (this.pageId === this.drawnPageId ? glide : snap)(this.Rows, 'y', RAILS_Y - top, height);
      if (index >= current - 1) {
        const key = `${rail.id} ${this.pageId}`;
        const move = this.rows.has(key) ? glide : snap;
        const row = this.rows.take(key);
        row.y = top;
        move(row, 'alpha', index < current ? 0 : index === current ? 1 : 0.7);
        row.show(
          rail.rail,
          this.spot.on(rail).indexIn(rail.items),
          focused && index === current,
          lineup,
          now,
        );
      }
      top += height;
    });
    this.rows.sweep();
    this.drawnPageId = this.pageId;
  }

  private get page(): Resource<LoadedPage> {
    return this.services.pages.page(this.pageId);
  }

  /** Each page keeps its own, so that Back returns to the very tile. */
  private get spot(): RailsCursor<Row> {
    const cursor = this.cursors.get(this.pageId) ?? new RailsCursor<Row>();
    this.cursors.set(this.pageId, cursor);
    return cursor;
  }

  /** The rails to show. Where there are none, it sets the message that says why. */
  private rails(): Row[] {
    const { page } = this;
    const rails = (page.value?.rails ?? [])
      .filter((rail) => !rail.empty)
      .map((rail) => ({ id: rail.id, items: itemsOf(rail.tiles), rail }));
    this.Message.say(page.value && rails.length === 0 ? emptyMessage('empty-page', page) : loadFailure(page));
    return rails;
  }
}
