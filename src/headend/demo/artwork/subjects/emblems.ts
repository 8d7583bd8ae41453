import { lettering } from '../lettering';
import { GOLD } from '../palettes';
import type { Subject } from '../studio';
import { at, circle, line, oval, path, polar, rounded, through, times, turned, type Point } from '../svg';

/** Rough continents, as circles of `[longitude, latitude, radius]` in degrees. */
const LAND = [
  [-100, 48, 22],
  [-75, 54, 11],
  [-100, 25, 9],
  [-85, 36, 9],
  [-84, 13, 5],
  [-60, -6, 16],
  [-48, -12, 11],
  [-62, -26, 10],
  [-68, -42, 6],
  [-42, 72, 10],
  [0, 18, 16],
  [22, 14, 19],
  [24, -10, 14],
  [24, -25, 9],
  [40, 8, 8],
  [46, 24, 8],
  [-4, 41, 5],
  [12, 50, 9],
  [18, 64, 7],
  [40, 55, 14],
  [70, 50, 22],
] as const;

function isLand(longitude: number, latitude: number): boolean {
  const squeeze = Math.cos((latitude * Math.PI) / 180);
  return LAND.some(([x, y, radius]) => Math.hypot((longitude - x) * squeeze, latitude - y) < radius);
}

export const EMBLEMS = {
  globe: (studio) => {
    const { light, sky, horizon, accent } = studio.palette;
    const dots = times(57, (row) => {
      const latitude = row * 3 - 84;
      const [ring, height] = polar(0, 0, 50, latitude);
      const count = Math.round(ring * 1.2);
      return times(count, (index) => {
        const longitude = ((index + 0.5) / count) * 180 - 90;
        const [depth, x] = polar(0, 0, ring, longitude);
        return isLand(longitude - 20, latitude + 8) ? oval(x, -height, 0.35 + depth / 75) : '';
      });
    });
    const grid = times(3, (index) => oval(0, 0, 13 + index * 15, 50) + oval(0, 0, 50, 13 + index * 15));
    return at(
      0,
      -50,
      1,
      studio.glow(0, 0, 96, 96, horizon, 0.9),
      circle(0, 0, 50, studio.ball(sky)),
      line(grid, horizon, 0.25, 0.4),
      path(dots, light, 0.92),
      line(oval(0, 0, 50), horizon, 0.8, 0.9),
      turned(
        -20,
        line('M-49 -11A70 16 0 1 0 49 -11', accent, 1.4),
        studio.glow(40, 13, 9, 9, light, 1),
        circle(40, 13, 2, light),
      ),
    );
  },
  chart: (studio) => {
    const { accent, horizon, light } = studio.palette;
    const points = [22, 34, 28, 48, 42, 62, 58, 84].map((height, index): Point => [
      index * 15 - 52,
      -height - 14,
    ]);
    return (
      points
        .map(([x, y]) => rounded(x - 5.5, y + 12, 11, -y - 8, 1.5, studio.fade(horizon, 0.95, 0.1)))
        .join('') +
      line(through(points), accent, 5, 0.25) +
      line(through(points), accent, 1.8) +
      points.map(([x, y]) => circle(x, y, 2.2, light)).join('')
    );
  },
  weather: (studio) =>
    at(
      18,
      -68,
      1,
      studio.glow(0, 0, 70, 70, GOLD, 0.8),
      times(12, (index) => turned(index * 30, line('M0 -31v-8', GOLD, 3))),
      circle(0, 0, 25, studio.down('#ffe880', '#ff9c2c')),
    ) +
    path(
      `${oval(-38, -36, 16)}${oval(-12, -50, 24)}${oval(18, -38, 18)}M-38 -36H18V-20H-38Z`,
      studio.down('#ffffff', '#b8d8f4'),
    ) +
    times(5, (index) => line(`M${index * 13 - 34} -13l-4 ${index % 2 ? 8 : 13}`, '#8cdcff', 2.6)),
  question: (studio) => {
    const { accent, light, sky, ink } = studio.palette;
    const mark = lettering('?', 'sans', 92);
    return at(
      0,
      -50,
      1,
      circle(0, 0, 52, studio.ball(accent)),
      circle(0, 0, 43, studio.ball(sky)),
      times(
        24,
        (index) =>
          studio.glow(...polar(0, 0, 47.5, index * 15), 6, 6, light, 0.9) +
          circle(...polar(0, 0, 47.5, index * 15), 1.7, '#fff'),
      ),
      at(-mark.width / 2 + 2, 35, 1, path(mark.outline, ink, 0.4)),
      at(-mark.width / 2, 33, 1, path(mark.outline, light)),
    );
  },
  helix: (studio) => {
    const { accent, horizon, light } = studio.palette;
    const rung = (index: number): string => {
      const [depth, x] = polar(0, 0, 22, index * 21);
      const y = index * 4.4 - 77;
      return (
        line(`M${x} ${y}H${-x}`, light, 1, 0.5) +
        circle(x, y, 3.3 + depth / 20, studio.ball(accent)) +
        circle(-x, y, 3.3 - depth / 20, studio.ball(horizon))
      );
    };
    return at(0, -52, 1, turned(26, times(36, rung)));
  },
  atom: (studio) => {
    const { accent, horizon, light } = studio.palette;
    const orbit = (index: number): string =>
      turned(
        index * 60 + 12,
        line(oval(0, 0, 56, 19), horizon, 4, 0.2),
        line(oval(0, 0, 56, 19), light, 1),
        at(
          index % 2 ? 42 : -42,
          12.5,
          1,
          studio.glow(0, 0, 13, 13, light, 0.9),
          circle(0, 0, 3.6, studio.ball(accent)),
        ),
      );
    return at(
      0,
      -50,
      1,
      studio.glow(0, 0, 44, 44, light, 0.9),
      times(3, orbit),
      times(7, (index) =>
        circle(
          ...polar(0, 0, index < 6 ? 7.5 : 0, index * 60),
          5.6,
          studio.ball(index % 2 ? horizon : accent),
        ),
      ),
    );
  },
} satisfies Record<string, Subject>;
