import { Lightning } from '@lightningjs/sdk';
import type { Film } from '../../../core/content';
import type { Key } from '../../../core/keys';
import type { PlayQueue } from '../../../core/library';
import type { Asset } from '../../../core/playback';
import { SECOND } from '../../../core/time';
import { ButtonRow } from '../components/button-row';
import { Label } from '../components/label';
import { Picture } from '../components/picture';
import { Plate } from '../components/plate';
import { Progress } from '../components/progress';
import { episodeOf } from '../format';
import type { Focus, Focusable, Navigator, Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE } from '../theme';
import type { Tuning } from './tuning';

const COUNTDOWN_MS = 10 * SECOND;
/** A longer gap between two draws was standby, which does not count. */
const LONGEST_STEP_MS = 2 * SECOND;
const CARD = { w: 760, h: 308, padding: 32 };
const STILL = { w: 256, h: 144 };

interface BingeSpec extends Lightning.Component.TemplateSpec {
  Plate: typeof Plate;
  Still: typeof Picture;
  Count: typeof Label;
  Name: typeof Label;
  Progress: typeof Progress;
  Buttons: typeof ButtonRow;
}

/** What follows the episode that is playing. It asks for it. */
export function queueOf({ titles }: Services, { content }: Tuning): PlayQueue | null | undefined {
  if (content?.kind !== 'film' || !content.seriesId || content.isTrailer) return null;
  const queue = titles.queueAfter(content);
  queue.want();
  return queue.value ?? (queue.fault ? null : undefined);
}

/** The episode that the viewer may skip to now. */
export function skipTarget(services: Services, tuning: Tuning): Film | null {
  const queue = queueOf(services, tuning);
  return queue?.skipToNext ? queue.next : null;
}

/** A title of one episode that loops comes round to itself. */
export function playNext(navigator: Navigator, tuning: Tuning, next: Film): void {
  if (next.id === tuning.content?.id) navigator.restart(next);
  else navigator.watch(next);
}

/**
 * The countdown to the next episode: over the credits where they may be skipped, else after the end. An episode
 * that needs buying or the PIN gets none, and waits on the end screen for the viewer.
 */
export class Binge extends Lightning.Component<BingeSpec> implements Focusable {
  static override _template(): Lightning.Component.Template<BingeSpec> {
    const { w, h, padding } = CARD;
    const words = { type: Label, x: STILL.w + 2 * padding, room: w - STILL.w - 3 * padding };
    return {
      x: SAFE.right - w,
      y: SAFE.bottom - h,
      visible: false,
      Plate: { type: Plate, h, radius: 24 },
      Still: { type: Picture, x: padding, y: padding, ...STILL },
      Count: { ...words, y: padding, color: colour('accent'), look: { size: 'small', bold: true } },
      Name: { ...words, y: 72, color: colour('text'), look: { size: 'heading', bold: true, lines: 3 } },
      Progress: { type: Progress, x: padding, y: 196, w: w - 2 * padding, h: 5 },
      Buttons: { type: ButtonRow, small: true, x: padding, y: 226 },
    };
  }

  readonly Buttons = this.getByRef('Buttons')!;
  private asset: Asset | null = null;
  private cancelled = false;
  private leftMs = COUNTDOWN_MS;
  /** NaN while the count stands still. */
  private countedAt = NaN;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
    private readonly tuning: Tuning,
  ) {
    super(stage);
  }

  /** Another episode follows, or may yet, so the player stays when this one has ended. */
  get holds(): boolean {
    return this.follower() !== null;
  }

  /** The card is up, and has the focus. */
  get asking(): boolean {
    return this.visible && this.holds && this.due;
  }

  press(key: Key): boolean {
    if (!this.asking) return false;
    if (key === 'back') this.cancelled = true;
    else if (key === 'ok' || key === 'left' || key === 'right') this.Buttons.press(key);
    else return false;
    return true;
  }

  focus(): Focus {
    return this.Buttons.focus();
  }

  /** @param free nothing else has the viewer's attention. Otherwise the card is away, and its count stands still. */
  draw(free: boolean): void {
    const { clock, changes } = this.services;
    const { state } = this.tuning;
    const next = this.follower();
    const due = Boolean(next) && this.due;
    if (!due) this.leftMs = COUNTDOWN_MS;
    this.visible = due && free;
    const now = this.visible && state !== 'paused' ? clock.monotonic() : NaN;
    this.leftMs -= Math.min(now - this.countedAt, LONGEST_STEP_MS) || 0;
    this.countedAt = now;
    if (!this.visible || !next) return this.Buttons.reset();

    const play = (): void => playNext(this.navigator, this.tuning, next);
    if (this.leftMs <= 0) {
      this.visible = false;
      return play();
    }
    if (state !== 'paused') changes.announceWithin(this.leftMs % SECOND || SECOND);
    const seconds = Math.ceil(this.leftMs / SECOND);
    this.getByRef('Plate')!.show(CARD.w, colour('surface'));
    this.getByRef('Still')!.show(next.artwork.card);
    this.getByRef('Count')!.show(t('binge.countdown', { seconds }));
    this.getByRef('Name')!.show(episodeOf(next) || next.title);
    this.getByRef('Progress')!.show(1 - (seconds * SECOND) / COUNTDOWN_MS);
    this.Buttons.actions = [
      { label: 'binge.now', run: play },
      { label: 'binge.cancel', run: () => (this.cancelled = true) },
    ];
    this.Buttons.draw(true);
  }

  /** What would play by itself. Undefined while that is being asked. */
  private follower(): Film | null | undefined {
    const { asset } = this.tuning;
    if (asset !== this.asset) Object.assign(this, { asset, cancelled: false, leftMs: COUNTDOWN_MS });
    const queue = this.cancelled ? null : queueOf(this.services, this.tuning);
    if (!queue) return queue;
    return queue.next && this.services.access.decide(queue.next).action === 'watch' ? queue.next : null;
  }

  private get due(): boolean {
    const { services, tuning } = this;
    const { state } = tuning;
    if (state === 'ended') return true;
    const { creditsAtMs = Infinity } = tuning.content as Film;
    if (state === 'loading' || state === 'failed' || !skipTarget(services, tuning)) return false;
    const aheadMs = creditsAtMs - services.player.controls.currentTimeInWindowMs;
    if (aheadMs > 0 && aheadMs < Infinity && state === 'playing') services.changes.announceWithin(aheadMs);
    return aheadMs <= 0;
  }
}
