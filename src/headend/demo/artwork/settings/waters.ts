import { contour, grass, ground, knoll, water } from '../land';
import { mix } from '../palettes';
import { rays, sky } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, line, path, polar, polygon, rect, times, type Point } from '../svg';

/** A line of waves, with the sky caught along their crests. */
function swell(studio: Studio, y: number, size: number, nearness: number): string {
  const { random, palette } = studio;
  const [phase, roll] = [random.between(0, 7), contour(random, y, size * 0.7, 0.4)];
  const height = (x: number): number =>
    roll(x) + size * Math.abs(Math.sin(x / (size * 3.2) + phase + Math.sin(x / 170)));
  const deep = mix(mix(palette.zenith, palette.shade, 0.35), palette.ink, nearness);
  const body = studio.gradient('down', [0, mix(deep, palette.horizon, 0.5 - nearness * 0.4)], [0.3, deep]);
  const glints = times(46, () => {
    const [x, length] = [random.between(LEFT, RIGHT), size * random.between(2, 6)];
    const brightness = 0.12 + 0.6 * Math.exp(-(((x - FOCUS_X) / 380) ** 2));
    return path(
      `M${x} ${height(x) + size * random.between(0.6, 2.2)}q${length / 2} ${size / 2} ${length} 0q${-length / 2} ${size / 5} ${-length} 0Z`,
      palette.horizon,
      brightness,
    );
  });
  return ground(height, body) + glints;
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
      headland(studio, 720, 90, 0.2),
      headland(studio, 380, 150, 0.4),
      water(studio, 540, sun.x),
    ],
    middle: [swell(studio, 612, 8, 0), subject(672, 3.5), swell(studio, 656, 13, 0.12)],
    near: [swell(studio, 712, 20, 0.32), swell(studio, 795, 30, 0.58)],
    air: 'birds',
  };
};

/** A rock face that falls from `top` to `foot`, split into facets that catch the light from the left. */
function crag(studio: Studio, top: Point, foot: Point, back: Point[], nearness: number): string {
  const { random, palette } = studio;
  const jag = (foot[1] - top[1]) / 22;
  const face = Array.from({ length: 15 }, (_, index): Point => {
    const [x, y] = [0, 1].map((axis) => top[axis]! + ((foot[axis]! - top[axis]!) * index) / 14) as Point;
    return [x + random.between(-jag, jag) * Math.sign(index), y];
  });
  const outline = polygon(
    [...face.toReversed(), ...back],
    studio.down(studio.tone(nearness - 0.14), studio.tone(nearness + 0.08)),
  );
  const facets = times(30, () => {
    const [[edge, y], inward] = [random.pick(face), random.next() ** 2];
    const [x, tall] = [edge + inward * jag * 16, jag * random.between(4, 10)];
    const corners: Point[] = [
      [x - jag, y],
      [x + jag * 1.4, y + jag * 0.6],
      [x + jag * 0.5, y + tall * 0.5],
      [x - tall * 0.4, y + tall],
    ];
    return polygon(corners, studio.fade(palette.horizon, 1, 0), 0.3 * (1.1 - inward));
  });
  return outline + studio.clipped(outline, facets);
}

export const coast: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const sun = { x: random.between(820, 920), y: random.between(370, 430) };
  const stack = (x: number, y: number, size: number): string =>
    studio.glow(x, y, size * 1.1, size / 9, palette.light, 0.8) +
    crag(
      studio,
      [x - size * 0.12, y - size],
      [x - size * 0.45, y],
      [
        [x + size * 0.08, y - size * 0.9],
        [x + size * 0.2, y - size * 0.5],
        [x + size * 0.34, y - size * 0.56],
        [x + size * 0.6, y],
      ],
      0.72,
    );
  const turf = (x: number): number => 537 - Math.max(0, x - 1340) / 9;
  return {
    far: [
      sky(studio, 540, sun),
      headland(studio, 620, 70, 0.16),
      headland(studio, 400, 120, 0.32),
      water(studio, 540, sun.x),
    ],
    middle: [stack(560, 640, 60), stack(690, 700, 125), swell(studio, 810, 22, 0.45)],
    near: [
      subject(540),
      crag(
        studio,
        [940, 537],
        [750, 900],
        [
          [1340, 537],
          [RIGHT, turf(RIGHT)],
          [RIGHT, 900],
        ],
        0.9,
      ),
      studio.clipped(rect(945, 0, 900, 900), grass(random, turf, 18, studio.tone(0.78))),
    ],
    air: 'birds',
  };
};

function coral(studio: Studio, [x, y]: Point, length: number, angle: number, colour: string): string {
  if (length < 13) return '';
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
          random.between(40, 62),
          -90,
          mix(palette.shade, random.pick([palette.accent, palette.horizon]), 0.45),
        ),
      ),
      ground(bank, studio.down(studio.tone(0.66), palette.ink)),
      times(30, () => {
        const x = random.between(LEFT, RIGHT);
        const colour = mix(studio.tone(0.66), random.pick([palette.accent, palette.horizon]), 0.35);
        return circle(x, bank(x) + random.between(14, 50), random.between(18, 44), studio.fade(colour, 1, 0));
      }),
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
