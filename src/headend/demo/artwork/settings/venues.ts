import { mix } from '../palettes';
import { bokeh } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, ellipse, group, limbs, line, oval, path, polar, polygon, rect, times } from '../svg';

function beam(studio: Studio, x: number, y: number, angle: number, colour: string): string {
  const cone = (spread: number): string =>
    polygon(
      [[x, y], polar(x, y, 860, angle - spread), polar(x, y, 860, angle + spread)],
      studio.fade(colour, 0.3, 0),
    );
  return (
    cone(10) +
    cone(7) +
    cone(4) +
    studio.glow(x, y, 90, 90, colour, 1) +
    circle(x, y, 12, studio.palette.light)
  );
}

function audience(studio: Studio, y: number, scale: number, fill: string, cheering: number): string {
  const { random } = studio;
  const person = (index: number): string => {
    const arm = (side: number): string =>
      random.chance(cheering)
        ? limbs(
            `${side * 17},26,6 ${side * random.whole(24, 32)},-8,4.5 ${side * random.whole(14, 40)},${random.whole(-52, -36)},4`,
          )
        : '';
    return at(
      LEFT + index * 56 * scale + random.between(-12, 12),
      y + random.between(-14, 14),
      scale,
      ellipse(0, 0, 12, 15),
      path('M-30 160V36q2 -15 22 -18v-8h16v8q20 3 22 18v124Z'),
      arm(-1),
      arm(1),
    );
  };
  return group({ fill }, times(Math.ceil(SPAN / (56 * scale)) + 1, person));
}

export const stadium: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const bowl = (x: number, y: number): number => y - ((x - 800) / 1000) ** 2 * (590 - y) * 0.55;
  const tier = (y: number): string =>
    `M${LEFT} ${bowl(LEFT, y)}Q800 ${2 * y - bowl(LEFT, y)} ${RIGHT} ${bowl(RIGHT, y)}`;
  const crowd = [palette.light, palette.accent, palette.horizon, palette.ink].map((colour) =>
    path(
      times(650, () => {
        const x = random.whole(LEFT, RIGHT);
        return `M${x} ${Math.round(bowl(x, random.between(345, 580)))}h4v5h-4Z`;
      }),
      colour,
      0.45,
    ),
  );
  const floodlight = (x: number): string => {
    const y = bowl(x, 220) - 30;
    return (
      line(`M${x - 14} ${y}v170M${x + 14} ${y}v170`, studio.tone(0.8), 5) +
      beam(studio, x, y, 90 + (x - FOCUS_X) / 22, palette.horizon) +
      studio.glow(x, y, 300, 220, palette.light, 0.8) +
      times(15, (index) =>
        circle(x - 44 + (index % 5) * 22, y - 22 + Math.floor(index / 5) * 22, 8.5, '#fff'),
      ) +
      studio.glow(x, y, 420, 9, palette.light, 0.9)
    );
  };
  const turf = mix(palette.starry ? '#1fa060' : palette.horizon, palette.shade, 0.3);
  return {
    far: [
      rect(LEFT, 0, SPAN, 600, studio.down(palette.zenith, palette.sky, palette.horizon)),
      path(`${tier(320)}V600H${LEFT}Z`, studio.down(studio.tone(0.75), studio.tone(0.4))),
      ...crowd,
      line(tier(325), studio.tone(0.9), 30),
      line(tier(450), studio.tone(0.75), 12),
      line(tier(443), palette.accent, 3, 0.7),
      ...[random.between(150, 330), random.between(740, 900), random.between(1570, 1600)].map(floodlight),
    ],
    middle: [
      rect(LEFT, 600, SPAN, 300, studio.down(turf, mix(turf, palette.ink, 0.8))),
      times(12, (index) =>
        polygon(
          [
            [index * 190 - 200, 600],
            [index * 190 - 105, 600],
            [index * 560 - 2120, 900],
            [index * 560 - 2400, 900],
          ],
          palette.ink,
          0.13,
        ),
      ),
      times(14, (index) =>
        rect(LEFT + index * 146, 578, 142, 24, index % 3 ? palette.sky : palette.accent, 0.85),
      ),
      line(`M${LEFT} 626H${RIGHT}${oval(FOCUS_X, 735, 520, 66)}`, palette.light, 4, 0.5),
      studio.glow(FOCUS_X, 470, 520, 400, mix(palette.horizon, palette.light, 0.5), 0.95),
    ],
    near: [studio.glow(FOCUS_X, 732, 260, 26, palette.ink, 0.9), subject(732, 4.9)],
    air: 'confetti',
  };
};

export const stage: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const truss = `M${LEFT} 30H${RIGHT}M${LEFT} 66H${RIGHT}M${LEFT} 66${'l25 -36 25 36'.repeat(40)}`;
  const wall = times(240, (index) =>
    circle(
      FOCUS_X - 460 + (index % 24) * 40,
      190 + Math.floor(index / 24) * 42,
      random.between(3, 9),
      palette.horizon,
      random.between(0.1, 0.5),
    ),
  );
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.ink, palette.shade, palette.zenith)),
      wall,
      studio.glow(FOCUS_X, 450, 900, 620, palette.sky, 1),
      studio.glow(FOCUS_X, 450, 560, 480, palette.horizon, 1),
      studio.glow(FOCUS_X, 420, 260, 300, palette.light, 0.9),
      bokeh(studio, 26, 640),
    ],
    middle: [
      line(truss, studio.tone(0.8), 4),
      times(8, (index) =>
        beam(
          studio,
          110 + index * 225,
          80,
          62 + index * 7 + random.between(-14, 14),
          index % 2 ? palette.accent : palette.horizon,
        ),
      ),
      rect(LEFT, 672, SPAN, 230, studio.down(studio.tone(0.7), palette.ink)),
      studio.glow(FOCUS_X, 684, 560, 44, palette.horizon, 0.9),
      subject(682, 4.6),
    ],
    near: [
      studio.glow(FOCUS_X - 200, 760, 1300, 130, palette.sky, 0.9),
      audience(studio, 760, 1.1, studio.tone(0.86), 0.3),
      audience(studio, 850, 1.7, palette.ink, 0.2),
    ],
    air: 'confetti',
  };
};

export const theatre: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const velvet = studio.gradient(
    'across',
    [0, palette.shade],
    [0.45, mix(palette.sky, palette.horizon, 0.25)],
    [1, studio.tone(0.75)],
  );
  const pleats = times(40, (index) => rect(LEFT + index * 50 + random.between(-12, 0), 0, 68, 680, velvet));
  const swags = times(8, (index) =>
    at(
      LEFT + index * 280,
      0,
      1,
      path('M-10 0v50q150 130 300 0V0Z', studio.down(palette.ink, palette.sky)),
      line('M-10 50q150 130 300 0', palette.accent, 5, 0.8),
      line('M10 24q130 96 260 0', palette.ink, 5, 0.3),
    ),
  );
  const pool = studio.gradient(
    'outward',
    [0, palette.light, 0.85],
    [0.9, palette.horizon, 0.6],
    [1, palette.horizon, 0],
  );
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, palette.shade),
      pleats,
      rect(
        LEFT,
        0,
        SPAN,
        680,
        studio.gradient('across', [0, palette.ink, 0.85], [0.66, palette.ink, 0], [1, palette.ink, 0.6]),
      ),
      rect(LEFT, 670, SPAN, 230, studio.down(studio.tone(0.62), palette.ink)),
    ],
    middle: [
      circle(FOCUS_X, 430, 280, pool),
      ellipse(FOCUS_X, 700, 330, 40, pool),
      polygon(
        [
          [480, 0],
          [560, 0],
          [FOCUS_X + 260, 340],
          [FOCUS_X - 250, 570],
        ],
        studio.fade(palette.light, 0.2, 0),
      ),
      subject(702, 4.5),
      swags,
    ],
    near: [
      times(14, (index) => studio.glow(index * 130, 770, 70, 44, palette.accent, 0.5)),
      audience(studio, 815, 1.6, palette.ink, 0),
    ],
    air: 'motes',
  };
};

/** A set of light and glass, for subjects that are ideas and not places. */
export const set: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const arcs = times(12, (index) => {
    const [radius, from] = [300 + index * 46, random.between(0, 360)];
    const outline = `M${polar(FOCUS_X, 390, radius, from).join(' ')}A${radius} ${radius} 0 0 1 ${polar(FOCUS_X, 390, radius, from + random.between(50, 170)).join(' ')}`;
    return (
      line(oval(FOCUS_X, 390, radius), palette.horizon, 1.2, 0.16) +
      line(
        outline,
        index % 4 ? palette.horizon : palette.accent,
        random.pick([3, 5, 12, 26]),
        0.5 - index * 0.035,
      )
    );
  });
  const floor =
    times(31, (index) => `M${FOCUS_X + (index - 18) * 80} 680L${FOCUS_X + (index - 18) * 260} 900`) +
    times(5, (index) => `M${LEFT} ${680 + index ** 2 * 12}H${RIGHT}`);
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.ink, palette.zenith, palette.shade)),
      studio.glow(FOCUS_X, 390, 1100, 800, palette.sky, 1),
      studio.glow(FOCUS_X, 390, 520, 520, palette.horizon, 0.6),
      bokeh(studio, 24, 660),
      rect(LEFT, 680, SPAN, 220, studio.fade(palette.ink, 0.5, 0.95)),
      line(floor, palette.horizon, 1.5, 0.18),
      studio.glow(FOCUS_X, 684, 900, 30, palette.horizon, 0.8),
    ],
    middle: [arcs],
    near: [studio.glow(FOCUS_X, 730, 380, 44, palette.horizon, 0.7), subject(650, 5.2)],
    air: 'motes',
  };
};
