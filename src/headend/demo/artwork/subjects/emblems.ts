import { lettering } from '../lettering';
import { mix } from '../palettes';
import type { Subject } from '../studio';
import {
  at,
  circle,
  ellipse,
  line,
  oval,
  path,
  polar,
  polygon,
  rect,
  rounded,
  symmetric,
  through,
  times,
  turned,
  type Point,
} from '../svg';

const GOLD = '#ffc440';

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
  record: (studio) =>
    at(
      0,
      -50,
      1,
      circle(0, 0, 52, '#0c0a12'),
      times(11, (index) => line(oval(0, 0, 22 + index * 2.8), '#ffffff', 0.25, 0.2)),
      ...[-60, 120].flatMap((angle) =>
        [16, 9, 3].map((spread) =>
          polygon(
            [
              [0, 0],
              polar(0, 0, 51, angle - spread),
              polar(0, 0, 52, angle),
              polar(0, 0, 51, angle + spread),
            ],
            studio.palette.horizon,
            0.16,
          ),
        ),
      ),
      circle(0, 0, 18, studio.ball(studio.palette.accent)),
      line(oval(0, 0, 13), '#0c0a12', 0.5, 0.5),
      circle(0, 0, 1.8, '#0c0a12'),
      line('M58 -46L54 6L36 26', '#e4e4ee', 2.2),
      line('M37 25l-6 7', '#e4e4ee', 5.5),
      circle(58, -44, 7, studio.ball('#c4c4d4')),
    ),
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
  gears: (studio) => {
    const gear = (teeth: number, colour: string): string => {
      const radius = teeth * 2.1;
      const rim = Array.from({ length: teeth * 4 }, (_, index) =>
        polar(0, 0, radius + (index % 4 < 2 ? 3 : -3), (index * 90) / teeth),
      );
      return (
        polygon(rim, studio.ball(colour)) +
        circle(0, 0, radius * 0.7, mix(colour, studio.palette.ink, 0.75)) +
        times(5, (index) => turned(index * 72, rect(-radius / 12, 0, radius / 6, radius * 0.74, colour))) +
        circle(0, 0, radius / 4, studio.ball(colour))
      );
    };
    return (
      at(-16, -42, 1, gear(18, GOLD)) +
      at(36, -77, 1, gear(11, '#dce4ec')) +
      at(39, -21, 1, gear(9, '#e07c44'))
    );
  },
  trophy: (studio) =>
    symmetric(line('M20 -84H35Q36 -58 13 -54', '#e0a020', 3.6)) +
    path('M-24 -92H24Q26 -52 4 -44V-28L15 -18H-15L-4 -28V-44Q-26 -52 -24 -92Z', studio.ball(GOLD)) +
    ellipse(0, -92, 24, 3.4, '#a86c14') +
    line('M-16 -84q0 18 7 28', '#ffffff', 2, 0.6) +
    rounded(-21, -18, 42, 19, 2) +
    rect(-11, -12, 22, 7, GOLD),
  projector: (studio) => {
    const reel = (radius: number): string =>
      circle(0, 0, radius) +
      times(5, (index) =>
        circle(...polar(0, 0, radius * 0.56, index * 72), radius / 4.4, studio.palette.horizon),
      );
    return (
      path(
        'M34 -54L150 -96V-12Z',
        studio.gradient('across', [0, studio.palette.light, 0.9], [1, studio.palette.light, 0]),
      ) +
      at(-18, -84, 1, reel(17)) +
      at(13, -80, 1, reel(13)) +
      rounded(-28, -68, 50, 28, 4) +
      path('M20 -58l16 -6v20l-16 -6Z') +
      line('M-3 -42V0M-3 -40L-26 0M-3 -40L20 0', 'currentColor', 2.6)
    );
  },
  microphone: (studio) =>
    line('M-12 -72V-2M-26 0H2M20 -42L15 0M38 -42L43 0M17 -16H41', 'currentColor', 2.2) +
    ellipse(29, -43, 14, 3.2) +
    at(
      -12,
      -84,
      1,
      turned(
        -14,
        rounded(-8.5, -15, 17, 27, 8.5, studio.ball('#b8c0d0')),
        line(
          times(5, (index) => `M-7 ${index * 4 - 9}h14`),
          'currentColor',
          1.2,
        ),
        line('M-11 0q0 16 11 16t11 -16', 'currentColor', 1.8),
      ),
    ),
} satisfies Record<string, Subject>;
