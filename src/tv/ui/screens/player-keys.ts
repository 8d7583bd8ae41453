import type { Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';
import { SECOND } from '../../../core/time';
import type { Job } from '../../runtime/scheduler';
import { favouriteAction } from '../actions';
import type { ButtonRow } from '../components/button-row';
import { frames } from '../frames';
import { t } from '../strings';
import { playNext, skipTarget } from './binge';
import { inspectPlaying, playerActions, type ActionParts } from './player-actions';

const BAR_MS = 5 * SECOND;
/** The bar's buttons and the mini guide go by themselves too, but there is more to read. */
const BUTTONS_MS = 15 * SECOND;
const MINI_GUIDE_MS = 60 * SECOND;
const LOOK_STEP = 0.08;

const CHANNEL_KEYS: Partial<Record<Key, 1 | -1>> = { 'channel-up': 1, 'channel-down': -1 };
const LIVE_CHANNEL_KEYS: typeof CHANNEL_KEYS = { ...CHANNEL_KEYS, up: 1, down: -1 };
const TIME_KEYS: typeof CHANNEL_KEYS = { left: -1, rewind: -1, right: 1, 'fast-forward': 1 };

/** What each key does over the picture, and which of the bar, its buttons and the mini guide that leaves open. */
export class PlayerKeys {
  /** Where a 360° picture is looked at, from 0 at its left to 1 at its right. */
  heading = 0.5;
  private buttonsOpen = false;
  private readonly timer: Job;

  constructor(
    private readonly parts: ActionParts,
    private readonly buttons: ButtonRow,
  ) {
    this.timer = parts.services.scheduler.job(() => {
      this.closeControls();
      frames.invalidate();
    });
  }

  /** A key has asked for the bar, and it has not yet faded. */
  get barWanted(): boolean {
    return this.timer.pending;
  }

  /** Brings the buttons up to date, and returns whether they are open. */
  hasButtons(): boolean {
    if (this.buttonsOpen) this.buttons.actions = playerActions(this.parts);
    return this.buttonsOpen;
  }

  /** Shows the bar alone, for something new. */
  announce(): void {
    this.closeControls();
    this.parts.shift.cancel();
    this.keepOpen();
  }

  keepOpen(): void {
    this.timer.after(this.parts.mini.isOpen ? MINI_GUIDE_MS : this.buttonsOpen ? BUTTONS_MS : BAR_MS);
  }

  changeChannel(step: 1 | -1): void {
    this.parts.tuning.step(step, frames.flying);
    this.announce();
  }

  /** @param message what has the other keys, where there is no picture */
  press(key: Key, message: ((key: Key) => boolean) | null): boolean {
    const { mini } = this.parts;
    if (key === 'guide') return false;
    const used = mini.isOpen
      ? mini.press(key)
      : this.leave(key, message !== null) || (message ?? this.control)(key);
    if (mini.isOpen) this.buttonsOpen = false;
    if (key === 'back') this.timer.cancel();
    else this.keepOpen();
    return used;
  }

  private closeControls(): void {
    this.buttonsOpen = false;
    this.parts.mini.close();
  }

  /** The keys that lead away from this picture. In a replay the arrows do not, since the place would be lost. */
  private leave(key: Key, failed: boolean): boolean {
    const { navigator, tuning } = this.parts;
    const { channel, asset } = tuning;
    const step = (asset?.mode === 'live' || failed ? LIVE_CHANNEL_KEYS : CHANNEL_KEYS)[key];
    if (key === 'stop') navigator.go({ to: 'home' });
    else if (channel && step) this.changeChannel(step);
    else if (channel && key === 'last-channel' && tuning.previous) navigator.watch(tuning.previous);
    else if (channel && key === 'last-channel') navigator.notify(t('no-last-channel'));
    else return false;
    return true;
  }

  private readonly control = (key: Key): boolean => {
    const { services, navigator, tuning, shift, mini } = this.parts;
    const { channel } = tuning;
    const open = this.hasButtons();
    const next = key === 'next' && skipTarget(services, tuning);
    if (key === 'back' || (open && (key === 'up' || key === 'down'))) {
      this.buttonsOpen = false;
      return open;
    }
    if (open && (key === 'ok' || key === 'left' || key === 'right')) this.buttons.press(key);
    else if (key === 'info' && this.barWanted) inspectPlaying(this.parts);
    else if (channel && key === 'favourite') favouriteAction(services, navigator, channel).run();
    else if (channel && key === 'options') mini.open(channel, 'all');
    else if (next) playNext(navigator, tuning, next);
    else if (key === 'next' && shift.behindLive) shift.toLive();
    else if (key === 'previous') shift.toStart();
    else this.move(key);
    return key !== 'last-channel';
  };

  /** Live, OK brings the buttons, since Up and Down change channel. Otherwise it pauses, and they bring them. */
  private move(key: Key): void {
    const { services, tuning, shift } = this.parts;
    const direction = TIME_KEYS[key];
    const slate = services.player.current?.slate;
    const pauses =
      key === 'play-pause' || (key === 'ok' && (tuning.asset?.mode !== 'live' || tuning.state === 'paused'));
    if (direction && tuning.panoramic && (key === 'left' || key === 'right')) {
      this.heading = clamp(this.heading + direction * LOOK_STEP, 0, 1);
    } else if (direction && !slate) shift.step(direction);
    else if (pauses && !slate) services.player.controls.togglePause();
    else if (key === 'ok' || key === 'up' || key === 'down' || key === 'options') {
      this.buttonsOpen = true;
      this.buttons.reset();
    }
  }
}
