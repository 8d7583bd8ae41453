import { Lightning } from '@lightningjs/sdk';
import type { Channel, Film, Item, Programme } from '../../core/content';
import type { Key } from '../../core/keys';
import { CONTENTO_PREFIX, isTitle } from '../../core/library';
import { pathTo, type MenuEntry } from '../../core/pages';
import { replayOffer } from '../../core/replay';
import { covers } from '../../core/schedule';
import { MINUTE, SECOND } from '../../core/time';
import { CORNER, Corner } from './components/corner';
import { Menu } from './components/menu';
import type { Choice } from './components/picker';
import { WallClock } from './components/wall-clock';
import { MenuCursor } from './focus/menu-cursor';
import { Trail } from './focus/trail';
import { frames } from './frames';
import { exitQuestion, noSuchChannel, type Message } from './messages';
import { Overlays } from './overlays';
import type { Route } from './routes';
import type { Focus, Navigator, PinQuestion, Screen, Services } from './screen';
import { createScreens, WITH_CORNER, WITH_MENU, type ScreenName, type Screens } from './screens/screens';
import { askToUnlock } from './screens/player-messages';
import { linkedSubject, subjectOf } from './screens/title-subject';
import { Tuning } from './screens/tuning';
import { SECOND_PICTURE } from './surface';
import { t } from './strings';
import { colour, CONTENT_X, SAFE } from './theme';

interface ShellSpec extends Lightning.Component.TemplateSpec {
  Corner: typeof Corner;
  Screens: object;
  Clock: typeof WallClock;
  Menu: typeof Menu;
}

/** A rail of what is on now takes a moment to replace a programme that has ended. */
const JUST_ENDED_MS = 10 * SECOND;

/** Holds the screens, the menu and the overlays, and decides which of them has the keys. */
export class Shell extends Lightning.Component<ShellSpec> implements Navigator {
  static override _template(): Lightning.Component.Template<ShellSpec> {
    return {
      Corner: { type: Corner, visible: false },
      Screens: {},
      Clock: { type: WallClock, x: SAFE.right, mountX: 1 },
      Menu: { type: Menu },
    };
  }

  readonly Corner = this.getByRef('Corner')!;
  readonly Clock = this.getByRef('Clock')!;
  readonly Menu = this.getByRef('Menu')!;
  private readonly screens: Screens;
  private readonly tuning: Tuning;
  private readonly overlays: Overlays;
  private readonly trail = new Trail();
  private readonly menu = new MenuCursor(() => this.services.pages.menu.value);
  private drawn: Screen | undefined;
  private ground = -1;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly exit: () => void,
  ) {
    super(stage);
    this.tuning = new Tuning(services);
    this.screens = createScreens(stage, services, this, this.tuning);
    this.getByRef('Screens')!.childList.a(Object.values(this.screens));
    this.overlays = new Overlays(stage, services, this, {
      watchingId: () => (this.trail.top === 'player' ? this.tuning.content!.id : ''),
      isLive: () => this.tuning.asset?.mode === 'live',
      watch: (channel) => this.watch(channel),
      dial: (channel) =>
        this.trail.top === 'guide' ? this.screens.guide.jumpTo(channel) : this.watch(channel),
    });
    this.childList.add(this.overlays);
  }

  /** To the outside, a title's details are details like a programme's. */
  get screenName(): string {
    const { top } = this.trail;
    return top !== 'title' ? top : this.screens.title.subject.ended ? 'end' : 'details';
  }

  /** The screen that a real keyboard types on. */
  get field(): Screen | null {
    return this.screen.takesText && !this.overlays.top && !this.menu.focused ? this.screen : null;
  }

  /** The deep link to where the viewer is. */
  get route(): Route {
    const { page, details } = this.screens;
    const { channel } = this.tuning;
    const { top } = this.trail;
    if (top === 'player' && channel) return { to: 'live', id: channel.id };
    if (top === 'details') return { to: top, id: details.subjectId };
    if (top === 'title') return { to: 'details', id: this.screens.title.subject.link };
    if (top === 'search') return { to: top, id: this.screens.search.scope };
    if (top === 'guide' || top === 'settings' || top === 'diagnostics') return { to: top };
    return page.pageId === this.homeId ? { to: 'home' } : { to: 'page', id: page.pageId };
  }

  go(route: Route): void {
    const { lineup } = this.services;
    const { page, guide, details, settings } = this.screens;
    const { last } = this.tuning;
    if (!page.rootId) page.open(this.homeId);
    switch (route.to) {
      case 'live':
        return this.watchChannel(route.id ? lineup.find(route.id) : last);
      case 'guide':
        guide.open(last?.id ?? '');
        return this.open('guide');
      case 'details':
        if (route.id.startsWith(CONTENTO_PREFIX)) return this.openLinkedTitle(route.id);
        details.open({ id: route.id });
        return this.open('details');
      case 'search':
        this.screens.search.open(route.id.startsWith(CONTENTO_PREFIX) ? route.id : '');
        this.open('page');
        return this.open('search');
      case 'settings':
        settings.open();
        this.open('page');
        return this.open('settings');
      case 'diagnostics':
        this.screens.diagnostics.open();
        return this.open('diagnostics');
      default:
        if (route.to !== 'page') page.open(this.homeId);
        else if (pathTo(this.menu.entries, route.id).length > 0) page.open(route.id);
        else page.open(page.rootId, route.id);
        return this.open('page');
    }
  }

  choose(item: Item): void {
    if (item.kind === 'film' && item.isTrailer) return this.watch(item);
    if (isTitle(item)) return this.inspect(item);
    const now = this.services.clock.now();
    const onAir = item.kind === 'channel' || covers(item, now) || covers(item, now - JUST_ENDED_MS);
    if (onAir) this.watchChannel(this.services.lineup.channelOf(item));
    else if (!this.replay(item)) this.inspect(item);
  }

  watch(content: Channel | Film, event?: Programme): void {
    const play = (): void => {
      this.tuning.watch({ content, mode: content.kind === 'film' ? 'vod' : 'live', programme: event });
      this.openPlayer();
    };
    // A channel is tuned to whether or not it is held, so that the channel keys go on from there.
    if (content.kind === 'film') this.whenHeld(content, play);
    else play();
  }

  restart(film: Film): void {
    this.whenHeld(film, () => {
      this.tuning.watch({ content: film, mode: 'vod' }, { startAtMs: 0 });
      this.openPlayer();
    });
  }

  replay(programme: Programme): boolean {
    const { lineup, clock } = this.services;
    const channel = lineup.channelOf(programme);
    if (!channel || !replayOffer(channel, programme, clock.now())) return false;
    this.whenHeld(programme, () => this.tuning.replay(programme) && this.openPlayer());
    return true;
  }

  inspect(item: Item): void {
    if (isTitle(item)) {
      this.screens.title.open(subjectOf(item));
      return this.open('title');
    }
    this.screens.details.open({ id: item.id, seen: item.kind === 'programme' ? item : undefined });
    this.open('details');
  }

  /** One step up: through the screens that led here, then home, the menu, and the question whether to leave. */
  back(): void {
    const { top } = this.trail;
    const { channel } = this.tuning;
    if (this.menu.leave()) return;
    if (this.menu.focused && top === 'page' && this.screens.page.rootId === this.homeId)
      this.overlays.Dialog.say(exitQuestion(this.exit));
    else if (this.menu.focused || (top === 'page' && this.screens.page.rootId !== this.homeId))
      this.go({ to: 'home' });
    else if (top === 'page') this.menu.open(this.currentPath().pop());
    else {
      this.trail.close(top);
      if (top === 'player' && this.trail.top === 'guide' && channel) this.screens.guide.open(channel.id);
      if (top === 'player' && this.trail.top === 'title') this.screens.title.resume();
      this.open(this.trail.top, true);
    }
  }

  offer(choice: Choice): void {
    this.overlays.Picker.offer(choice);
  }

  read(title: string, text: string): void {
    this.overlays.Reader.page = { title, text };
  }

  ask(message: Message): void {
    this.overlays.Dialog.say(message);
  }

  askPin(request: PinQuestion): void {
    const { household } = this.services;
    const title = t(household.profile.superUser ? 'pin.enter' : 'pin.parent');
    this.overlays.Pin.ask({ title, submit: (pin) => household.checkPin(pin, 'parental'), ...request });
  }

  buy(productIds: readonly string[], done?: () => void, title = ''): void {
    this.overlays.checkout.open({ productIds, title, done });
  }

  askNumber(): void {
    this.overlays.Number.openPad();
  }

  notify(text: string): void {
    this.overlays.notify(text);
  }

  press(key: Key): void {
    if (/^\d$/.test(key) && this.field?.type?.(key)) return;
    if (!this.field && this.overlays.press(key)) return;
    const entry = this.menu.focused;
    if (!entry && this.screen.press(key)) return this.tuning.guard();
    if (key === 'back') this.back();
    else if (key === 'guide') this.go({ to: 'guide' });
    else if (key === 'last-channel') this.go({ to: 'live', id: '' });
    else if (entry && key === 'ok') this.openEntry(entry);
    else if (entry) this.menu.move(key);
    // A held key stops at the first tile, and does not run on into the menu.
    else if (key === 'left' && !frames.flying && this.hasMenu) this.menu.open(this.currentPath().pop());
  }

  focus(): Focus {
    const entry = this.menu.focused;
    if (this.overlays.top || !entry) return (this.overlays.top ?? this.screen).focus();
    return { kind: 'menu', id: entry.id, label: entry.title };
  }

  draw(): void {
    const { clock, changes } = this.services;
    if (this.tuning.state === 'ended') this.finish();
    // A link does not say whether its id is a programme's or a title's.
    if (this.trail.top === 'details' && this.screens.details.isUnknown)
      this.openLinkedTitle(this.screens.details.subjectId);
    const { screen, overlays, menu } = this;
    // A page that the menu no longer has, or a stand-in for home, gives way to the real one.
    const { page } = this.screens;
    if (page.rootId !== this.homeId && pathTo(menu.entries, page.rootId).length === 0) page.open(this.homeId);
    overlays.listen();
    this.tuning.tend(this.trail.top === 'player', frames.flying, overlays.Number.entry.channel);
    if (this.drawn) this.drawn.visible = this.drawn === screen;
    this.drawn = screen;
    screen.visible = true;
    screen.draw(!overlays.top && !menu.focused);
    this.drawPicture();
    this.Menu.visible = this.hasMenu;
    if (this.hasMenu) this.Menu.show(menu.entries, this.currentPath(), menu.path);
    this.Clock.visible = screen !== this.screens.player;
    this.Clock.y = this.Corner.visible ? CORNER.y + CORNER.h + 6 : SAFE.top;
    this.Clock.show(clock.now());
    const beside = this.tuning.second.channel ? SECOND_PICTURE.x + SECOND_PICTURE.w + 24 : SAFE.left;
    overlays.draw(this.hasMenu ? CONTENT_X : beside);
    // Clocks, progress bars and the line at now all move on the minute.
    changes.announceWithin(MINUTE - (clock.now() % MINUTE));
  }

  /** Stops the stream while the app is hidden. Returns the function that takes it up again. */
  suspend(): () => void {
    return this.tuning.suspend();
  }

  stop(): void {
    this.open('page');
  }

  leave(): void {
    this.tuning.leave();
  }

  private get screen(): Screen {
    return this.screens[this.trail.top];
  }

  private get hasMenu(): boolean {
    return WITH_MENU.includes(this.trail.top);
  }

  private get homeId(): string {
    return this.menu.entries.find((entry) => entry.opens === 'page')?.id ?? 'home';
  }

  private currentPath(): MenuEntry[] {
    const { top } = this.trail;
    const { entries } = this.menu;
    if (top === 'page') return pathTo(entries, this.screens.page.rootId);
    return entries.filter(({ opens }) => opens === top).slice(0, 1);
  }

  /** Puts a screen on top. What is playing stops, unless it can go on there. */
  private open(name: ScreenName, returning = false): void {
    this.menu.close();
    this.overlays.closeAll();
    this.trail.open(name);
    if (!this.trail.has('settings')) this.screens.settings.open();
    if (name === 'player') return this.screens.player.announce(returning);
    if (this.tuning.channel ? WITH_CORNER.includes(name) : name === 'diagnostics') return;
    this.trail.close('player');
    this.tuning.stop();
  }

  private openPlayer(): void {
    this.open('player');
    const { gate, asset } = this.tuning;
    if (gate.verdict(asset!).action !== 'buy') askToUnlock({ navigator: this, tuning: this.tuning });
  }

  private whenHeld(item: Item, play: () => void): void {
    const { action, products } = this.services.access.decide(item);
    if (action === 'buy') this.buy(products, play, item.title);
    else play();
  }

  /** What was playing has come to its end. */
  private finish(): void {
    const { content } = this.tuning;
    const watching = this.trail.top === 'player';
    if (watching && content?.kind === 'film' && !content.isTrailer) {
      if (this.screens.player.binge.holds) return;
      this.trail.close('player');
      this.screens.title.openEnd(content, this.screen === this.screens.title);
      return this.open('title');
    }
    if (this.tuning.asset?.mode === 'live') this.notify(t('event-over'));
    if (watching) this.back();
    this.trail.close('player');
    this.tuning.stop();
  }

  private openEntry({ id, opens }: MenuEntry): void {
    this.trail.open('page');
    this.go({ to: opens, id: opens === 'page' || opens === 'search' ? id : '' });
  }

  private openLinkedTitle(link: string): void {
    this.trail.close('details');
    this.screens.title.open(linkedSubject(link));
    this.open('title');
  }

  private watchChannel(channel: Channel | undefined): void {
    if (channel) return this.watch(channel);
    this.overlays.Dialog.say(noSuchChannel(this.services.lineup));
  }

  /** The picture lies under the canvas, which is left clear where it is to show. */
  private drawPicture(): void {
    const { player, surface } = this.services;
    const watching = this.trail.top === 'player';
    const cornered = !watching && player.current;
    this.Corner.visible = Boolean(cornered);
    if (cornered) this.Corner.Inset.show(this.tuning.content!, cornered);
    surface.place(cornered ? CORNER : this.screens.player.pictureBox);
    const ground = watching || cornered ? 0 : colour('ground');
    // Setting it forces a render, even of the same colour.
    if (ground !== this.ground) this.stage.setClearColor((this.ground = ground));
  }
}
