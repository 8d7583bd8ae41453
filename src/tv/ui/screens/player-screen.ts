import { Lightning } from '@lightningjs/sdk';
import type { Channel, Film } from '../../../core/content';
import { mayPass } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import { SECOND } from '../../../core/time';
import type { PlaybackState } from '../../playback/player';
import type { Job } from '../../runtime/scheduler';
import { favouriteAction } from '../actions';
import { ButtonRow } from '../components/button-row';
import { Curtain } from '../components/curtain';
import { InfoBar } from '../components/info-bar';
import { MessagePanel } from '../components/message-panel';
import { frames } from '../frames';
import { faultMessage, type Action } from '../messages';
import { glide } from '../motion';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { SAFE } from '../theme';
import { channelActions, inspectOnAir } from './channel-actions';
import { MiniGuide } from './mini-guide';
import { channelInfo, filmInfo, nowAndNext } from './player-info';
import type { Tuning } from './tuning';

const BAR_MS = 5 * SECOND;
/** The bar's buttons and the mini guide go by themselves too, but there is more to read. */
const BUTTONS_MS = 15 * SECOND;
const MINI_GUIDE_MS = 60 * SECOND;
const SKIP_MS = 10 * SECOND;
/** How far the bar rises to make room for its buttons. */
const BUTTONS_ROOM = 76;
const CHANNEL_STEPS: Partial<Record<Key, 1 | -1>> = { up: 1, 'channel-up': 1, down: -1, 'channel-down': -1 };

interface PlayerScreenSpec extends Lightning.Component.TemplateSpec {
  Curtain: typeof Curtain;
  Bar: typeof InfoBar;
  Buttons: typeof ButtonRow;
  Message: typeof MessagePanel;
}

/** Nothing but the picture, which lies under the canvas, and a bar that comes at a key and fades by itself. */
export class PlayerScreen extends Lightning.Component<PlayerScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<PlayerScreenSpec> {
    return {
      Curtain: { type: Curtain },
      Bar: { type: InfoBar },
      Buttons: { type: ButtonRow, small: true, x: SAFE.left, y: SAFE.bottom - 52 },
      Message: { type: MessagePanel, y: 220 },
    };
  }

  readonly Curtain = this.getByRef('Curtain')!;
  readonly Bar = this.getByRef('Bar')!;
  readonly Buttons = this.getByRef('Buttons')!;
  readonly Message = this.getByRef('Message')!;
  private readonly mini: MiniGuide;
  private readonly barTimer: Job;
  private buttonsOpen = false;
  private lastState: PlaybackState = 'loading';

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
    private readonly tuning: Tuning,
  ) {
    super(stage);
    this.mini = new MiniGuide(stage, services, navigator);
    this.childList.add(this.mini);
    this.barTimer = services.scheduler.job(() => {
      this.closeControls();
      frames.invalidate();
    });
  }

  /** Call it whenever the screen comes to the top, or its channel changes. */
  announce(): void {
    this.closeControls();
    this.barTimer.after(BAR_MS);
  }

  press(key: Key): boolean {
    if (key === 'guide') return false;
    const used = this.mini.isOpen ? this.mini.press(key) : this.pressOnPicture(key);
    if (this.mini.isOpen) this.buttonsOpen = false;
    if (this.mini.isOpen || this.buttonsOpen)
      this.barTimer.after(this.buttonsOpen ? BUTTONS_MS : MINI_GUIDE_MS);
    else if (key === 'back') this.barTimer.cancel();
    return used;
  }

  focus(): Focus {
    if (this.mini.isOpen) return this.mini.focus();
    if (this.hasFailed()) return this.Message.focus();
    return this.hasButtons()
      ? this.Buttons.focus()
      : { kind: 'player', id: this.content.id, label: this.content.title };
  }

  draw(focused: boolean): void {
    const { player, guide, clock, changes, preferences } = this.services;
    const { content } = this;
    const { channel, state } = this.tuning;
    if (state === 'ended' && !channel) return this.navigator.back();
    // The bar's time counts from the first picture.
    const controls = this.mini.isOpen || this.buttonsOpen;
    if (state === 'playing' && this.lastState === 'loading' && !controls) this.barTimer.after(BAR_MS);
    this.lastState = state;

    const now = clock.now();
    const showings = channel && !frames.flying ? nowAndNext(guide, channel, now) : null;
    const failed = this.hasFailed();
    const hidden = failed || (state === 'loading' && !player.starting) || channel?.radio === true;
    const still = showings?.[0]?.artwork.backdrop || content.artwork.backdrop;
    this.Curtain.show(hidden, still, channel?.radio && !failed ? channel : undefined);
    this.Message.draw(focused && !this.mini.isOpen);
    this.mini.draw(focused);
    this.Buttons.visible = !failed && this.hasButtons();
    if (this.Buttons.visible) this.Buttons.draw(focused);

    const barShown = !this.mini.isOpen && (hidden || state !== 'playing' || this.barTimer.pending);
    glide(this.Bar, 'alpha', barShown ? 1 : 0);
    if (!barShown) return;
    glide(this.Bar, 'y', this.Buttons.visible ? -BUTTONS_ROOM : 0);
    const status =
      state === 'loading' || state === 'buffering' ? t('loading') : state === 'paused' ? t('paused') : '';
    if (content.kind === 'channel') {
      const hint = status || (this.Buttons.visible ? '' : t('hint.live'));
      const info = channelInfo(content, showings ?? [null, null], now, hint);
      return this.Bar.show({ ...info, favourite: preferences.isFavourite(content.id) });
    }
    this.Bar.show(
      filmInfo(
        content,
        player.controls.currentTimeInWindowMs,
        player.controls.currentWindowDurationMs,
        status,
      ),
    );
    if (state === 'playing')
      changes.announceWithin(SECOND - (player.controls.currentTimeInWindowMs % SECOND));
  }

  /** The screen is open only while something is chosen. */
  private get content(): Channel | Film {
    return this.tuning.content!;
  }

  private closeControls(): void {
    this.buttonsOpen = false;
    this.mini.close();
  }

  private pressOnPicture(key: Key): boolean {
    const { navigator, tuning } = this;
    const { channel } = tuning;
    const step = CHANNEL_STEPS[key];
    if (key === 'stop') navigator.go({ to: 'home' });
    else if (channel && step) this.changeChannel(step);
    else if (channel && key === 'last-channel') navigator.watch(tuning.previous ?? channel);
    else if (this.hasFailed()) return this.Message.press(key);
    else return channel ? this.controlChannel(channel, key) : this.controlFilm(key);
    return true;
  }

  private changeChannel(step: 1 | -1): void {
    this.tuning.step(step, frames.flying);
    this.announce();
  }

  private controlChannel(channel: Channel, key: Key): boolean {
    const { services, navigator } = this;
    const wasOpen = this.hasButtons();
    if (key === 'back') {
      this.buttonsOpen = false;
      return wasOpen;
    }
    if (key === 'info' && this.barTimer.pending) inspectOnAir(services, navigator, channel);
    else if (key === 'favourite') favouriteAction(services, navigator, channel).run();
    else if (key === 'options') this.mini.open(channel, false);
    else if (wasOpen) this.Buttons.press(key);
    // Only the platform's own controls can pause a channel, but OK resumes it.
    else if ((key === 'ok' || key === 'play-pause') && this.tuning.state === 'paused')
      services.player.controls.togglePause();
    else if (key === 'ok' || key === 'left' || key === 'right') {
      this.buttonsOpen = true;
      this.Buttons.chosen = 0;
    }
    this.barTimer.after(BAR_MS);
    return true;
  }

  private controlFilm(key: Key): boolean {
    const { player } = this.services;
    if (key === 'back' || key === 'last-channel') return false;
    this.barTimer.after(BAR_MS);
    if (key === 'ok' || key === 'play-pause') player.controls.togglePause();
    const direction = { left: -1, rewind: -1, right: 1, 'fast-forward': 1 }[key as string];
    if (direction)
      player.controls.seek(
        player.controls.currentTimeInWindowMs + direction * SKIP_MS * (frames.flying ? 3 : 1),
      );
    return true;
  }

  /** Brings the buttons up to date, and returns whether they are open. */
  private hasButtons(): boolean {
    const { channel, previous } = this.tuning;
    if (!channel || !this.buttonsOpen) return false;
    this.Buttons.actions = channelActions(this.services, this.navigator, this.mini, channel, previous);
    return true;
  }

  /** Sets the message that says why there is no picture, and returns whether there is one. */
  private hasFailed(): boolean {
    const { tuning } = this;
    const { fault, channel } = tuning;
    if (!fault) return this.Message.say(null);
    const actions: Action[] = [];
    if (mayPass(fault)) actions.push({ label: 'button.retry', run: () => tuning.retry() });
    if (channel) actions.push({ label: 'button.next-channel', run: () => this.changeChannel(1) });
    actions.push({ label: 'button.back', run: () => this.navigator.back() });
    return this.Message.say(faultMessage(fault, actions));
  }
}
