import {
  acacia,
  broadleaf,
  contour,
  foreground,
  grass,
  ground,
  knoll,
  mountain,
  pine,
  pines,
  ridge,
} from '../land';
import { mix } from '../palettes';
import { rays, sky } from '../sky';
import { FOCUS_X, LEFT, SPAN, type Setting } from '../studio';
import { circle, line, path, rect, times } from '../svg';

export const peaks: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const [foothills, woods, ledge] = [
    contour(random, 620, 30, 0.45),
    contour(random, 720, 34),
    knoll(random, 630, 230, 0.55),
  ];
  return {
    far: [
      sky(studio, 560, { x: random.between(1220, 1400), y: random.between(200, 290) }),
      times(6, (index) =>
        mountain(studio, index * 360 - 100 + random.between(-70, 70), 640, random.between(230, 330), 0.2),
      ),
      mountain(studio, random.between(160, 330), 700, random.between(350, 420), 0.36),
      mountain(studio, random.between(700, 850), 700, random.between(490, 570), 0.38),
    ],
    middle: [
      ridge(studio, foothills, 0.36),
      pines(studio, foothills, 130, 40, 0.36),
      studio.glow(FOCUS_X, 590, 600, 220, palette.horizon, 0.6),
      ridge(studio, woods, 0.62),
      pines(studio, woods, 90, 85, 0.62),
    ],
    near: [
      subject(634),
      foreground(studio, ledge),
      ...[1490, 1580, 1690].map((x) => pine(random, x, ledge(x), random.between(280, 440), palette.ink)),
    ],
    air: 'snow',
  };
};

export const hills: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const fold = (y: number, nearness: number): string => {
    const height = contour(random, y, 34, 0.25);
    const trees = times(12, () => {
      const x = random.between(LEFT, LEFT + SPAN);
      return broadleaf(
        random,
        x,
        height(x) + 10,
        random.between(0.6, 1.2) * nearness * 130,
        studio.tone(nearness + 0.04),
      );
    });
    return trees + ridge(studio, height, nearness);
  };
  const rise = knoll(random, 640, 170, 0.25);
  const fence = times(15, (index) => {
    const [x, next] = [index * 58 - 60, index * 58 - 2];
    const rails =
      index < 14
        ? `M${x} ${rise(x) - 32}L${next} ${rise(next) - 32}M${x} ${rise(x) - 16}L${next} ${rise(next) - 16}`
        : '';
    return line(`M${x} ${rise(x)}v-44${rails}`, studio.tone(0.92), 5);
  });
  return {
    far: [sky(studio, 560), ridge(studio, contour(random, 520, 36, 0.35), 0.14), fold(575, 0.28)],
    middle: [fold(645, 0.45), fold(730, 0.64)],
    near: [
      subject(644),
      fence,
      foreground(studio, rise),
      grass(random, rise, 16, studio.tone(0.92)),
      broadleaf(random, 1530, rise(1530), random.between(230, 330), palette.ink),
    ],
    air: 'birds',
  };
};

export const forest: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const stand = (count: number, width: number, nearness: number, clearing: number): string =>
    times(count, (index) => {
      const x = LEFT + ((index + random.next() * 0.8) * SPAN) / count;
      if (Math.abs(x - FOCUS_X) < clearing) return '';
      const [half, lean] = [width * random.between(0.3, 0.7), random.between(-26, 26)];
      const fill = studio.tone(nearness);
      const boughs = times(4, () => {
        const [y, reach] = [
          random.between(60, 420),
          random.pick([-1, 1]) * (40 + width * random.between(1, 2)),
        ];
        return path(
          `M${x + lean / 2} ${y}q${reach * 0.6} -8 ${reach} -60q${-reach * 0.3} 58 ${-reach} ${62 + width / 5}Z`,
          fill,
        );
      });
      return (
        boughs +
        path(
          `M${x + lean - half * 0.7} 0L${x - half} 660q0 90 ${-half * 1.6} 200h${half * 5.2}q${-half * 1.6} -110 ${-half * 1.6} -200L${x + lean + half * 0.7} 0Z`,
          fill,
        )
      );
    });
  const canopy = (nearness: number, depth: number): string =>
    times(260, () =>
      circle(
        random.between(LEFT, LEFT + SPAN),
        random.next() ** 2 * depth - 10,
        random.between(7, 28),
        studio.tone(nearness),
      ),
    );
  const floor = knoll(random, 660, 90);
  return {
    far: [
      rect(LEFT, 0, SPAN, 900, studio.down(palette.sky, palette.horizon, palette.sky)),
      stand(40, 14, 0.1, 0),
      studio.glow(FOCUS_X, 400, 700, 620, palette.light, 1),
      stand(24, 24, 0.26, 130),
      canopy(0.3, 170),
      ridge(studio, contour(random, 620, 16), 0.26),
    ],
    middle: [
      stand(12, 44, 0.52, 260),
      canopy(0.56, 100),
      ridge(studio, contour(random, 690, 18), 0.56),
      rays(studio, 1380, -160, 116, 0.34),
    ],
    near: [
      stand(5, 96, 0.92, 430),
      subject(664, 3.5),
      foreground(studio, floor),
      grass(random, floor, 34, studio.tone(0.92)),
      times(26, () =>
        studio.glow(random.between(500, 1600), random.between(300, 760), 11, 11, palette.light, 1),
      ),
    ],
    air: 'motes',
  };
};

export const savanna: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const plain = contour(random, 640, 6);
  const bank = knoll(random, 655, 50, 0.3);
  const volcano = `M-100 610Q260 540 400 410l50 8 40 -12 50 14Q700 550 1050 610Z`;
  return {
    far: [
      sky(studio, 600, { x: FOCUS_X + random.between(-90, 120), y: 370 }),
      path(volcano, studio.down(studio.tone(0.3), studio.tone(0.08))),
      ridge(studio, contour(random, 595, 10, 0.4), 0.24),
    ],
    middle: [
      times(7, (index) =>
        acacia(
          random,
          index * 290 + random.between(-160, 0),
          640,
          random.between(45, 115),
          studio.tone(0.48),
        ),
      ),
      ground(plain, studio.down(studio.tone(0.48), studio.tone(0.7))),
    ],
    near: [
      acacia(random, 1590, bank(1590), 250, palette.ink),
      acacia(random, 470, bank(470), 330, studio.tone(0.86)),
      subject(658),
      foreground(studio, bank),
      grass(random, bank, 30, studio.tone(0.92)),
      grass(random, () => 900, 150, mix(palette.ink, palette.shade, 0.3)),
    ],
    air: 'birds',
  };
};
