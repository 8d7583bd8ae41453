import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { linkTo, tileOf, titleOf, type Link, type Tile } from '../../../core/pages';
import type { Job } from '../../runtime/scheduler';
import type { LoadedPage } from '../../stores/pages';
import type { Rail } from '../../stores/rail';
import type { Resource } from '../../stores/resource';
import { useShortCut } from '../actions';
import { Backdrop, REST_MS } from '../components/backdrop';
import { buttonWidth } from '../components/button';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { isSmallButton, RailRow } from '../components/rail-row';
import { RailStack } from '../components/rail-stack';
import { Summary } from '../components/summary';
import { sceneOf, type Scene } from '../components/tile-slot';
import { PageVisit } from '../focus/page-visit';
import { frames } from '../frames';
import { emptyMessage, loadFailure, type Message } from '../messages';
import { LOADING_KIND, type Focus, type Navigator, type Screen, type Services } from '../screen';
import { t } from '../strings';
import { colour, CONTENT_X, SAFE, SCREEN } from '../theme';
import { buttonLabel, describeTile } from '../tile-words';
import { followLink } from './page-links';

/** Where the focused rail's heading always is. */
const RAILS_Y = 520;
const NAME_Y = { alone: SAFE.top + 4, underTabs: SAFE.top + 84 };
/** Banners can lead round in a circle. */
const MOST_VISITS = 20;

interface PageScreenSpec extends Lightning.Component.TemplateSpec {
  Backdrop: typeof Backdrop;
  Name: typeof Label;
  Summary: typeof Summary;
  Status: typeof Label;
  Rails: typeof RailStack;
  Tabs: typeof RailRow;
  Letters: typeof RailRow;
  Message: typeof MessagePanel;
}

/** Any page of rails: the focused item above, the rails below. Links open more pages, which Back walks. */
export class PageScreen extends Lightning.Component<PageScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<PageScreenSpec> {
    const muted = { type: Label, x: CONTENT_X, color: colour('muted') };
    return {
      Backdrop: { type: Backdrop, x: SCREEN.w - 1280, w: 1280, h: 720 },
      Name: { ...muted, room: 900, look: { size: 'heading', bold: true } },
      Summary: { type: Summary, x: CONTENT_X, y: 288, w: 1000 },
      Status: { ...muted, y: RAILS_Y, room: SAFE.right - CONTENT_X },
      Rails: { type: RailStack, y: RAILS_Y },
      Tabs: { type: RailRow, y: SAFE.top - 12 },
      Letters: { type: RailRow, y: RAILS_Y - 88 },
      Message: { type: MessagePanel },
    };
  }

  readonly Backdrop = this.getByRef('Backdrop')!;
  readonly Name = this.getByRef('Name')!;
  readonly Summary = this.getByRef('Summary')!;
  readonly Status = this.getByRef('Status')!;
  readonly Rails = this.getByRef('Rails')!;
  readonly Tabs = this.getByRef('Tabs')!;
  readonly Letters = this.getByRef('Letters')!;
  readonly Message = this.getByRef('Message')!;
  /** The menu's page that the others were opened over. */
  rootId = '';
  private visits: PageVisit[] = [];
  /** The menu's pages keep their places. */
  private readonly roots = new Map<string, PageVisit>();
  /** One that a deep link led to. */
  private linked: PageVisit | undefined;
  private viewers = 0;
  private readonly rest: Job;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.rest = services.scheduler.job(frames.invalidate);
  }

  get pageId(): string {
    return this.visits[this.visits.length - 1]?.pageId ?? '';
  }

  /** @param linkedId a page that the menu does not have, to lie over it */
  open(rootId: string, linkedId = ''): void {
    const root = this.roots.get(rootId) ?? this.visitTo(rootId);
    root.seen.clear();
    this.roots.set(rootId, root);
    this.rootId = rootId;
    this.linked = linkedId ? this.visitTo(linkedId) : undefined;
    this.visits = [root].concat(this.linked ?? []);
  }

  press(key: Key): boolean {
    const visit = this.refresh();
    if (key === 'back') return visit.move(key) || this.pop();
    if (this.Message.speaking) return this.Message.press(key);
    const tile = this.tileOf(visit);
    const item = tile && tile.subject.kind !== 'link' ? tile.subject : undefined;
    if (tile && (key === 'ok' || (item && (key === 'info' || key === 'play-pause'))))
      this.services.pages.onChosen(tile);
    if (item && useShortCut(this.navigator, item, key)) return true;
    if (key !== 'ok') {
      const moved = visit.move(key);
      if (moved) this.rest.after(REST_MS);
      return moved;
    }
    const { services, navigator, push } = this;
    if (!tile) visit.row?.retry();
    else if (tile.subject.kind === 'link')
      followLink({ services, navigator, visit, push }, tile, tile.subject);
    else if (tile.playOnClick) useShortCut(navigator, tile.subject, 'play-pause');
    else navigator.choose(tile.subject);
    return true;
  }

  focus(): Focus {
    const visit = this.refresh();
    if (this.Message.speaking) return this.Message.focus();
    const { row } = visit;
    const tile = this.tileOf(visit);
    if (!tile)
      return {
        kind: row?.fault ? 'rail' : LOADING_KIND,
        id: row?.id ?? visit.pageId,
        label: row?.heading.title || t('loading'),
      };
    if (row?.heading.layout.kind === 'buttons')
      return { kind: 'button', id: tile.id, label: buttonLabel(this.services, tile) };
    return { kind: 'tile', id: tile.id, label: titleOf(tile) };
  }

  draw(focused: boolean): void {
    const visit = this.refresh();
    const { page } = this;
    const scene = sceneOf(this.services);
    const { history, myList } = this.services;
    page.want();
    // For the tiles' progress, and a guest's personal rails. The page's own calls go first.
    if (page.value) [history, myList].forEach(({ loaded }) => loaded.want());
    this.Message.draw(focused);
    const reason =
      visit.rails.length === 0 && !this.Message.speaking && (this.trouble()?.body ?? t('loading'));
    this.Status.show(reason || '');
    this.Name.y = visit.tabs ? NAME_Y.underTabs : NAME_Y.alone;
    this.Name.show(this.visits.length > 1 && !this.describesPage(visit) ? (page.value?.title ?? '') : '');
    this.describe(scene, visit);
    this.Rails.show(
      scene,
      visit,
      page.value?.rails ?? [],
      focused,
      frames.flying || !focused ? undefined : this.seen,
    );
    this.drawBar(this.Tabs, scene, visit, visit.tabs, focused);
    this.drawBar(this.Letters, scene, visit, visit.letters, focused);
  }

  private get page(): Resource<LoadedPage> {
    return this.services.pages.page(this.pageId);
  }

  private visitTo(pageId: string, pack?: Link): PageVisit {
    return new PageVisit(
      pageId,
      (tile) => buttonWidth(buttonLabel(this.services, tile), isSmallButton(tile)),
      pack,
    );
  }

  private readonly push = (pageId: string, pack?: Link): void => {
    if (this.visits.length >= MOST_VISITS) this.visits.splice(1, 1);
    this.visits.push(this.visitTo(pageId, pack));
  };

  private pop(): boolean {
    return this.visits.length > 1 && this.visits.pop() !== undefined;
  }

  private readonly seen = (rail: Rail, tile: Tile): void => {
    if (tile.analytics === undefined) return;
    const { seen } = this.visits[this.visits.length - 1]!;
    const key = `${rail.id}\n${tile.id}`;
    if (seen.has(key)) return;
    seen.add(key);
    this.services.pages.onSeen(tile);
  };

  /** An ad banner is what its server last said. */
  private tileOf({ tile }: PageVisit): Tile | undefined {
    return tile && this.services.adverts.current(tile);
  }

  /** Brings the present visit up to date. Where it has nothing to show, it sets the message that says why. */
  private refresh(): PageVisit {
    const { viewers } = this.services.pages;
    if (viewers !== this.viewers) {
      this.viewers = viewers;
      this.roots.clear();
      this.open(this.rootId, this.linked?.pageId);
    }
    // A deep link that leads nowhere leads home.
    if (this.visits[this.visits.length - 1] === this.linked && !this.page.value && isGone(this.page))
      this.pop();
    const visit = this.visits[this.visits.length - 1]!;
    visit.update(this.page.value);
    const message = visit.rows.length === 0 ? this.trouble() : null;
    if (message && this.visits.length > 1)
      message.actions.push({ label: 'button.back', run: () => this.pop() });
    this.Message.say(message);
    return visit;
  }

  private trouble(): Message | null {
    const { page } = this;
    return page.value ? emptyMessage('empty-page', page) : loadFailure(page);
  }

  private describesPage({ row }: PageVisit): boolean {
    return row?.heading.layout.kind === 'buttons';
  }

  private describe(scene: Scene, visit: PageVisit): void {
    const { services, now } = scene;
    const { value } = this.page;
    const whole = (): Link =>
      visit.pack ?? value?.header ?? linkTo({ to: 'page', pageId: '' }, '', value?.title ?? '');
    const tile = this.describesPage(visit) ? tileOf(whole()) : this.tileOf(visit);
    const subject = tile?.subject;
    const channel = subject && subject.kind !== 'link' ? services.lineup.channelOf(subject) : undefined;
    this.Summary.say(tile && !frames.flying ? describeTile(services, tile, channel, now) : undefined);
    // An app's picture is its logo.
    const pictured =
      subject?.kind === 'link' && subject.target.to === 'app'
        ? linkTo(subject.target, '', subject.title)
        : subject;
    this.Backdrop.show(pictured, channel, this.rest.pending);
  }

  private drawBar(view: RailRow, scene: Scene, visit: PageVisit, bar: Rail | null, focused: boolean): void {
    view.visible = bar !== null;
    if (bar)
      view.show(scene, bar, visit.cursor.on(bar), { focused: focused && visit.row === bar, room: SCREEN.h });
  }
}

function isGone({ fault }: Resource<unknown>): boolean {
  return fault?.status === 404 || fault?.kind === 'not-found';
}
