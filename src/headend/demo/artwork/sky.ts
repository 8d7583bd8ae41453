import { mix } from './palettes';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Air, type Studio } from './studio';
import { at, circle, line, oval, path, polar, polygon, rect, times } from './svg';

export function stars(studio: Studio, count: number, depth: number): string {
  const { random, palette } = studio;
  return times(count, (index) => {
    const [x, y] = [random.between(LEFT, RIGHT), random.next() ** 1.4 * depth];
    if (index % 30 === 0) return studio.glow(x, y, 16, 16, palette.light, 0.7) + circle(x, y, 2.4, '#fff');
    return circle(x, y, random.between(0.7, 1.9), '#fff', random.between(0.3, 0.9) * (1 - (0.7 * y) / depth));
  });
}

/** A bank of cloud that is lit on top and melts into the sky beneath. */
export function cloud(studio: Studio, x: number, y: number, width: number, opacity: number): string {
  const { random, palette } = studio;
  const outline = times(15, (index) => {
    const swell = Math.sin(((index + 0.5) / 15) * Math.PI) ** 1.6;
    const radius = width * (0.018 + 0.075 * swell * random.between(0.5, 1.15));
    return oval(x + (index / 14 - 0.5) * width, y - radius * 0.6, radius * 1.7, radius);
  });
  const lit = mix(palette.horizon, palette.light, 0.5);
  return path(
    outline,
    studio.gradient('down', [0, lit, 1], [0.45, palette.horizon, 0.5], [0.9, palette.horizon, 0]),
    opacity,
  );
}

function streak(studio: Studio, y: number): string {
  const { random, palette } = studio;
  const [x, width] = [random.between(LEFT, 1400), random.between(300, 760)];
  const outline = `M${x} ${y}q${width * 0.4} ${-width / 26} ${width} -6q${-width / 2} ${width / 50} ${-width} 6Z`;
  return path(outline, mix(palette.horizon, palette.light, 0.4), random.between(0.12, 0.36));
}

/** The whole sky down to a horizon, with the sun or moon behind the subject. */
export function sky(
  studio: Studio,
  horizon: number,
  sun = { x: FOCUS_X + studio.random.between(-150, 190), y: horizon - studio.random.between(130, 250) },
): string {
  const { random, palette } = studio;
  const radius = random.between(70, 135);
  const wash = studio.gradient(
    'down',
    [0, palette.zenith],
    [horizon / 1750, palette.sky],
    [horizon / 940, palette.horizon],
  );
  const craters = [
    [-0.35, -0.25, 0.24],
    [0.3, 0.2, 0.3],
    [-0.2, 0.5, 0.14],
    [0.3, -0.48, 0.12],
  ] as const;
  return [
    rect(LEFT, 0, SPAN, 900, wash),
    palette.starry ? stars(studio, 170, horizon) : '',
    studio.glow(sun.x, sun.y, 820, 620, palette.horizon, 0.8),
    studio.glow(sun.x, sun.y, radius * 3.2, radius * 3.2, palette.light, 0.8),
    circle(sun.x, sun.y, radius, studio.down(palette.light, mix(palette.light, palette.horizon, 0.4))),
    palette.starry
      ? at(sun.x, sun.y, radius, ...craters.map(([x, y, r]) => circle(x, y, r, palette.sky, 0.09)))
      : '',
    times(7, () => streak(studio, random.between(0.2, 0.85) * horizon)),
    times(4, (index) =>
      cloud(
        studio,
        index * 500 + random.between(-80, 200),
        random.between(0.35, 0.8) * horizon,
        random.between(380, 640),
        palette.starry ? 0.25 : 0.55,
      ),
    ),
  ].join('');
}

/** Shafts of light that fan downwards from a point, around a direction in degrees. */
export function rays(studio: Studio, x: number, y: number, direction: number, strength: number): string {
  const { random, palette } = studio;
  return times(8, (index) => {
    const angle = direction + (index - 3.5) * 9 + random.between(-3, 3);
    const ends = [polar(x, y, 1050, angle), polar(x, y, 1050, angle + random.between(1.5, 5.5))];
    return polygon([[x, y], ...ends], studio.fade(palette.light, 1, 0), strength * random.between(0.4, 1));
  });
}

export function bird(x: number, y: number, scale: number, colour: string): string {
  return at(x, y, scale, path('M-15 -3Q-7 -10 0 -1Q6 -11 16 -6Q7 -6 1 3H-1Q-7 -5 -15 -3Z', colour));
}

/** Birds and rain, for a still picture. In video they would hang in the air, so it draws its own. */
export function stillAir(studio: Studio, air: Air): string {
  const { random, palette } = studio;
  if (air === 'rain') {
    const drops = times(
      150,
      () => `M${random.whole(LEFT, RIGHT)} ${random.whole(0, 860)}l-9 ${random.whole(26, 50)}`,
    );
    return line(drops, palette.light, 1.4, 0.18);
  }
  const [x, y] = [random.between(620, 860), random.between(150, 230)];
  return times(air === 'birds' ? 6 : 0, (index) =>
    bird(x + index * 44 - 130, y + random.between(-55, 55), random.between(0.5, 1.1), studio.tone(0.7)),
  );
}

export function aurora(studio: Studio): string {
  const { random, palette } = studio;
  return ['#5dffc0', palette.accent]
    .map((colour, band) => {
      const phase = random.between(0, 6);
      const curtain = studio.gradient('down', [0, colour, 0], [0.85, colour, 0.8], [1, colour, 0]);
      return times(200, (index) => {
        const foot =
          400 - band * 110 - index * 0.7 + 60 * Math.sin(index / 17 + phase) + 18 * Math.sin(index / 6);
        const height = 210 + 60 * Math.sin(index / 9 + phase) + random.between(0, 60);
        return rect(
          LEFT + index * 10,
          foot - height,
          20,
          height,
          curtain,
          (0.42 - band * 0.26) * random.between(0.75, 1),
        );
      });
    })
    .join('');
}

/** Out-of-focus points of light. */
export function bokeh(studio: Studio, count: number, depth: number): string {
  const { random, palette } = studio;
  return times(count, () => {
    const colour = random.pick([palette.light, palette.horizon, palette.accent]);
    const fill = studio.gradient('outward', [0, colour, 0.7], [0.82, colour, 1], [1, colour, 0]);
    return circle(
      random.between(300, RIGHT),
      random.between(0, depth),
      random.between(10, 48),
      fill,
      random.between(0.05, 0.22),
    );
  });
}

/** A string of lamps that sags between two heights. */
export function festoon(studio: Studio, leftY: number, rightY: number): string {
  const { ink, light, horizon } = studio.palette;
  const heightAt = (share: number): number => leftY + (rightY - leftY) * share + 400 * share * (1 - share);
  const wire = line(`M${LEFT} ${leftY}Q800 ${(leftY + rightY) / 2 + 200} ${RIGHT} ${rightY}`, ink, 2.5, 0.7);
  return (
    wire +
    times(19, (index) => {
      const [x, y] = [LEFT + (SPAN * index) / 18, heightAt(index / 18) + 10];
      return studio.glow(x, y, 52, 52, horizon, 0.8) + circle(x, y, 8, light);
    })
  );
}
