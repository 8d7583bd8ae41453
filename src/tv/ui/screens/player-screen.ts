import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { Asset } from '../../../core/playback';
import { SECOND } from '../../../core/time';
import type { PlaybackState } from '../../playback/player';
import { ButtonRow } from '../components/button-row';
import { Curtain } from '../components/curtain';
import { InfoBar } from '../components/info-bar';
import { Inset } from '../components/inset';
import { MessagePanel } from '../components/message-panel';
import { SlateCard } from '../components/slate-card';
import { Subtitles } from '../components/subtitles';
import { position } from '../format';
import { frames } from '../frames';
import { slateMessage } from '../messages';
import { glide } from '../motion';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { FULL_SCREEN, panorama, SECOND_PICTURE, type Box } from '../surface';
import { SAFE } from '../theme';
import { Binge } from './binge';
import { MiniGuide } from './mini-guide';
import type { ActionParts } from './player-actions';
import { infoOf, nowAndNext } from './player-info';
import { PlayerKeys } from './player-keys';
import { noPictureMessage } from './player-messages';
import { TimeShift } from './time-shift';
import type { Tuning } from './tuning';

/** How far the bar rises to make room for its buttons. */
const BUTTONS_ROOM = 76;
/** A film that starts further in than this has been taken up where it was left. */
const RESUMED_MS = 5 * SECOND;
/** Where subtitles end while the bar or the mini guide is under them. */
const ABOVE_BAR = 610;

interface PlayerScreenSpec extends Lightning.Component.TemplateSpec {
  Curtain: typeof Curtain;
  Second: typeof Inset;
  Slate: typeof SlateCard;
  Subtitles: typeof Subtitles;
  Bar: typeof InfoBar;
  Buttons: typeof ButtonRow;
  Message: typeof MessagePanel;
}

/** Nothing but the picture, which lies under the canvas, and a bar that comes at a key and fades by itself. */
export class PlayerScreen extends Lightning.Component<PlayerScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<PlayerScreenSpec> {
    return {
      Curtain: { type: Curtain },
      Second: { type: Inset, ...SECOND_PICTURE, visible: false },
      Slate: { type: SlateCard },
      Subtitles: { type: Subtitles },
      Bar: { type: InfoBar },
      Buttons: {
        type: ButtonRow,
        small: true,
        x: SAFE.left,
        y: SAFE.bottom - 52,
        room: SAFE.right - SAFE.left,
      },
      Message: { type: MessagePanel, y: 220 },
    };
  }

  readonly Curtain = this.getByRef('Curtain')!;
  readonly Second = this.getByRef('Second')!;
  readonly Slate = this.getByRef('Slate')!;
  readonly Subtitles = this.getByRef('Subtitles')!;
  readonly Bar = this.getByRef('Bar')!;
  readonly Buttons = this.getByRef('Buttons')!;
  readonly Message = this.getByRef('Message')!;
  readonly binge: Binge;
  private readonly mini: MiniGuide;
  private readonly shift: TimeShift;
  private readonly parts: ActionParts;
  private readonly keys: PlayerKeys;
  private last: { state: PlaybackState; asset: Asset | null } = { state: 'loading', asset: null };

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
    private readonly tuning: Tuning,
  ) {
    super(stage);
    const mini = (this.mini = new MiniGuide(stage, services, navigator));
    const shift = (this.shift = new TimeShift(services, tuning));
    this.parts = { services, navigator, tuning, shift, mini };
    this.keys = new PlayerKeys(this.parts, this.Buttons);
    this.binge = new Binge(stage, services, navigator, tuning);
    this.childList.a([mini, this.binge]);
  }

  /** Where the video goes. */
  get pictureBox(): Box {
    return this.tuning.panoramic ? panorama(this.keys.heading) : FULL_SCREEN;
  }

  /** Call it whenever the screen comes to the top. Back finds the mini guide as it was left. */
  announce(returning: boolean): void {
    if (returning && this.mini.isOpen) this.keys.keepOpen();
    else this.keys.announce();
    this.last.asset = null;
  }

  press(key: Key): boolean {
    if (this.binge.press(key)) return true;
    return this.keys.press(key, this.hasFailed() ? (each) => this.Message.press(each) : null);
  }

  focus(): Focus {
    if (this.mini.isOpen) return this.mini.focus();
    if (this.binge.asking) return this.binge.focus();
    if (this.hasFailed()) return this.Message.focus();
    const { id, title } = this.tuning.content!;
    return this.keys.hasButtons() ? this.Buttons.focus() : { kind: 'player', id, label: title };
  }

  draw(focused: boolean): void {
    const { player, changes } = this.services;
    const { tuning, keys, shift, mini } = this;
    if (shift.settle()) tuning.guard();
    this.binge.draw(focused && !keys.hasButtons() && !shift.previewing);
    const { state } = tuning;
    this.followPlayback();

    const failed = this.hasFailed();
    const curtained = this.drawCovers(failed);
    this.Message.draw(focused && !mini.isOpen);
    // It would show through the offers and the PIN pad.
    this.Message.visible &&= focused;
    mini.draw(focused);
    const buttons = (this.Buttons.visible = !failed && keys.hasButtons());
    if (buttons) this.Buttons.draw(focused);

    const barShown =
      !mini.isOpen && !this.binge.visible && (curtained || state !== 'playing' || keys.barWanted);
    this.Subtitles.show(
      player.controls.tracks.cue,
      barShown || mini.isOpen || this.binge.visible ? ABOVE_BAR : SAFE.bottom,
    );
    glide(this.Bar, 'alpha', barShown ? 1 : 0);
    if (!barShown) return;
    glide(this.Bar, 'y', buttons ? -BUTTONS_ROOM : 0);
    const preview = shift.previewing && {
      picture:
        shift.shownMs < 0 || !tuning.gate.allows(tuning.asset!, shift.shownTime)
          ? ''
          : player.thumbnailAt(shift.shownMs),
      speed: shift.scrubber.speed,
    };
    this.Bar.show(
      infoOf(this.services, tuning, shift, buttons || failed || Boolean(player.current?.slate)),
      preview || null,
    );
    // A position counts on while it plays, and the time behind live while it is paused.
    const counting = state === (tuning.asset?.mode === 'live' ? 'paused' : 'playing');
    if (counting) changes.announceWithin(SECOND - (state === 'playing' ? shift.shownMs % SECOND : 0));
  }

  /** Brings the bar, and a few words where they are due, when the playback has become another. */
  private followPlayback(): void {
    const { state, asset } = this.tuning;
    const { last, shift } = this;
    if (last.asset && (asset!.mode !== last.asset.mode || asset!.viewId !== last.asset.viewId))
      this.keys.announce();
    if (state === 'playing' && last.state === 'loading') {
      // The bar's time counts from the first picture.
      this.keys.keepOpen();
      const resumed = asset!.mode === 'vod' && shift.shownMs > RESUMED_MS;
      if (resumed) this.navigator.notify(t('resumed', { time: position(shift.shownMs) }));
    }
    this.last = { state, asset };
  }

  /** Draws what lies over the picture but under the bar. Returns whether the picture is hidden. */
  private drawCovers(failed: boolean): boolean {
    const { player, guide, clock } = this.services;
    const { content, channel, state, second } = this.tuning;
    const slate = failed ? null : (player.current?.slate ?? null);
    const blank = slate?.kind === 'blackout' && !slate.blackout.url;
    const hidden = failed || blank || (state === 'loading' && !player.starting) || channel?.radio === true;
    // The guide is asked even while the bar is away, so that it is there for the next key.
    const on = channel && !frames.flying ? nowAndNext(guide, channel, this.shift.onAirTime())[0] : null;
    this.Curtain.show(
      hidden,
      this.tuning.gate.lock ? '' : on?.artwork.backdrop || content!.artwork.backdrop,
      channel?.radio && !failed ? channel : undefined,
    );
    this.Slate.show(slate && slateMessage(slate, clock.now()));
    this.Second.visible = second.channel !== undefined;
    if (second.channel) this.Second.show(second.channel, second.playback!);
    return hidden;
  }

  /** Sets the message that says why there is no picture, and returns whether there is one. */
  private hasFailed(): boolean {
    return this.Message.say(noPictureMessage(this.parts, () => this.keys.changeChannel(1)));
  }
}
