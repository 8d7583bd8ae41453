import { LAMPLIGHT, mix } from '../palettes';
import type { Studio, Subject } from '../studio';
import { at, circle, ellipse, line, oval, path, rect, rounded, times, turned } from '../svg';

function wheel(studio: Studio, x: number, radius: number): string {
  return circle(x, -radius, radius) + line(oval(x, -radius, radius * 0.52), studio.palette.horizon, 1.2, 0.8);
}

function headlight(studio: Studio, x: number, y: number): string {
  return (
    path(`M${x} ${y}l90 -12v26Z`, studio.gradient('across', [0, LAMPLIGHT, 0.7], [1, LAMPLIGHT, 0])) +
    studio.glow(x, y, 12, 12, LAMPLIGHT, 1)
  );
}

const canvas = (studio: Studio): string => studio.down(studio.palette.light, studio.tone(0.3));

export const VEHICLES = {
  sailboat: (studio) =>
    turned(
      -4,
      path('M-2 -18V-122Q-34 -76 -46 -20Z', canvas(studio)),
      path(
        'M2 -112Q44 -66 50 -16Q24 -24 5 -17Q14 -64 2 -112Z',
        studio.down(studio.palette.accent, mix(studio.palette.accent, studio.palette.ink, 0.45)),
      ),
      path('M-52 -11L56 -14Q44 4 30 6H-42ZM-22 -11l3 -6h26l8 6Z'),
      line('M0 -12V-125L-51 -11M0 -18H-46', 'currentColor', 0.9),
    ),
  galleon: (studio) => {
    const mast = (x: number, scale: number): string =>
      at(
        x,
        -14,
        scale,
        line('M0 0V-112M-30 0L0 -96L30 0', 'currentColor', 0.9),
        times(3, (index) =>
          at(
            0,
            -12 - index * 33 + index ** 2 * 2,
            1 - index * 0.22,
            path('M-19 -30H19Q27 -14 20 0Q2 -8 -18 0Q-12 -16 -19 -30Z', canvas(studio)),
            line('M-21 -30H21', 'currentColor', 1.2),
          ),
        ),
        path('M0 -112l16 3 -16 3Z', studio.palette.accent),
      );
    return (
      mast(-36, 0.74) +
      mast(34, 0.84) +
      mast(0, 1.02) +
      path('M38 -88L84 -32L50 -30Z', canvas(studio)) +
      path('M-64 -36l22 3v8l14 2v6H34v-6l18 -2 36 -10 -32 16Q50 2 36 8H-48Q-60 -10 -64 -36Z') +
      times(8, (index) => rect(-42 + index * 11, -12, 3, 3, LAMPLIGHT))
    );
  },
  trawler: (studio) =>
    path('M-58 -18H10L62 -30Q56 -4 42 8H-50ZM-6 -18v-30h-3v-3h36l3 26Z') +
    line(
      'M8 -50V-92M0 -78h16M8 -88L60 -30M8 -88L-34 -70L-56 -18M-34 -18V-74M-34 -26L-68 -58v26',
      'currentColor',
      1.2,
    ) +
    times(3, (index) => rect(-1 + index * 9, -44, 6, 8, LAMPLIGHT)) +
    studio.glow(8, -92, 14, 14, studio.palette.accent, 1),
  submarine: (studio) =>
    at(
      0,
      -64,
      1,
      turned(
        -6,
        headlight(studio, 56, 2),
        line('M4 -38v-16h10', '#e89a1c', 4),
        path('M-48 0l-22 -20v40Z', '#f0603a'),
        rounded(-14, -42, 32, 24, 7, '#ffb82c'),
        ellipse(0, 0, 58, 28, studio.ball('#ffd23f')),
        times(
          3,
          (index) =>
            circle(-24 + index * 26, -1, 9.5, '#d87a1c') +
            circle(-24 + index * 26, -1, 7, studio.ball('#7ce0ff')),
        ),
      ),
    ),
  balloon: (studio) => {
    const { accent, light } = studio.palette;
    const gore = (half: number, colour: string): string =>
      path(
        `M${-half / 5} -20C${-half * 1.1} -44 ${-half * 1.6} -96 0 -98C${half * 1.6} -96 ${half * 1.1} -44 ${half / 5} -20Z`,
        studio.ball(colour),
      );
    const balloon =
      line('M-7 -20l3 12M7 -20l-3 12', 'currentColor', 0.6) +
      rounded(-5, -9, 10, 8, 2) +
      gore(38, accent) +
      gore(28, light) +
      gore(17, accent) +
      gore(6, light);
    return at(0, -34, 1.12, balloon) + at(-76, -92, 0.36, balloon) + at(70, -60, 0.26, balloon);
  },
  rocket: (studio) => {
    const { accent, light } = studio.palette;
    const hull = studio.gradient('across', [0, light], [1, studio.tone(0.4)]);
    return at(
      0,
      -62,
      1,
      turned(
        16,
        studio.glow(0, 20, 46, 60, '#ffb04a', 0.9),
        path(
          'M-7 0Q-14 30 0 76Q14 30 7 0Z',
          studio.gradient('down', [0, '#ffffff'], [0.35, '#ffc24a'], [1, '#ff5a2c', 0]),
        ),
        path('M-11 -28Q-28 -14 -26 8L-8 -4H8L26 8Q28 -14 11 -28Z', mix(accent, studio.palette.ink, 0.2)),
        path('M-10 0Q-22 -54 0 -90Q22 -54 10 0Z', hull),
        path('M-9.5 -70Q-6 -81 0 -90Q6 -81 9.5 -70Z', accent),
        circle(0, -50, 7),
        circle(0, -50, 5, studio.ball(studio.palette.sky)),
      ),
    );
  },
  biplane: (studio) =>
    at(
      0,
      -92,
      1,
      turned(
        -12,
        line('M-60 0q-60 4 -130 30', studio.palette.light, 2.5, 0.35),
        path('M-56 -2l-6 -20q12 -2 18 16L8 -9q4 6 12 0H40q8 8 0 18H10Z', studio.ball(studio.palette.accent)),
        rounded(-4, -27, 42, 4.5, 2),
        rounded(-8, 7, 42, 4.5, 2),
        circle(10, -12, 3.6),
        line('M4 -24L0 8L30 -24L26 8L22 22L12 10', 'currentColor', 1.1),
        circle(22, 23, 5),
        ellipse(47, 0, 2, 20, studio.palette.light, 0.6),
      ),
    ),
  train: (studio) => {
    const carriage = (x: number): string =>
      rounded(x, -48, 44, 17, 3) + times(5, (index) => rect(x + 4 + index * 8, -44, 4.6, 6, LAMPLIGHT));
    const steam = times(16, (index) =>
      circle(
        44 - index * 7,
        -62 - Math.sqrt(index) * 9 + studio.random.between(-3, 3),
        3 + index * 0.9,
        studio.palette.light,
        0.5 - index * 0.028,
      ),
    );
    return (
      steam +
      path(`M-470 -29H240V110${'h-7V-4a16 16 0 0 0 -32 0V110'.repeat(18)}h-8Z`) +
      times(3, (index) => carriage(-138 + index * 47)) +
      path('M3 -31v-22h16v7h22l-1 -11h7l-1 11h6v10l6 7Z') +
      circle(30, -46, 3.5) +
      rect(7, -49, 7, 6, LAMPLIGHT) +
      headlight(studio, 53, -41)
    );
  },
  car: (studio) =>
    headlight(studio, 62, -17) +
    path('M-64 -8l-2 -16 16 -3Q-28 -42 -4 -41Q10 -40 24 -28Q54 -26 65 -17V-7Z') +
    path('M-34 -28Q-20 -38 -4 -37Q6 -36 16 -28Z', studio.down(studio.palette.horizon, studio.palette.sky)) +
    line('M-60 -22Q0 -25 58 -19', studio.palette.accent, 0.9, 0.9) +
    wheel(studio, -38, 10.5) +
    wheel(studio, 40, 10.5) +
    studio.glow(-65, -20, 16, 7, '#ff3030', 1),
  racer: (studio) =>
    times(6, (index) =>
      rect(
        -150 - index * 9,
        -34 + index * 5.5,
        96,
        0.9,
        studio.gradient('across', [0, studio.palette.light, 0], [1, studio.palette.light, 0.8]),
      ),
    ) +
    path('M-70 -38h20v6l-8 2v14h-9ZM52 -7h24v4H52Z') +
    path('M-58 -6v-12Q-34 -22 -18 -36h8v13H16Q50 -19 72 -8L40 -5Z', studio.ball(studio.palette.accent)) +
    path('M-30 -6q4 -13 34 -12l10 12Z') +
    circle(-1, -26, 5, studio.palette.light) +
    rect(0, -28, 4.5, 2.5) +
    line('M-10 -33Q10 -34 18 -22', 'currentColor', 1.4) +
    wheel(studio, -46, 12) +
    wheel(studio, 42, 11),
  camper: (studio) =>
    rounded(-50, -58, 100, 50, 13, studio.down(studio.palette.light, studio.tone(0.2))) +
    path('M-50 -33H50V-12q0 4 -4 4H-46q-4 0 -4 -4Z', studio.ball(studio.palette.accent)) +
    times(4, (index) => rounded(-42 + index * 22, -52, 18, 14, 3, studio.tone(0.7))) +
    line('M-36 -58v-5H30v5', 'currentColor', 1.4) +
    ellipse(-2, -66, 46, 3, studio.palette.sky) +
    wheel(studio, -28, 10) +
    wheel(studio, 29, 10) +
    headlight(studio, 50, -24),
} satisfies Record<string, Subject>;
