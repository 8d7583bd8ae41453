import type { Lightning } from '@lightningjs/sdk';
import { SPAN_MS, STEP_MS } from '../focus/guide-cursor';
import { dayName, timeOfDay } from '../format';
import { Pool } from '../pool';
import { t } from '../strings';
import { colour } from '../theme';
import { STEP_W, xOf } from './guide-layout';
import { Label } from './label';

/** A time on the ruler. It tells of a change of the clocks, or of the day, since the step before. */
function wordsFor(time: number, now: number): string {
  const [before, date] = [new Date(time - STEP_MS), new Date(time)];
  const shift = before.getTimezoneOffset() - date.getTimezoneOffset();
  const values = { time: timeOfDay(time), day: dayName(time, now) };
  if (shift !== 0) return t(shift > 0 ? 'clocks-forward' : 'clocks-back', values);
  return before.getDate() === date.getDate() ? values.time : t('day-time', values);
}

/** The half hours over the grid, by the box's own clock face. It slides with the sheet. */
export class GuideRuler {
  private readonly times: Pool<Label, number>;
  private from = 0;
  private today = 0;

  constructor(parent: Lightning.Element) {
    this.times = new Pool<Label, number>(parent, () =>
      parent.stage.c({ type: Label, room: STEP_W - 4, look: { size: 'small' } }),
    );
  }

  show(from: number, origin: number, now: number): void {
    const today = new Date(now).getDate();
    if (from === this.from && today === this.today) return;
    let complete = true;
    for (let time = from - STEP_MS; time <= from + SPAN_MS; time += STEP_MS) {
      const label = this.times.take(time);
      const words = wordsFor(time, now);
      label.x = xOf(time, origin);
      label.color = colour(words === timeOfDay(time) ? 'muted' : 'text');
      label.show(words);
      complete &&= label.visible;
    }
    this.times.sweep();
    this.from = complete ? from : 0;
    this.today = today;
  }
}
