import { contour, ground, knoll } from '../land';
import { mix } from '../palettes';
import { bokeh, sky } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, ellipse, group, line, oval, path, polar, rect, rounded, times, turned } from '../svg';

export function sprig(x: number, y: number, angle: number, scale: number): string {
  const leaves = times(7, (index) =>
    at(
      index * 9,
      0,
      1,
      turned(index % 2 ? 38 : -42, path('M0 0q10 -9 24 0q-12 8 -24 0Z', index % 3 ? '#4f9a44' : '#7cc058')),
    ),
  );
  return at(x, y, scale, turned(angle, line('M-10 0H58', '#3c7434', 1.6), leaves));
}

export const kitchen: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const tiles = times(190, (index) => {
    const row = Math.floor(index / 19);
    return rounded(
      LEFT + (index % 19) * 112 - (row % 2) * 56,
      row * 60,
      107,
      55,
      5,
      palette.horizon,
      random.between(0.03, 0.11),
    );
  });
  const utensils = [
    `${oval(0, 150, 52)}M-6 0h12v104h-12Z`,
    `${oval(0, 138, 20, 27)}M-3 0h6v120h-6Z`,
    'M-4 0h8v100l16 12v58h-40v-58l16 -12Z',
    `${oval(0, 160, 66)}M-7 0h14v104h-14Z`,
  ];
  const wood = mix('#b8753c', palette.shade, 0.25);
  const bottle = (x: number, scale: number, colour: string): string =>
    at(
      x,
      610,
      scale,
      path('M-22 0v-84q0 -16 14 -28v-42h16v42q14 12 14 28V0Z', studio.ball(mix(colour, palette.shade, 0.4))),
      rect(-22, -66, 44, 40, palette.horizon, 0.55),
      rounded(-16, -92, 4, 80, 2, palette.light, 0.3),
    );
  const tomato = (x: number, y: number): string =>
    studio.glow(x + 10, y + 26, 60, 14, palette.ink, 0.9) +
    ellipse(x, y, 33, 29, studio.ball('#e8402c')) +
    at(x, y - 25, 1, path('M0 0l-15 -2 10 -3 -3 -8 8 5 8 -6 -2 9 11 4 -12 1 -4 6Z', '#4f9a44'));
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.ink, palette.shade, palette.shade)),
      studio.glow(FOCUS_X, 380, 900, 620, palette.sky, 1),
      studio.glow(FOCUS_X, 380, 520, 420, palette.horizon, 0.6),
      tiles,
      bokeh(studio, 14, 460),
      line('M150 70H760', studio.tone(0.85), 8),
      ...utensils.map((outline, index) =>
        at(230 + index * 140, 70, 1.1, path(outline, studio.ball(mix('#c8703c', palette.shade, 0.5)))),
      ),
    ],
    middle: [
      rect(LEFT, 590, SPAN, 310, studio.down(wood, mix(wood, palette.ink, 0.85))),
      times(34, () =>
        line(
          `M${random.between(LEFT, 1500)} ${random.between(600, 900)}q200 ${random.between(-8, 8)} ${random.between(300, 700)} 0`,
          palette.ink,
          random.between(1, 3),
          0.16,
        ),
      ),
      studio.glow(FOCUS_X, 660, 700, 110, palette.horizon, 0.55),
      bottle(1500, 1.9, '#5c8a2c'),
      bottle(1590, 1.45, '#c8502c'),
    ],
    near: [
      studio.glow(FOCUS_X + 30, 684, 400, 60, palette.ink, 1),
      subject(680, 4.6),
      tomato(1450, 700),
      tomato(1515, 728),
      sprig(1290, 760, -8, 1.8),
      sprig(860, 730, 190, 1.5),
      times(40, () =>
        circle(random.between(800, 1500), random.between(710, 800), random.between(1, 3), palette.light, 0.5),
      ),
    ],
    air: 'motes',
  };
};

function flower(studio: Studio, x: number, y: number, scale: number): string {
  const colour = studio.random.pick(['#fff', '#ff8fb0', '#ffd84a', '#b89cff']);
  return at(
    x,
    y,
    scale,
    line('M0 0q4 20 0 38', '#2c7a44', 3),
    times(5, (index) => circle(...polar(0, 0, 9, index * 72), 7, colour)),
    circle(0, 0, 5.5, '#ff9c2c'),
  );
}

export const meadow: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const green = (colour: string, haze: number): string =>
    mix(colour, palette.shade, haze + (palette.starry ? 0.45 : 0));
  const hill = (height: (x: number) => number, haze: number): string =>
    ground(height, studio.down(green('#b4ec5c', haze), green('#2c9c58', haze), green('#146048', haze)));
  const tree = (x: number, y: number, scale: number): string => {
    const leaves = studio.ball(green(random.pick(['#4cc45c', '#ffb43c', '#ff8fb0', '#2cb08c']), 0.1));
    return at(
      x,
      y,
      scale,
      rounded(-6, -50, 12, 62, 4, green('#8a5434', 0.1)),
      circle(-22, -62, 26, leaves),
      circle(22, -62, 26, leaves),
      circle(0, -86, 32, leaves),
    );
  };
  const puff = (x: number, y: number, scale: number): string =>
    at(
      x,
      y,
      scale,
      path(
        `${oval(-46, 0, 26)}${oval(-8, -20, 38)}${oval(36, -4, 30)}M-46 0H36V26H-46Z`,
        studio.down('#ffffff', mix('#ffffff', palette.sky, 0.3)),
        palette.starry ? 0.25 : 0.95,
      ),
    );
  const rainbow = ['#ff6b6b', '#ffb04a', '#ffe86b', '#6be08a', '#5cb8ff', '#a88cff'].map((colour, index) =>
    line(oval(620, 680, 470 - index * 22), colour, 22, 0.6),
  );
  const [back, front] = [contour(random, 610, 40, 0.1), knoll(random, 670, 120, 0.1)];
  return {
    far: [
      sky(studio, 600, { x: 1400, y: 190 }),
      !palette.starry && random.chance(0.6) ? group({}, ...rainbow) : '',
      times(4, (index) =>
        puff(index * 400 + random.between(-40, 120), random.between(110, 300), random.between(0.9, 1.6)),
      ),
      hill(contour(random, 550, 44, 0.1), 0.4),
    ],
    middle: [
      hill(back, 0.2),
      ...[90, 330, 560, 780, 1480, 1660].map((x) =>
        tree(x + random.between(-40, 40), back(x) + 18, random.between(0.9, 1.7)),
      ),
    ],
    near: [
      hill(front, 0),
      studio.glow(FOCUS_X, 706, 230, 34, palette.ink, 0.6),
      subject(704, 4.4),
      times(26, () => {
        const x = random.between(LEFT, RIGHT);
        return flower(studio, x, front(x) + random.between(70, 190), random.between(0.7, 1.4));
      }),
    ],
    air: 'bubbles',
  };
};
