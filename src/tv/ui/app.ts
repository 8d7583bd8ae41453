import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../core/keys';
import { Picture } from './components/picture';
import { frames } from './frames';
import { loadFailure, type Message } from './messages';
import { Remote } from './remote';
import { hashOf, parseRoute, type Route } from './routes';
import { LOADING_KIND, type Focus, type Screen, type Services } from './screen';
import { Entrance } from './screens/entrance';
import { Splash } from './screens/splash';
import { Shell } from './shell';
import { t } from './strings';
import { theme } from './theme';

/**
 * The app's life: `starting` until the menu and line-up have come, `opening` until the first screen
 * has something to focus, then `running`, and `standby` after an exit that the platform did not act on.
 * A box that is turned away is `starting` again, behind the entrance.
 */
type Phase = 'starting' | 'opening' | 'running' | 'standby';

export class App extends Lightning.Component {
  /** Told at each draw whether a real keyboard would be heard. */
  wantText: (wanted: boolean) => void = () => undefined;
  private phase: Phase = 'starting';
  private readonly shell: Shell;
  private readonly splash = new Splash(this.stage);
  private readonly entrance: Entrance;
  private readonly remote: Remote;
  private resume: (() => void) | null = null;
  private hash = '';

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    exit: () => void,
  ) {
    super(stage);
    this.remote = new Remote(services);
    const standBy = (): void => {
      this.phase = 'standby';
      this.splash.Message.say(this.splashMessage());
      this.shell.leave();
      exit();
    };
    this.shell = new Shell(stage, services, standBy);
    this.entrance = new Entrance(stage, services, this.shell, standBy);
    this.childList.a([this.shell, this.splash, this.entrance]);
    services.changes.subscribe(frames.invalidate);
    window.addEventListener('hashchange', () => this.phase !== 'starting' && this.followLink());
    frames.yielding = () => services.player.starting && this.screenName === 'player';
    frames.attach(stage, () => this.draw());
  }

  get screenName(): string {
    if (this.phase === 'running') return this.shell.screenName;
    return this.phase === 'standby' ? 'standby' : 'sign-on';
  }

  focus(): Focus | null {
    if (this.phase === 'running') return this.shell.focus();
    if (this.entrance.visible) return this.entrance.focus();
    return this.splash.Message.speaking ? this.splash.Message.focus() : null;
  }

  press(key: Key, repeat: boolean): void {
    if (!this.remote.accept(key, repeat)) return;
    frames.flying = this.remote.held;
    this.services.player.unmute();
    if (this.phase === 'running') this.shell.press(key);
    else if (this.entrance.visible) this.entrance.press(key);
    else this.splash.Message.press(key);
    frames.invalidate();
    frames.wake();
  }

  /** Returns whether a field has taken it. */
  type(text: string): boolean {
    if (!this.field?.type?.(text)) return false;
    frames.invalidate();
    frames.wake();
    return true;
  }

  setVisible(visible: boolean): void {
    if (!visible) return void (this.resume ??= this.shell.suspend());
    this.services.reminders.wake();
    this.resume?.();
    this.resume = null;
    frames.invalidate();
  }

  /** A draw would start the stream again, so there is none unless the page comes back. */
  leave(): void {
    this.resume ??= () => undefined;
    this.shell.leave();
  }

  /** The screen that a real keyboard types on. */
  private get field(): Screen | null {
    if (this.phase === 'running') return this.shell.field;
    return this.entrance.visible ? this.entrance.field : null;
  }

  private draw(): void {
    // Nothing is fetched or played while the app is hidden.
    if (this.resume || this.drawEntrance()) return;
    const { lineup, pages } = this.services;
    frames.flying = this.remote.held;
    Picture.attempt = this.services.changes.recoveries;
    if (this.phase !== 'standby') [pages.menu, lineup].forEach((resource) => resource.want());
    // A tuner has channels to offer even when the menu cannot be had.
    const ready =
      (pages.menu.value ?? (pages.menu.fault && !pages.menu.loading)) &&
      lineup.value &&
      this.services.household.ready &&
      this.services.preferences.ready;
    if (this.phase === 'starting' && ready) this.followLink();
    this.shell.visible = this.phase === 'opening' || this.phase === 'running';
    if (this.shell.visible) {
      this.shell.draw();
      if (!frames.yielding()) this.showLink();
    }
    if (this.phase === 'opening' && this.shell.focus().kind !== LOADING_KIND) this.phase = 'running';
    this.wantText(this.field !== null);
    this.splash.visible = this.phase !== 'running';
    this.splash.Message.say(this.splashMessage());
    if (this.splash.visible) this.splash.draw();
  }

  /** Returns whether it covers the app. */
  private drawEntrance(): boolean {
    const { entrance, services } = this;
    entrance.inquire();
    const covers = entrance.needed && this.phase !== 'standby';
    if (covers !== entrance.visible) {
      entrance.show(covers);
      if (covers) this.shell.stop();
      else [services.pages.menu, services.lineup].forEach((resource) => resource.retry());
    }
    if (!covers) return false;
    this.phase = 'starting';
    this.shell.visible = this.splash.visible = false;
    entrance.draw();
    this.wantText(this.field !== null);
    return true;
  }

  private splashMessage(): Message | null {
    const { lineup, pages } = this.services;
    if (this.phase === 'standby') {
      const run = (): void => {
        this.phase = 'running';
        this.shell.go(this.opening());
      };
      return {
        title: t('standby.title', { name: theme.name }),
        body: t('standby.body'),
        actions: [{ label: 'button.switch-on', run }],
      };
    }
    const failure = loadFailure(lineup);
    const run = (): void => [pages.menu, lineup].forEach((resource) => resource.retry());
    return failure && { ...failure, actions: [{ label: 'button.retry', run }] };
  }

  /** Where the app opens when no link says. */
  private opening(): Route {
    const { preferences, lineup, pages } = this.services;
    const resumes = preferences.isOn('resumeLastChannel') && lineup.find(preferences.lastChannel);
    return resumes ? { to: 'live', id: '' } : { to: pages.menu.value ? 'home' : 'guide' };
  }

  /** A link also ends standby. */
  private followLink(): void {
    const route = parseRoute(location.hash);
    // The address keeps up with the viewer, so a browser that is started again may well say `#home`.
    const plainStart = this.phase === 'starting' && route.to === 'home';
    if (this.phase !== 'running') this.phase = 'opening';
    this.hash = location.hash;
    this.shell.go(plainStart ? this.opening() : route);
    frames.invalidate();
  }

  /** It replaces the history entry, so that the browser's own Back leaves the app. */
  private showLink(): void {
    const hash = hashOf(this.shell.route);
    // An address that differs from the last one shown is a link that is about to be followed.
    if (hash === this.hash || location.hash !== this.hash) return;
    history.replaceState(null, '', hash);
    this.hash = location.hash;
  }
}
