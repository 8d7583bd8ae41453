import { Lightning } from '@lightningjs/sdk';
import type { Channel, Film, Item, MenuEntry } from '../../core/content';
import { Fault } from '../../core/faults';
import type { Key } from '../../core/keys';
import { covers } from '../../core/schedule';
import { MINUTE, SECOND } from '../../core/time';
import { Menu } from './components/menu';
import { MessagePanel } from './components/message-panel';
import { WallClock } from './components/wall-clock';
import { Place } from './focus/place';
import { frames } from './frames';
import { CLOSE, emptyMessage, faultMessage, offAirMessage, type Message } from './messages';
import { glide } from './motion';
import type { Route } from './routes';
import type { Focus, Navigator, Screen, Services } from './screen';
import { GuideScreen } from './screens/guide-screen';
import { PageScreen } from './screens/page-screen';
import { PlayerScreen } from './screens/player-screen';
import { t } from './strings';
import { colour, SAFE, SCREEN, theme } from './theme';

interface ShellSpec extends Lightning.Component.TemplateSpec {
  Screens: object;
  Clock: typeof WallClock;
  Menu: typeof Menu;
  Scrim: object;
  Dialog: typeof MessagePanel;
}

/** A rail of what is on now takes a moment to replace a programme that has ended. */
const JUST_ENDED_MS = 10 * SECOND;

/** Holds the screens, the menu and the dialog, and decides which of them has the keys. */
export class Shell extends Lightning.Component<ShellSpec> implements Navigator {
  static override _template(): Lightning.Component.Template<ShellSpec> {
    return {
      Screens: {},
      Clock: { type: WallClock, x: SAFE.right, y: SAFE.top, mountX: 1 },
      Menu: { type: Menu },
      Scrim: { rect: true, ...SCREEN, alpha: 0, color: colour('ground', 0.8) },
      Dialog: { type: MessagePanel },
    };
  }

  readonly Clock = this.getByRef('Clock')!;
  readonly Menu = this.getByRef('Menu')!;
  readonly Scrim = this.getByRef('Scrim')!;
  readonly Dialog = this.getByRef('Dialog')!;
  private readonly screens: { page: PageScreen; guide: GuideScreen; player: PlayerScreen };
  /** What lies under the player, or is shown when it is closed. */
  private browsing: 'page' | 'guide' = 'page';
  private watching = false;
  private menuOpen = false;
  private readonly menuPlace = new Place<MenuEntry>();

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly exit: () => void,
  ) {
    super(stage);
    this.screens = {
      page: new PageScreen(stage, services, this),
      guide: new GuideScreen(stage, services, this),
      player: new PlayerScreen(stage, services, this),
    };
    this.getByRef('Screens')!.childList.a(Object.values(this.screens));
  }

  get screenName(): 'page' | 'guide' | 'player' {
    return this.watching ? 'player' : this.browsing;
  }

  /** The deep link to where the viewer is. */
  get route(): Route {
    const { page, player } = this.screens;
    if (this.watching && player.content.kind === 'channel') return { to: 'live', id: player.content.id };
    if (this.browsing === 'guide') return { to: 'guide' };
    return page.pageId === this.homeId ? { to: 'home' } : { to: 'page', id: page.pageId };
  }

  go(route: Route): void {
    const { lineup, preferences } = this.services;
    const last = lineup.find(preferences.lastChannel) ?? lineup.channels[0];
    const { page, guide } = this.screens;
    this.menuOpen = false;
    this.Dialog.say(null);
    page.pageId ||= this.homeId;
    if (route.to === 'live') return this.watchChannel(route.id ? lineup.find(route.id) : last);
    this.stopWatching();
    this.browsing = route.to === 'guide' ? 'guide' : 'page';
    if (route.to === 'guide') guide.spot.open(last?.id ?? '');
    else
      page.pageId =
        route.to === 'page' && this.entries.some(({ id }) => id === route.id) ? route.id : this.homeId;
  }

  choose(item: Item): void {
    if (item.kind === 'film') return this.watch(item);
    const now = this.services.clock.now();
    const channel = this.services.lineup.channelOf(item);
    const onAir = item.kind === 'channel' || covers(item, now) || covers(item, now - JUST_ENDED_MS);
    if (!channel || onAir) this.watchChannel(channel);
    else this.Dialog.say(offAirMessage(item, channel, now, () => this.watch(channel)));
  }

  /** One step up: out of the player, then home, then to the menu, then the question whether to leave. */
  back(): void {
    if (this.watching) this.stopWatching();
    else if (this.route.to !== 'home') this.go({ to: 'home' });
    else if (!this.menuOpen && this.entries.length > 0) this.openMenu();
    else this.Dialog.say(this.exitQuestion());
  }

  press(key: Key): void {
    if (this.Dialog.speaking) this.pressInDialog(key);
    else if (this.menuEntry() && key !== 'back' && key !== 'guide') this.pressInMenu(key);
    else if (this.menuEntry() || !this.screen.press(key)) {
      if (key === 'back') this.back();
      if (key === 'guide') this.go({ to: 'guide' });
      // A held key stops at the first tile, and does not run on into the menu.
      if (key === 'left' && !frames.flying) this.openMenu();
    }
  }

  focus(): Focus {
    if (this.Dialog.speaking) return this.Dialog.focus();
    const entry = this.menuEntry();
    return entry ? { kind: 'menu', id: entry.id, label: entry.title } : this.screen.focus();
  }

  draw(): void {
    const { clock, changes } = this.services;
    const { screen, watching } = this;
    const asking = this.Dialog.speaking;
    Object.values(this.screens).forEach((each) => (each.visible = each === screen));
    screen.draw(!asking && !this.menuEntry());
    // The picture lies under the canvas.
    this.stage.setClearColor(watching ? 0 : colour('ground'));
    // In the guide, Left goes back in time and not to the menu, so the grid has its room.
    this.Menu.visible = screen === this.screens.page || this.menuOpen;
    this.Menu.show(this.entries, this.currentEntry(), this.menuEntry());
    this.Clock.visible = !watching;
    this.Clock.show(clock.now());
    glide(this.Scrim, 'alpha', asking ? 1 : 0);
    this.Dialog.draw(true);
    // Clocks, progress bars and the line at now all move on the minute.
    changes.announceWithin(MINUTE - (clock.now() % MINUTE));
  }

  /** Stops the stream while the app is hidden. Returns the function that takes it up again. */
  suspend(): () => void {
    const resume = this.watching ? this.screens.player.suspend() : null;
    return () => this.watching && resume?.();
  }

  private get screen(): Screen {
    return this.screens[this.screenName];
  }

  private get entries(): readonly MenuEntry[] {
    return this.services.pages.menu.value ?? [];
  }

  private get homeId(): string {
    return this.entries.find((entry) => entry.opens === 'page')?.id ?? 'home';
  }

  /** The entry that has the focus, if the menu is open. */
  private menuEntry(): MenuEntry | undefined {
    return this.menuOpen ? this.menuPlace.itemIn(this.entries) : undefined;
  }

  private currentEntry(): MenuEntry | undefined {
    const { pageId } = this.screens.page;
    return this.entries.find(({ id, opens }) =>
      this.browsing === 'guide' ? opens === 'guide' : id === pageId,
    );
  }

  private openMenu(): void {
    this.menuOpen = true;
    this.menuPlace.goTo(this.currentEntry()?.id ?? '');
  }

  private pressInMenu(key: Key): void {
    const { id, opens } = this.menuEntry()!;
    if (key === 'up' || key === 'down') this.menuPlace.move(this.entries, key === 'up' ? -1 : 1);
    if (key === 'right') this.menuOpen = false;
    if (key === 'ok') this.go({ to: opens, id: opens === 'page' ? id : '' } as Route);
  }

  /** Any answer closes the dialog, and so does Back. */
  private pressInDialog(key: Key): void {
    this.Dialog.press(key);
    if (key === 'ok' || key === 'back') this.Dialog.say(null);
  }

  private watchChannel(channel: Channel | undefined): void {
    const { lineup } = this.services;
    if (channel) return this.watch(channel);
    const reason =
      lineup.channels.length > 0
        ? faultMessage(new Fault('not-found'), [])
        : emptyMessage('no-channels', lineup);
    this.Dialog.say({ ...reason, actions: [CLOSE] });
  }

  private watch(content: Channel | Film): void {
    this.watching = true;
    this.screens.player.open(content);
  }

  private stopWatching(): void {
    if (this.watching) this.screens.player.close();
    this.watching = false;
  }

  private exitQuestion(): Message {
    return {
      title: t('exit.title', { name: theme.name }),
      body: t('exit.body'),
      actions: [
        { ...CLOSE, label: 'button.stay' },
        { label: 'button.exit', run: this.exit },
      ],
    };
  }
}
