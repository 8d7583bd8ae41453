import { mountain, water } from '../land';
import { mix } from '../palettes';
import { sky, stars } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, ellipse, line, path, polygon, rect, times, type Point } from '../svg';

function tower(
  studio: Studio,
  x: number,
  foot: number,
  width: number,
  height: number,
  nearness: number,
): string {
  const { random, palette } = studio;
  const top = foot - height;
  const crown = random.pick([
    `h${width}`,
    `h${width * 0.2}v-22h${width * 0.6}v22h${width * 0.2}`,
    `l${width} ${-width * 0.45}`,
    `h${width * 0.15}v-26h${width * 0.15}l${width * 0.18} -30 ${width * 0.02} -60 ${width * 0.02} 60 ${width * 0.18} 30h${width * 0.15}v26h${width * 0.15}`,
  ]);
  const columns = Math.floor((width - 8) / 12);
  const windows = times(columns * Math.floor(height / 18 - 1), (index) =>
    random.chance(nearness * 0.45)
      ? `M${Math.round(x + 7 + (index % columns) * 12)} ${Math.round(top + 12 + Math.floor(index / columns) * 18)}h6v8h-6Z`
      : '',
  );
  return (
    path(
      `M${x} ${foot}V${top}${crown}V${foot}Z`,
      studio.down(studio.tone(nearness + 0.08), studio.tone(nearness - 0.1)),
    ) +
    rect(x + width - 4, top + 2, 4, height - 2, palette.horizon, 0.2) +
    path(windows, random.pick([palette.light, '#ffd58a']), random.between(0.45, 0.9))
  );
}

/** A row of towers that is tallest around `centre`. */
function skyline(studio: Studio, foot: number, tallest: number, nearness: number, centre: number): string {
  const { random } = studio;
  return times(27, (index) => {
    const x = LEFT + index * 75 + random.between(-14, 14);
    const height = tallest * (0.3 + 0.7 * Math.exp(-(((x - centre) / 420) ** 2))) * random.between(0.45, 1);
    return tower(studio, x, foot, random.between(48, 88), height, nearness);
  });
}

function lamp(studio: Studio, x: number, y: number, scale: number): string {
  const { ink, light, horizon } = studio.palette;
  return at(
    x,
    y,
    scale,
    studio.glow(0, -106, 46, 46, horizon, 0.9),
    path('M-4 -102L-34 0H34L4 -102Z', studio.fade(light, 0.3, 0)),
    path('M-4 0l2 -16 1 -84h2l1 84 2 16ZM-7 -112l7 -7 7 7Z', ink),
    path('M-3.5 -100l-2 -12h11l-2 12Z', light),
  );
}

export const city: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const figure = subject(706, 3.5);
  // A subject needs pale haze behind it, so the tall towers stand aside.
  const centre = figure ? 600 : FOCUS_X;
  const reflections = times(150, () =>
    ellipse(
      centre + random.between(-700, 700),
      random.between(636, 800),
      random.between(6, 30),
      1.6,
      random.pick([palette.light, palette.accent]),
      random.between(0.1, 0.5),
    ),
  );
  return {
    far: [
      sky(studio, 600),
      skyline(studio, 632, 380, 0.18, centre + 120),
      water(studio, 630, FOCUS_X),
      reflections,
    ],
    middle: [
      skyline(studio, 632, 500, 0.42, centre),
      skyline(studio, 634, 250, 0.66, centre - 60),
      figure && studio.glow(FOCUS_X, 560, 420, 260, palette.horizon, 0.75),
    ],
    near: figure
      ? [
          line(
            `M${LEFT} 640H${RIGHT}${times(51, (index) => `M${LEFT + index * 40} 640v66`)}`,
            studio.tone(0.88),
            4,
          ),
          rect(LEFT, 704, SPAN, 200, studio.down(studio.tone(0.88), palette.ink)),
          lamp(studio, 1460, 706, 3.8),
          figure,
        ]
      : [
          line(`M${LEFT} 742H${RIGHT}`, palette.ink, 7),
          times(51, (index) => rect(LEFT + index * 40, 742, 6, 90, palette.ink)),
          rect(LEFT, 820, SPAN, 80, palette.ink),
          lamp(studio, 1500, 822, 4.6),
        ],
    air: 'motes',
  };
};

export const street: Setting = (studio, subject) => {
  const { random, palette } = studio;
  /** A point on a plan of the street's mouth, moved away towards the vanishing point. */
  const away = (x: number, y: number, scale: number): Point => [FOCUS_X + x * scale, 560 + y * scale];
  const block = (side: number, index: number): string => {
    const [from, to] = [0.13 * 1.42 ** index, 0.13 * 1.42 ** (index + 1)];
    const [x, roof] = [side * 520, -random.between(750, 1150)];
    const fill = studio.tone(Math.min(1, 0.2 + index * 0.115));
    const windows = times(15, (pane) => {
      const [start, y] = [from + (to - from) * (0.12 + (pane % 3) * 0.3), -20 - Math.floor(pane / 3) * 145];
      const end = start + (to - from) * 0.15;
      const lit = random.chance(0.3);
      return polygon(
        [away(x, y, start), away(x, y, end), away(x, y - 80, end), away(x, y - 80, start)],
        lit ? random.pick([palette.accent, '#ffd58a']) : palette.horizon,
        lit ? 0.7 : 0.08,
      );
    });
    return (
      polygon(
        [
          away(x, 200, from),
          away(x, roof, from),
          away(x, roof, to),
          away(x * 6, roof, to),
          away(x * 6, 200, to),
          away(x, 200, to),
        ],
        fill,
      ) + windows
    );
  };
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.zenith, palette.horizon, palette.ink)),
      skyline(studio, 590, 330, 0.14, FOCUS_X),
      rect(LEFT, 584, SPAN, 320, studio.down(studio.tone(0.2), studio.tone(0.72), palette.ink)),
      times(7, (index) => block(-1, index) + block(1, index)),
      studio.glow(FOCUS_X, 500, 520, 480, palette.horizon, 0.9),
      studio.glow(FOCUS_X, 520, 230, 260, palette.light, 0.8),
      times(80, () =>
        ellipse(
          FOCUS_X + (random.next() - random.next()) * 380,
          random.between(610, 890),
          random.between(14, 70),
          2,
          palette.horizon,
          random.between(0.1, 0.4),
        ),
      ),
    ],
    middle: [lamp(studio, 960, 640, 1.7), lamp(studio, 790, 720, 3.6), lamp(studio, 1450, 720, 3.6)],
    near: [
      path(`M${FOCUS_X - 40} 716h80l90 184h-280Z`, studio.fade(palette.ink, 0.85, 0.2)),
      subject(720, 4),
    ],
    air: 'rain',
  };
};

export const highway: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const slats = times(6, (index) => rect(FOCUS_X - 260, 370 + index * 32, 520, 21 - index * 2.5));
  const trails = times(26, () => {
    const x = FOCUS_X + random.pick([-1, 1]) * random.between(500, 3200);
    return polygon(
      [
        [FOCUS_X, 560],
        [x, 900],
        [x + random.between(8, 46), 900],
      ],
      random.pick([palette.accent, palette.horizon, palette.light]),
      random.between(0.15, 0.6),
    );
  });
  return {
    far: [
      rect(LEFT, 0, SPAN, 562, studio.down(palette.zenith, palette.sky, palette.horizon)),
      stars(studio, 90, 380),
      studio.glow(FOCUS_X, 380, 700, 520, palette.horizon, 0.85),
      studio.clipped(
        rect(0, 0, RIGHT, 360) + slats,
        circle(FOCUS_X, 370, 235, studio.down(palette.light, mix(palette.light, palette.horizon, 0.6))),
      ),
      ...[60, 430, 1620].map((x) => mountain(studio, x, 565, random.between(150, 240), 0.55)),
      rect(LEFT, 560, SPAN, 340, studio.down(studio.tone(0.6), palette.ink)),
    ],
    middle: [
      skyline(studio, 562, 150, 0.62, 720),
      trails,
      times(7, (index) => rect(LEFT, 564 + index ** 2 * 8, SPAN, 1.5, palette.accent, 0.22)),
      studio.glow(FOCUS_X, 600, 700, 130, palette.horizon, 0.8),
    ],
    near: [studio.glow(FOCUS_X, 700, 480, 50, palette.ink, 1), subject(696, 4.2)],
    air: 'motes',
  };
};
