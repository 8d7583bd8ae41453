import { bird } from '../artwork/sky';
import type { Air, Studio } from '../artwork/studio';
import { at, circle, line, oval, rect, times, turned } from '../artwork/svg';

export const PICTURE = { width: 1280, height: 720 };

interface Drift {
  count: number;
  draw: (studio: Studio) => string;
  /** Whole pictures travelled in one loop, across or down, so that it ends where it began. */
  across?: number;
  down?: number;
}

export const DRIFTS: Record<Air, Drift> = {
  birds: {
    count: 9,
    across: 1,
    draw: (studio) => bird(0, 0, studio.random.between(0.6, 1.4), studio.tone(0.85)),
  },
  snow: {
    count: 70,
    down: 1,
    draw: ({ random }) => circle(0, 0, random.between(1.2, 3.6), '#fff', random.between(0.4, 0.9)),
  },
  rain: { count: 70, down: 6, draw: ({ palette }) => line('M0 -18V18', palette.light, 1.4, 0.3) },
  motes: {
    count: 30,
    down: -1,
    draw: (studio) =>
      at(0, 0, studio.random.between(0.5, 1.5), studio.glow(0, 0, 10, 10, studio.palette.light, 0.9)),
  },
  bubbles: {
    count: 20,
    down: -1,
    draw: ({ random }) =>
      at(
        0,
        0,
        random.between(0.3, 1.1),
        circle(0, 0, 16, '#fff', 0.14),
        line(oval(0, 0, 16), '#fff', 1.6, 0.55),
        circle(-6, -6, 3, '#fff', 0.8),
      ),
  },
  confetti: {
    count: 50,
    down: 1,
    draw: ({ random, palette }) =>
      turned(
        random.between(0, 180),
        rect(-5, -2.5, 10, 5, random.pick([palette.accent, palette.light, palette.horizon]), 0.85),
      ),
  },
};

/** One picture's worth of what drifts, clear of the edges so that copies of it join up. */
export function drawAir(studio: Studio, air: Air): string {
  const { random } = studio;
  const { count, draw, across } = DRIFTS[air];
  const lowest = across ? PICTURE.height / 3 : PICTURE.height - 24;
  return times(count, () =>
    at(random.between(24, PICTURE.width - 24), random.between(24, lowest), 1, draw(studio)),
  );
}
