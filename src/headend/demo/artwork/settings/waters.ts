import { contour, grass, ground, knoll, ridge, water } from '../land';
import { mix } from '../palettes';
import { flock, rays, sky } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, line, path, polar, polygon, rect, times, type Point } from '../svg';

function swell(studio: Studio, y: number, size: number, nearness: number): string {
  const { random, palette } = studio;
  const [phase, roll] = [random.between(0, 7), contour(random, y, size * 0.5)];
  const height = (x: number): number => roll(x) + size * Math.abs(Math.sin(x / (size * 5) + phase));
  return (
    ground((x) => height(x) - 3, palette.horizon, 0.5) +
    ground(height, studio.down(mix(studio.tone(nearness), palette.sky, 0.2), studio.tone(nearness + 0.16)))
  );
}

function headland(studio: Studio, reach: number, height: number, nearness: number): string {
  const rough = contour(studio.random, 0, 12, 0.55);
  const edge = Array.from({ length: 61 }, (_, index): Point => {
    const x = LEFT + ((reach - LEFT) * index) / 60;
    return [x, 541 - (height + rough(x * 2)) * Math.sqrt(1 - index / 60)];
  });
  return polygon([...edge, [LEFT, 541]], studio.down(studio.tone(nearness), studio.tone(nearness - 0.1)));
}

export const sea: Setting = (studio, subject) => {
  const { random } = studio;
  const sun = { x: FOCUS_X + random.pick([-210, 190]), y: random.between(330, 450) };
  return {
    far: [
      sky(studio, 540, sun),
      flock(studio),
      headland(studio, 720, 90, 0.2),
      headland(studio, 380, 150, 0.4),
      water(studio, 540, sun.x),
    ],
    middle: [subject(672, 3.5), swell(studio, 654, 16, 0.56)],
    near: [swell(studio, 716, 26, 0.68), swell(studio, 800, 40, 0.83)],
    air: 'birds',
  };
};

export const coast: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const sun = { x: random.between(720, 860), y: random.between(370, 450) };
  const face = Array.from({ length: 12 }, (_, index): Point => [
    930 - index * 17 + random.between(-22, 22),
    560 + index * 31,
  ]);
  const ledges = face.map(([x, y]) =>
    polygon(
      [
        [x, y],
        [x + random.between(60, 170), y + 8],
        [x + 24, y + 22],
        [x - 8, y + 56],
      ],
      palette.horizon,
      random.between(0.04, 0.16),
    ),
  );
  const stack = (x: number, y: number, scale: number): string =>
    at(
      x,
      y,
      scale,
      studio.glow(0, 0, 80, 10, palette.light, 0.7),
      path(
        'M-38 0l10 -34 8 -6 5 -46 16 -12 14 18 4 42 12 12 9 26Z',
        studio.down(studio.tone(0.6), studio.tone(0.8)),
      ),
    );
  return {
    far: [sky(studio, 540, sun), flock(studio), headland(studio, 460, 100, 0.26), water(studio, 540, sun.x)],
    middle: [stack(600, 660, 0.6), stack(720, 720, 1.15)],
    near: [
      subject(540),
      polygon(
        [...face.reverse(), [950, 536], [1340, 534], [1520, 505], [RIGHT, 490], [RIGHT, 900]],
        studio.down(studio.tone(0.9), palette.ink),
      ),
      ...ledges,
    ],
    air: 'birds',
  };
};

function coral(studio: Studio, [x, y]: Point, length: number, angle: number, colour: string): string {
  if (length < 17) return '';
  const tip = polar(x, y, length, angle);
  const branches = [-1, 1].map((side) =>
    coral(studio, tip, length * 0.72, angle + side * studio.random.between(14, 36), colour),
  );
  return line(`M${x} ${y}L${tip.join(' ')}`, colour, length / 4.5) + branches.join('');
}

export const reef: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const shoal = (x: number, y: number, fill: string): string =>
    times(30, () => {
      const along = random.between(-1, 1);
      return at(
        x + along * 230,
        y + Math.sin(along * 2.5) * 46 + random.between(-38, 38),
        random.between(0.5, 1.1),
        path('M14 0Q2 -10 -10 -1l-7 -5v12l7 -5Q2 10 14 0Z', fill),
      );
    });
  const kelp = (x: number, nearness: number): string => {
    const rise = random.between(55, 105);
    return path(
      `M${x} 900q-50 ${-rise} 0 ${-rise * 2}t0 ${-rise * 2}t10 ${-rise * 2}q-24 ${rise} 14 ${rise * 2}t4 ${rise * 2}t0 ${rise * 2}Z`,
      studio.tone(nearness),
    );
  };
  const [bank, bed] = [contour(random, 750, 36, 0.5), knoll(random, 830, 30, 0.6)];
  return {
    far: [
      rect(
        LEFT,
        0,
        SPAN,
        900,
        studio.down(mix(palette.horizon, palette.sky, 0.3), palette.sky, palette.zenith),
      ),
      studio.glow(FOCUS_X, 60, 820, 700, palette.horizon, 0.95),
      studio.glow(FOCUS_X, -30, 460, 240, palette.light, 1),
      rays(studio, FOCUS_X + 60, -220, 98, 0.36),
      ground(contour(random, 660, 50, 0.5), studio.fade(palette.shade, 0.5, 1)),
      shoal(480, 290, studio.tone(0.5)),
    ],
    middle: [
      times(9, () => kelp(random.pick([60, 1560]) + random.between(-200, 200), 0.62)),
      times(9, (index) =>
        coral(
          studio,
          [index * 210, bank(index * 210) + 14],
          random.between(34, 58),
          -90,
          mix(palette.shade, random.pick([palette.accent, palette.horizon]), 0.45),
        ),
      ),
      ground(bank, studio.down(studio.tone(0.66), palette.ink)),
      subject(640, 3.6),
    ],
    near: [
      shoal(1380, 620, palette.accent),
      times(22, () =>
        circle(random.between(1380, 1500), random.between(60, 520), random.between(2, 9), palette.light, 0.3),
      ),
      times(5, () => kelp(random.between(1540, RIGHT), 0.95)),
      ground(bed, palette.ink),
      grass(random, bed, 70, palette.ink),
    ],
    air: 'bubbles',
  };
};
