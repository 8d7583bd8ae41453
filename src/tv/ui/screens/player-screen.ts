import { Lightning } from '@lightningjs/sdk';
import type { Channel, Film } from '../../../core/content';
import { Fault, mayPass } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import { SECOND } from '../../../core/time';
import type { PlaybackState } from '../../playback/player';
import type { Job } from '../../runtime/scheduler';
import { InfoBar } from '../components/info-bar';
import { MessagePanel } from '../components/message-panel';
import { Picture } from '../components/picture';
import { frames } from '../frames';
import { faultMessage, type Action } from '../messages';
import { glide } from '../motion';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { colour, SCREEN, theme } from '../theme';
import { channelInfo, filmInfo, nowAndNext } from './player-info';

const BAR_MS = 5 * SECOND;
const SKIP_MS = 10 * SECOND;
const CHANNEL_STEPS: Partial<Record<Key, 1 | -1>> = { up: 1, 'channel-up': 1, down: -1, 'channel-down': -1 };

interface PlayerScreenSpec extends Lightning.Component.TemplateSpec {
  Curtain: { Still: typeof Picture };
  Bar: typeof InfoBar;
  Message: typeof MessagePanel;
}

/** Nothing but the picture, which lies under the canvas, and a bar that comes at a key and fades by itself. */
export class PlayerScreen extends Lightning.Component<PlayerScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<PlayerScreenSpec> {
    return {
      // The still is dim, so it is fetched at half size.
      Curtain: {
        rect: true,
        ...SCREEN,
        color: colour('ground'),
        Still: { type: Picture, w: SCREEN.w / 2, h: SCREEN.h / 2, pivot: 0, scale: 2, alpha: 0.35 },
      },
      Bar: { type: InfoBar },
      Message: { type: MessagePanel, y: 220 },
    };
  }

  readonly Curtain = this.getByRef('Curtain')!;
  readonly Still = this.Curtain.getByRef('Still')!;
  readonly Bar = this.getByRef('Bar')!;
  readonly Message = this.getByRef('Message')!;
  /** What is chosen. While a channel key is held it runs ahead of what plays. */
  content!: Channel | Film;
  private readonly barTimer: Job;
  private direction: 1 | -1 = 1;
  private lastState: PlaybackState = 'loading';

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.barTimer = services.scheduler.job(frames.invalidate);
  }

  open(content: Channel | Film, startAtMs = 0, paused = false): void {
    const { player, preferences } = this.services;
    this.content = content;
    this.barTimer.after(BAR_MS);
    if (content.kind === 'channel') preferences.watched(content.id);
    player.play(content, startAtMs, paused);
  }

  close(): void {
    this.barTimer.cancel();
    this.services.player.stop();
  }

  /** Stops the stream. Returns the function that takes it up again: a channel live, a film as it was. */
  suspend(): () => void {
    const { content } = this;
    const { positionMs } = this.services.player;
    const paused = content.kind === 'film' && this.playbackState() === 'paused';
    this.close();
    return () => this.content === content && this.open(content, positionMs, paused);
  }

  press(key: Key): boolean {
    const step = CHANNEL_STEPS[key];
    if (key === 'back' || key === 'guide') return false;
    if (key === 'stop') this.navigator.back();
    else if (step && this.content.kind === 'channel') this.changeChannel(step);
    else if (this.hasFailed()) this.Message.press(key);
    else this.control(key);
    return true;
  }

  focus(): Focus {
    return this.hasFailed()
      ? this.Message.focus()
      : { kind: 'player', id: this.content.id, label: this.content.title };
  }

  draw(focused: boolean): void {
    const { player, guide, clock, changes } = this.services;
    const { content } = this;
    if (content !== player.current?.content && !frames.flying) this.open(content);
    const state = this.playbackState();
    if (state === 'ended' && content.kind === 'film') return this.navigator.back();
    // The bar's time counts from the first picture.
    if (state === 'playing' && this.lastState === 'loading') this.barTimer.after(BAR_MS);
    this.lastState = state;

    const { lineup, preferences } = this.services;
    const next = content.kind === 'channel' && lineup.beside(content.id, this.direction);
    player.expect(next && !frames.flying && preferences.isOn('loadAhead') ? [next] : []);

    const now = clock.now();
    const showings = content.kind === 'channel' && !frames.flying ? nowAndNext(guide, content, now) : null;
    const hidden = this.hasFailed() || state === 'loading' || (content.kind === 'channel' && content.radio);
    glide(this.Curtain, 'alpha', hidden ? 1 : 0);
    const still = showings?.[0]?.artwork.backdrop || content.artwork.backdrop;
    if (hidden && !theme.lowPower) this.Still.show(still, frames.flying);
    this.Message.draw(focused);

    const barShown = hidden || state !== 'playing' || this.barTimer.pending;
    glide(this.Bar, 'alpha', barShown ? 1 : 0);
    if (!barShown) return;
    const status =
      state === 'loading' || state === 'buffering' ? t('loading') : state === 'paused' ? t('paused') : '';
    if (content.kind === 'channel')
      return this.Bar.show(channelInfo(content, showings ?? [null, null], now, status));
    this.Bar.show(filmInfo(content, player.positionMs, player.durationMs, status));
    if (state === 'playing') changes.announceWithin(SECOND - (player.positionMs % SECOND));
  }

  private playbackState(): PlaybackState {
    const { current } = this.services.player;
    return current?.content === this.content ? current.state : 'loading';
  }

  /** A held key skips channels without loading them: the one that it stops on is opened at the next draw. */
  private changeChannel(step: 1 | -1): void {
    const next = this.services.lineup.beside(this.content.id, step);
    if (!next) return;
    this.direction = step;
    if (!frames.flying) return this.open(next);
    this.content = next;
    this.services.player.stop();
  }

  private control(key: Key): void {
    const { player } = this.services;
    const film = this.content.kind === 'film';
    const hidesBar = !film && (key === 'ok' || key === 'info') && this.barTimer.pending;
    if (hidesBar) this.barTimer.cancel();
    else this.barTimer.after(BAR_MS);
    // Only the platform's own controls can pause a channel, but OK resumes it.
    if ((key === 'ok' || key === 'play-pause') && (film || this.playbackState() === 'paused'))
      player.togglePause();
    if (film && (key === 'left' || key === 'right')) {
      player.skip((key === 'left' ? -SKIP_MS : SKIP_MS) * (frames.flying ? 3 : 1));
    }
  }

  /** Sets the message that says why there is no picture, and returns whether there is one. */
  private hasFailed(): boolean {
    const { player } = this.services;
    const { content } = this;
    // A channel has no end, so one that ends has stopped.
    const ended = this.playbackState() === 'ended' && content.kind === 'channel';
    const fault = ended ? new Fault('stream-stalled') : player.current?.fault;
    if (!fault) return this.Message.say(null);
    const actions: Action[] = [];
    if (mayPass(fault))
      actions.push({ label: 'button.retry', run: () => this.open(content, player.positionMs) });
    if (content.kind === 'channel')
      actions.push({ label: 'button.next-channel', run: () => this.changeChannel(1) });
    actions.push({ label: 'button.back', run: () => this.navigator.back() });
    return this.Message.say(faultMessage(fault, actions));
  }
}
