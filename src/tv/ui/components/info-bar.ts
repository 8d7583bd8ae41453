import { Lightning } from '@lightningjs/sdk';
import { clamp } from '../../../core/numbers';
import { joinFacts } from '../format';
import { frames } from '../frames';
import { icon } from '../icons';
import { roundedBox } from '../shapes';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { centredIn, Label } from './label';
import { BADGE_HEIGHT, LiveBadge, ModeBadge } from './live-badge';
import { Picture } from './picture';
import { PREVIEW, Preview } from './preview';
import { Progress } from './progress';

/** All that the bar says. Absent text is ''. */
export interface Info {
  live: boolean;
  /** In place of LIVE: the mode, or how far behind it is. */
  badge: string;
  favourite?: boolean;
  logo: string;
  /** The channel. */
  source: string;
  title: string;
  facts: string;
  /** Null where nothing is known to be running. */
  progress: number | null;
  /** How far the live edge has got, where the playhead is behind it. */
  reached: number;
  /** The playhead's place in words, for scrubbing. */
  point: string;
  start: string;
  end: string;
  next: string;
  hint: string;
}

export interface Scrub {
  /** '' where the stream has no thumbnails. */
  picture: string;
  /** Times the speed of play; 0 for a single skip. */
  speed: number;
}

interface InfoBarSpec extends Lightning.Component.TemplateSpec {
  Fade: object;
  Shade: object;
  Live: typeof LiveBadge;
  Badge: typeof ModeBadge;
  Source: typeof Label;
  Star: object;
  Title: typeof Label;
  Facts: typeof Label;
  Logo: typeof Picture;
  Start: typeof Label;
  End: typeof Label;
  Reached: object;
  Progress: typeof Progress;
  Next: typeof Label;
  Hint: typeof Label;
  Knob: object;
  Preview: typeof Preview;
}

const TOP = 736;
const WIDTH = SAFE.right - SAFE.left;
const LOGO = { w: 240, h: 110 };
const TEXT_ROOM = WIDTH - LOGO.w - 40;
const PROGRESS_Y = 942;
const KNOB = 28;
const STAR = 30;
const TIME_W = 110;

/** The bar over the picture: what this is, how far it has got, and what is next. */
export class InfoBar extends Lightning.Component<InfoBarSpec> {
  static override _template(): Lightning.Component.Template<InfoBarSpec> {
    const shade = colour('ground', 0.82);
    const wide = { rect: true, w: SCREEN.w };
    const bright = { type: Label, x: SAFE.left, color: colour('text') };
    const muted = { ...bright, color: colour('muted') };
    const time = {
      ...bright,
      y: PROGRESS_Y + centredIn(8, 'small'),
      look: { size: 'small', urgent: true },
    } as const;
    return {
      Fade: { ...wide, y: TOP - 220, h: 220, colorTop: colour('ground', 0), colorBottom: shade },
      // It runs on below the screen, since the bar rises for its buttons.
      Shade: {
        ...wide,
        y: TOP,
        h: SCREEN.h - TOP + 100,
        colorTop: shade,
        colorBottom: colour('ground', 0.95),
      },
      Live: { type: LiveBadge, x: SAFE.left, y: TOP },
      Badge: { type: ModeBadge, x: SAFE.left, y: TOP },
      Source: {
        ...bright,
        y: TOP + centredIn(BADGE_HEIGHT, 'heading'),
        room: 1200,
        look: { size: 'heading', bold: true, urgent: true },
      },
      Star: { texture: icon('star', STAR), y: TOP + 2, w: STAR, h: STAR, color: colour('accent') },
      Title: { ...bright, y: TOP + 44, room: TEXT_ROOM, look: { size: 'display', bold: true } },
      Facts: { ...muted, y: TOP + 130, room: TEXT_ROOM },
      Logo: { type: Picture, x: SAFE.right - LOGO.w, y: TOP + 30, ...LOGO, fit: 'contain' },
      Start: time,
      End: { ...time, x: SAFE.right, mountX: 1 },
      Reached: { rect: true, x: SAFE.left + TIME_W, y: PROGRESS_Y, h: 8, color: colour('text', 0.5) },
      Progress: { type: Progress, x: SAFE.left + TIME_W, y: PROGRESS_Y, w: WIDTH - 2 * TIME_W, h: 8 },
      Next: { ...bright, y: 984, room: WIDTH - 860 },
      Hint: { ...muted, x: SAFE.right, y: 988, mountX: 1, look: { size: 'small' } },
      Knob: {
        texture: roundedBox(KNOB, KNOB, KNOB / 2),
        mount: 0.5,
        y: PROGRESS_Y + 4,
        color: colour('text'),
      },
      Preview: { type: Preview, y: PROGRESS_Y - 22, visible: false },
    };
  }

  readonly Live = this.getByRef('Live')!;
  readonly Badge = this.getByRef('Badge')!;
  readonly Reached = this.getByRef('Reached')!;
  readonly Knob = this.getByRef('Knob')!;
  readonly Preview = this.getByRef('Preview')!;
  readonly Source = this.getByRef('Source')!;
  readonly Star = this.getByRef('Star')!;
  readonly Title = this.getByRef('Title')!;
  readonly Facts = this.getByRef('Facts')!;
  readonly Logo = this.getByRef('Logo')!;
  readonly Start = this.getByRef('Start')!;
  readonly End = this.getByRef('End')!;
  readonly Progress = this.getByRef('Progress')!;
  readonly Next = this.getByRef('Next')!;
  readonly Hint = this.getByRef('Hint')!;

  show(info: Info, scrub: Scrub | null): void {
    const passing = frames.flying && !scrub;
    this.Source.x = SAFE.left + this.Live.show(info.live) + this.Badge.show(info.badge);
    this.Source.show(info.source);
    this.Star.visible = info.favourite === true;
    this.Star.x = this.Source.x + Math.min(this.Source.room, this.Source.naturalWidth) + 16;
    this.Title.show(info.title, passing);
    this.Facts.show(info.facts, passing);
    this.Logo.show(info.logo, passing);
    this.Start.show(info.start);
    this.End.show(info.end);
    this.Progress.show(info.progress);
    this.Next.show(info.next, passing);
    this.Hint.show(info.hint);
    this.Reached.visible = info.reached > 0;
    this.Reached.w = Math.round(this.Progress.w * info.reached);
    this.showScrub(info, scrub);
  }

  private showScrub({ progress, point }: Info, scrub: Scrub | null): void {
    const shown = scrub !== null && progress !== null;
    if (this.Preview.visible && !shown) this.Preview.forget();
    this.Knob.visible = this.Preview.visible = shown;
    // The preview passes over them.
    this.Title.alpha = this.Facts.alpha = this.Logo.alpha = shown ? 0.3 : 1;
    if (!shown) return;
    this.Knob.x = this.Progress.x + Math.round(this.Progress.w * progress);
    this.Preview.x = clamp(this.Knob.x, SAFE.left + PREVIEW.w / 2, SAFE.right - PREVIEW.w / 2);
    this.Preview.show(
      scrub.picture,
      joinFacts(point, scrub.speed > 0 && t('speed', { speed: 10 * Math.round(scrub.speed / 10) })),
    );
  }
}
