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

function hangingPans(studio: Studio): string {
  const copper = mix('#e08448', studio.palette.shade, 0.3);
  const pan = (radius: number): string =>
    rounded(-6, 0, 12, 110, 6, copper) +
    circle(0, 100 + radius, radius, studio.ball(copper)) +
    circle(0, 100 + radius, radius * 0.8, studio.fade(studio.palette.ink, 0.55, 0.1));
  return (
    line('M170 110H800', studio.tone(0.9), 9) +
    [62, 34, 48, 72].map((radius, index) => at(250 + index * 150, 104, 1, pan(radius))).join('')
  );
}

function shelfOfJars(studio: Studio): string {
  const { random, palette } = studio;
  const jar = (index: number): string => {
    const [height, filling] = [
      random.between(70, 140),
      random.pick(['#e8a030', '#c8402c', '#6c9c3c', '#f0e0b8']),
    ];
    return at(
      220 + index * 96,
      290,
      1,
      rounded(-36, -height, 72, height, 12, palette.light, 0.16),
      rounded(-32, -height * 0.72, 64, height * 0.7, 9, studio.ball(mix(filling, palette.shade, 0.35))),
      rounded(-30, -height - 12, 60, 14, 4, studio.tone(0.85)),
    );
  };
  return (
    times(7, jar) +
    rect(150, 290, 720, 16, studio.tone(0.85)) +
    rect(160, 306, 700, 40, studio.fade(palette.ink, 0.4, 0))
  );
}

function kitchenWindow(studio: Studio): string {
  const { light, horizon, sky } = studio.palette;
  return (
    studio.glow(560, 220, 520, 380, horizon, 0.5) +
    rect(370, 60, 380, 300, studio.down(sky, horizon)) +
    studio.glow(640, 250, 100, 100, light, 1) +
    path('M370 360v-50q110 -50 210 0q90 -36 170 -14v64Z', studio.tone(0.35)) +
    line('M370 60h380v300H370ZM560 60v300M370 210h380M345 368h430', studio.tone(0.85), 14)
  );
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
  const produce = random.pick(['#e8402c', '#ff9c2c', '#f4d03c']);
  const fruit = (x: number, y: number): string =>
    studio.glow(x + 10, y + 26, 60, 14, palette.ink, 0.9) +
    ellipse(x, y, 33, 29, studio.ball(produce)) +
    at(x, y - 25, 1, path('M0 0l-15 -2 10 -3 -3 -8 8 5 8 -6 -2 9 11 4 -12 1 -4 6Z', '#4f9a44'));
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.ink, palette.shade, palette.shade)),
      studio.glow(FOCUS_X, 380, 900, 620, palette.sky, 1),
      studio.glow(FOCUS_X, 380, 520, 420, palette.horizon, 0.6),
      tiles,
      bokeh(studio, 14, 460),
      random.pick([hangingPans, shelfOfJars, kitchenWindow])(studio),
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
      fruit(1450, 700),
      fruit(1515, 728),
      sprig(1290, 760, -8, 1.8),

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
