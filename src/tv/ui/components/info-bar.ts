import { Lightning } from '@lightningjs/sdk';
import { frames } from '../frames';
import { icon } from '../icons';
import { colour, SAFE, SCREEN } from '../theme';
import { centredIn, Label } from './label';
import { BADGE_HEIGHT, LiveBadge } from './live-badge';
import { Picture } from './picture';
import { Progress } from './progress';

/** All that the bar says. Absent text is ''. */
export interface Info {
  live: boolean;
  favourite?: boolean;
  logo: string;
  /** The channel, or whether a film is paused or loading. */
  source: string;
  title: string;
  facts: string;
  /** Null where nothing is known to be running. */
  progress: number | null;
  start: string;
  end: string;
  next: string;
  hint: string;
}

interface InfoBarSpec extends Lightning.Component.TemplateSpec {
  Fade: object;
  Shade: object;
  Live: typeof LiveBadge;
  Source: typeof Label;
  Star: object;
  Title: typeof Label;
  Facts: typeof Label;
  Logo: typeof Picture;
  Start: typeof Label;
  End: typeof Label;
  Progress: typeof Progress;
  Next: typeof Label;
  Hint: typeof Label;
}

const TOP = 736;
const WIDTH = SAFE.right - SAFE.left;
const LOGO = { w: 240, h: 110 };
const TEXT_ROOM = WIDTH - LOGO.w - 40;
const PROGRESS_Y = 942;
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
      Progress: { type: Progress, x: SAFE.left + TIME_W, y: PROGRESS_Y, w: WIDTH - 2 * TIME_W, h: 8 },
      Next: { ...bright, y: 984, room: WIDTH - 640 },
      Hint: { ...muted, x: SAFE.right, y: 988, mountX: 1, look: { size: 'small' } },
    };
  }

  readonly Live = this.getByRef('Live')!;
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

  show(info: Info): void {
    const passing = frames.flying;
    this.Source.x = SAFE.left + this.Live.show(info.live);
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
  }
}
