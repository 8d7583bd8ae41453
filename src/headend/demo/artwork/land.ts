import type { Random } from '../random';
import { mix } from './palettes';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Studio } from './studio';
import { at, ellipse, limbs, oval, path, polygon, rect, times, type Point } from './svg';

/** The height of the ground at each x. */
export type Contour = (x: number) => number;

/** Waves of falling size. `roughness` is how much of its size each keeps: 0.2 rolls, 0.55 is rocky. */
export function contour(random: Random, y: number, swell: number, roughness = 0.3): Contour {
  const waves = [0, 1, 2, 3, 4].map((octave) => ({
    length: random.between(170, 260) / 2.2 ** octave,
    phase: random.between(0, 7),
    size: swell * roughness ** octave,
  }));
  return (x) => waves.reduce((sum, { length, phase, size }) => sum + size * Math.sin(x / length + phase), y);
}

/** Ground that rises to a level top at `y` for the subject, and falls by `drop` towards the left. */
export function knoll(random: Random, y: number, drop: number, roughness = 0.45): Contour {
  const bumps = contour(random, 0, 26, roughness);
  return (x) => {
    const away = 1 - Math.exp(-((Math.max(0, Math.abs(x - FOCUS_X) - 130) / 360) ** 2));
    return y + away * (bumps(x) + drop * (x < FOCUS_X ? 1 : 0.45));
  };
}

export function ground(height: Contour, fill: string, opacity?: number): string {
  const edge = Array.from({ length: SPAN / 8 + 1 }, (_, index): Point => [
    LEFT + index * 8,
    height(LEFT + index * 8),
  ]);
  return polygon([...edge, [RIGHT, 900], [LEFT, 900]], fill, opacity);
}

/** Land at some nearness, whose foot is lost in mist. */
export function ridge(studio: Studio, height: Contour, nearness: number): string {
  const misty = studio.tone(Math.max(0, nearness - 0.2));
  return ground(height, studio.gradient('down', [0, studio.tone(nearness)], [0.55, misty]));
}

/** The dark ground that the subject stands on, with light along its edge. */
export function foreground(studio: Studio, height: Contour): string {
  const { ink, horizon } = studio.palette;
  return ground((x) => height(x) - 3, horizon, 0.45) + ground(height, studio.down(studio.tone(0.92), ink));
}

function slope(random: Random, [x, y]: Point, run: number, fall: number, jag: number): Point[] {
  return Array.from({ length: 9 }, (_, index) => {
    const share = (index + 1) / 9;
    return [
      x + run * share ** 1.2 + random.between(-jag, jag),
      y + fall * share + random.between(-jag, jag) * 0.5,
    ];
  });
}

/** A peak with a lit face, a face in shadow, and gullies. */
export function mountain(studio: Studio, x: number, foot: number, height: number, nearness: number): string {
  const { random, palette } = studio;
  const top: Point = [x, foot - height];
  const left = slope(random, top, -height * random.between(1.1, 1.5), height, height / 22);
  const right = slope(random, top, height * random.between(1.1, 1.5), height, height / 22);
  const spine = slope(random, top, height * random.between(-0.3, 0.3), height, height / 11);
  const haze = studio.tone(nearness * 0.4);
  const shadow = studio.down(
    mix(studio.tone(nearness + 0.2), palette.sky, 0.2),
    studio.tone(nearness),
    haze,
    haze,
  );
  const lit = studio.down(mix(palette.light, haze, 0.15), studio.tone(nearness * 0.5), haze, haze);
  const gullies = right.slice(0, 6).map(([gullyX, gullyY]) => {
    const length = height * random.between(0.14, 0.3);
    const points: Point[] = [
      [gullyX, gullyY],
      [gullyX - length * 0.4, gullyY + length * 0.45],
      [gullyX - length * 0.25, gullyY + length * 0.6],
      [gullyX - length * 0.55, gullyY + length * 1.2],
      [gullyX + length * 0.02, gullyY + length * 0.55],
    ];
    return polygon(points, studio.fade(studio.tone(nearness + 0.1), 0.7, 0.1));
  });
  return (
    polygon([...left.toReversed(), top, ...right], lit) +
    gullies.join('') +
    polygon([...left.toReversed(), top, ...spine], shadow)
  );
}

export function pine(random: Random, x: number, y: number, height: number, fill: string): string {
  const tiers = height > 150 ? 13 : 5;
  const side = (sign: number): Point[] =>
    Array.from({ length: tiers }, (_, index): Point[] => {
      const share = (index + 1) / tiers;
      const reach = sign * height * 0.2 * share * random.between(0.8, 1.2);
      const level = y - height * (1 - share * 0.92);
      return [
        [x + reach, level],
        [x + reach * 0.4, level - height / tiers / 5],
      ];
    }).flat();
  const trunk = height / 50;
  return polygon(
    [[x, y - height], ...side(1), [x + trunk, y + 20], [x - trunk, y + 20], ...side(-1).reverse()],
    fill,
  );
}

export function pines(
  studio: Studio,
  height: Contour,
  count: number,
  size: number,
  nearness: number,
): string {
  const { random } = studio;
  return times(count, () => {
    const x = random.between(LEFT, RIGHT);
    return pine(random, x, height(x) + size * 0.2, size * random.between(0.6, 1.2), studio.tone(nearness));
  });
}

export function broadleaf(random: Random, x: number, y: number, height: number, fill: string): string {
  const leaves = times(height > 150 ? 420 : 26, () => {
    const [angle, reach] = [random.between(0, 6.3), Math.sqrt(random.next())];
    return oval(
      Math.cos(angle) * reach * 36,
      -60 + Math.sin(angle) * reach * 28,
      height > 150 ? 5.5 - reach * random.between(2.5, 4.5) : random.between(11, 16),
    );
  });
  return at(
    x,
    y,
    height / 100,
    path('M-6 6Q-2 -14 -4 -30L-18 -52L0 -38L16 -54L4 -28Q2 -12 7 6Z', fill),
    path(leaves, fill),
  );
}

export function acacia(random: Random, x: number, y: number, height: number, fill: string): string {
  const wood = limbs(
    '0,6,4 3,-30,2.8 -14,-58,1.8 -44,-82,0.7',
    '3,-30,2.5 18,-60,1.6 48,-84,0.7',
    '-14,-58,1.5 -6,-88,0.7',
    '18,-60,1.3 14,-90,0.7',
  );
  const crown = times(60, () => {
    const across = random.between(-1, 1);
    return ellipse(
      across * 62,
      -83 - random.next() * 15 * (1 - across ** 2),
      random.between(6, 13),
      random.between(1.5, 3.2),
    );
  });
  return at(x, y, height / 100, `<g fill="${fill}">${wood}${crown}</g>`);
}

export function grass(random: Random, height: Contour, size: number, fill: string): string {
  const blades = times(420, () => {
    const x = Math.round(random.between(LEFT, RIGHT));
    const [lean, tall] = [random.between(-0.5, 0.5) * size, random.between(0.3, 1) * size].map(
      Math.round,
    ) as [number, number];
    return `M${x} ${Math.round(height(x)) + 4}q0 ${-tall / 2} ${lean} ${-tall}q${3 - lean} ${tall / 2} ${4 - lean} ${tall}Z`;
  });
  return path(blades, fill);
}

/** Open water from a horizon down, with a path of light under the sun. */
export function water(studio: Studio, horizon: number, sunX: number): string {
  const { random, palette } = studio;
  const body = studio.gradient(
    'down',
    [0, mix(palette.horizon, palette.sky, 0.45)],
    [0.35, mix(mix(palette.sky, palette.zenith, 0.6), palette.shade, 0.35)],
    [1, mix(palette.zenith, palette.ink, 0.6)],
  );
  const ripple = (x: (depth: number) => number, colour: string, opacity: number): string => {
    const depth = random.next() ** 1.7;
    return ellipse(
      x(depth),
      horizon + 3 + depth * (900 - horizon),
      random.between(12, 55) * (0.6 + depth * 1.8),
      0.9 + depth * 2.6,
      colour,
      opacity * random.between(0.3, 1),
    );
  };
  return [
    rect(LEFT, horizon, SPAN, 900 - horizon, body),
    studio.clipped(
      rect(LEFT, horizon, SPAN, 900),
      studio.glow(sunX, horizon, 420, 380, palette.horizon, 0.9),
    ),
    times(130, () => ripple(() => random.between(LEFT, RIGHT), palette.ink, 0.25)),
    times(70, () => ripple(() => random.between(LEFT, RIGHT), palette.horizon, 0.3)),
    times(110, () =>
      ripple((depth) => sunX + (random.next() - random.next()) * (90 + depth * 240), palette.light, 0.8),
    ),
  ].join('');
}
