import { Lightning } from '@lightningjs/sdk';
import type { Step } from '../../playback/analyser';
import { Pool } from '../pool';
import { t } from '../strings';
import { colour } from '../theme';
import { Label } from './label';

const PITCH = 36;
const NAME_W = 380;
const TIME_W = 130;
const TINTS = { done: 'accent', failed: 'text', cancelled: 'muted' } as const;

interface WaterfallRowSpec extends Lightning.Component.TemplateSpec {
  Name: typeof Label;
  Track: { Bar: object };
  Time: typeof Label;
}

class WaterfallRow extends Lightning.Component<WaterfallRowSpec> {
  static override _template(): Lightning.Component.Template<WaterfallRowSpec> {
    const small = { type: Label, look: { size: 'small' } } as const;
    return {
      Name: { ...small, room: NAME_W - 16, color: colour('text') },
      Track: { rect: true, x: NAME_W, y: 6, h: 22, color: colour('surface'), Bar: { rect: true, h: 22 } },
      Time: { ...small, mountX: 1, color: colour('muted') },
    };
  }

  readonly Name = this.getByRef('Name')!;
  readonly Track = this.getByRef('Track')!;
  readonly Bar = this.Track.getByRef('Bar')!;
  readonly Time = this.getByRef('Time')!;

  show({ name, startMs, endMs, outcome }: Step, totalMs: number, w: number): void {
    const scale = (this.Track.w = w - NAME_W - TIME_W) / Math.max(1, totalMs);
    const milestone = endMs === startMs;
    this.Name.show(outcome === 'done' ? name : t(`step.${outcome}`, { name }));
    this.Bar.w = Math.max(4, (endMs - startMs) * scale);
    this.Bar.x = Math.min(startMs * scale, this.Track.w - this.Bar.w);
    this.Bar.color = colour(milestone ? 'text' : TINTS[outcome]);
    this.Time.x = w;
    this.Time.show(t(milestone ? 'at-ms' : 'ms', { ms: milestone ? startMs : endMs - startMs }));
  }
}

/** The steps of a start, each a bar on one scale of time. It fills its own `w` and `h`. */
export class Waterfall extends Lightning.Component {
  private readonly rows = new Pool<WaterfallRow>(this, () => new WaterfallRow(this.stage));

  /** Where there are more than fit, the shortest downloads are left out. */
  show(steps: readonly Step[], totalMs: number): void {
    const length = ({ startMs, endMs }: Step): number => endMs - startMs || Infinity;
    const kept = steps
      .slice()
      .sort((a, b) => Number(length(b) > length(a)) - Number(length(b) < length(a)))
      .slice(0, Math.floor(this.h / PITCH));
    steps
      .filter((step) => kept.includes(step))
      .forEach((step, index) => {
        const row = this.rows.take(String(index));
        row.y = index * PITCH;
        row.show(step, totalMs, this.w);
      });
    this.rows.sweep();
  }
}
