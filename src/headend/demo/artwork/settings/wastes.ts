import { contour, foreground, ground, knoll, mountain, ridge, water } from '../land';
import { mix } from '../palettes';
import { aurora, sky, stars } from '../sky';
import { FOCUS_X, LEFT, SPAN, type Setting, type Studio } from '../studio';
import {
  at,
  circle,
  ellipse,
  group,
  limbs,
  line,
  path,
  polygon,
  rect,
  times,
  turned,
  type Point,
} from '../svg';

function dune(studio: Studio, x: number, top: number, width: number, nearness: number): string {
  const { horizon } = studio.palette;
  const fall = width * 0.3;
  const windward = `M${x - width} ${top + fall}Q${x - width * 0.35} ${top + fall * 0.6} ${x} ${top}`;
  const whole = `${windward}Q${x + width * 0.45} ${top + fall * 0.25} ${x + width * 1.2} ${top + fall}V900H${x - width}Z`;
  const lee = `${windward}c${width * 0.12} ${fall * 0.4} ${-width * 0.3} ${fall * 0.5} ${width * 0.05} ${fall * 1.3}H${x - width}Z`;
  return (
    path(whole, studio.down(mix(studio.tone(nearness), horizon, 0.55), studio.tone(nearness + 0.1))) +
    path(lee, studio.fade(studio.tone(nearness + 0.24), 1, 0.1))
  );
}

export const desert: Setting = (studio, subject) => {
  const { random } = studio;
  const row = (count: number, top: number, width: number, nearness: number): string =>
    times(count, (index) =>
      dune(
        studio,
        1700 - (index * SPAN) / count + random.between(-90, 90),
        top + random.between(-22, 22),
        width,
        nearness,
      ),
    );
  const crest = knoll(random, 650, 190, 0.15);
  return {
    far: [sky(studio, 570), ridge(studio, contour(random, 560, 12), 0.12), row(5, 530, 380, 0.18)],
    middle: [row(3, 600, 560, 0.4)],
    near: [
      subject(654),
      foreground(studio, crest),
      times(9, (index) =>
        line(
          `M${760 - index * 20} ${760 + index * 18}q300 -110 ${520 + index * 30} -60t520 40`,
          studio.tone(0.6),
          2,
          0.22,
        ),
      ),
    ],
    air: 'motes',
  };
};

function butte(studio: Studio, x: number, foot: number, height: number, nearness: number): string {
  const { random, palette } = studio;
  const half = height * random.between(0.22, 0.6);
  const [top, waist] = [foot - height, foot - height * 0.42];
  const outline: Point[] = [
    [x - half - height * 0.8, foot],
    [x - half - 22, waist + 14],
    [x - half - 8, waist],
    [x - half, top + 26],
    [x - half + 14, top + 20],
    [x - half + 20, top],
    [x + half * 0.5, top + 4],
    [x + half * 0.56, top + height * 0.12],
    [x + half, top + height * 0.14],
    [x + half + 8, waist],
    [x + half + 20, waist],
    [x + half + 25, top + height * 0.2],
    [x + half + 38, top + height * 0.22],
    [x + half + 48, waist + 16],
    [x + half + height * 0.9, foot],
  ];
  const flutes = times(7, () =>
    rect(
      x + random.between(-half + 16, half - 14),
      top + height * random.between(0.15, 0.25),
      random.between(3, 13),
      height * 0.45,
      studio.fade(random.pick([palette.ink, palette.horizon]), 0.22, 0),
    ),
  );
  return (
    polygon(
      outline,
      studio.down(studio.tone(nearness + 0.08), studio.tone(nearness), studio.tone(nearness * 0.5)),
    ) + flutes
  );
}

export const canyon: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const rim = knoll(random, 645, 200, 0.58);
  const cactus = limbs('0,4,7 0,-96,6', '0,-36,5 -20,-42,5 -22,-70,4.5', '0,-50,5 19,-56,5 21,-80,4.5');
  return {
    far: [
      sky(studio, 600),
      times(6, (index) =>
        butte(studio, index * 350 + random.between(-120, 40), 620, random.between(90, 170), 0.16),
      ),
      ridge(studio, contour(random, 612, 5), 0.24),
    ],
    middle: [
      butte(studio, random.between(80, 200), 700, 300, 0.42),
      butte(studio, random.between(560, 680), 700, 370, 0.44),
      butte(studio, 1640, 700, 400, 0.46),
      ridge(studio, contour(random, 690, 10, 0.5), 0.52),
    ],
    near: [
      subject(649),
      foreground(studio, rim),
      at(1490, rim(1490), 2.1, group({ fill: palette.ink }, cactus)),
    ],
    air: 'birds',
  };
};

export const arctic: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const snow = mix(palette.horizon, palette.light, 0.5);
  const floe = (): string => {
    const [x, y] = [random.between(LEFT, 1000), random.between(610, 800)];
    return at(
      x,
      y,
      (y - 540) / 150,
      path('M-60 0v7l50 9 66 -8V0Z', studio.tone(0.4)),
      path('M-60 0l34 -8 60 1 22 7 -66 8Z', snow),
    );
  };
  const shelf = knoll(random, 650, 260, 0.35);
  return {
    far: [
      sky(studio, 580),
      palette.starry ? aurora(studio) : '',
      times(6, (index) =>
        mountain(studio, index * 350 + random.between(-140, 20), 590, random.between(110, 250), 0.28),
      ),
      water(studio, 580, FOCUS_X),
    ],
    middle: [times(12, floe)],
    near: [
      ground(shelf, studio.down(snow, studio.tone(0.4), studio.tone(0.8))),
      ground((x) => shelf(x + 90) + 70, studio.fade(palette.shade, 0.35, 0.8)),
      studio.glow(FOCUS_X, 668, 260, 22, palette.ink, 0.6),
      subject(664),
    ],
    air: 'snow',
  };
};

export const space: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const radius = random.between(230, 300);
  const bands = times(22, () =>
    ellipse(
      0,
      random.between(-radius, radius),
      radius * 1.3,
      random.between(3, 22),
      random.pick([palette.light, palette.sky, palette.accent]),
      random.between(0.08, 0.28),
    ),
  );
  const night = studio.gradient(
    'ball',
    [0.35, palette.ink, 0],
    [0.8, palette.zenith, 0.75],
    [1, palette.ink, 0.95],
  );
  const ringCount = random.pick([0, 4, 7, 7]);
  const rings = (sweep: number): string =>
    times(ringCount, (index) => {
      const reach = radius * (1.35 + index * 0.085);
      return line(
        `M${-reach} 0A${reach} ${reach * 0.2} 0 0 ${sweep} ${reach} 0`,
        mix(palette.horizon, palette.light, 0.5),
        5 + (index % 3) * 2,
        0.55 - (index % 4) * 0.11,
      );
    });
  const planet = turned(
    random.between(-26, -10),
    rings(1),
    circle(0, 0, radius, palette.horizon),
    studio.clipped(circle(0, 0, radius), bands),
    circle(0, 0, radius + 1, night),
    rings(0),
  );
  const plain = knoll(random, 690, 120, 0.55);
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.ink, palette.zenith, palette.sky)),
      times(7, (index) =>
        studio.glow(
          index * 260,
          520 - index * 60 + random.between(-120, 120),
          440,
          270,
          random.pick([palette.sky, palette.sky, palette.accent]),
          0.36,
        ),
      ),
      stars(studio, 330, 900),
      circle(random.between(380, 560), random.between(150, 260), 38, studio.ball(palette.accent)),
    ],
    middle: [
      studio.glow(1190, 350, radius * 2.1, radius * 2.1, palette.horizon, 0.7),
      at(1210, 370, 1, planet),
      studio.glow(FOCUS_X, 670, 900, 230, palette.horizon, 0.9),
      ridge(studio, contour(random, 690, 30, 0.6), 0.5),
    ],
    near: [
      subject(694),
      foreground(studio, plain),
      times(9, () =>
        ellipse(
          random.between(700, 1700),
          random.between(790, 890),
          random.between(30, 80),
          random.between(5, 11),
          studio.fade(palette.shade, 0.1, 0.6),
        ),
      ),
    ],
    air: 'motes',
  };
};
