import { contour, ridge, water } from '../land';
import { mix } from '../palettes';
import { festoon, sky } from '../sky';
import { FOCUS_X, LEFT, RIGHT, SPAN, type Setting, type Studio } from '../studio';
import { at, circle, group, path, rect, rounded, times } from '../svg';

const HOUSE_PAINTS = ['#e8604c', '#f4b84a', '#f6e7cc', '#4aa3b8', '#e88ea0', '#6fae7c'];

function house(studio: Studio, x: number, foot: number, scale: number, haze: number): string {
  const { random, palette } = studio;
  const floors = random.whole(2, 4);
  const top = -floors * 34 - 12;
  const wall = mix(random.pick(HOUSE_PAINTS), studio.tone(0.5), haze);
  const roof = random.pick([
    `M-45 ${top}l45 -40 45 40Z`,
    `M-44 ${top}l12 -26h64l12 26Z`,
    `M-40 ${top}v-10h13v-13h13v-15h28v15h13v13h13v10Z`,
  ]);
  const windows = times(floors * 3, (index) =>
    rounded(
      -29 + (index % 3) * 22,
      top + 12 + Math.floor(index / 3) * 34,
      13,
      20,
      2,
      random.chance(0.45) ? '#ffe9a8' : studio.tone(0.75),
    ),
  );
  return at(
    x,
    foot,
    scale,
    rect(20, top - 38, 9, 30, studio.tone(0.7)),
    rect(-40, top, 80, -top, studio.down(wall, mix(wall, palette.ink, 0.4))),
    rect(-40, top, 5, -top, palette.ink, 0.2),
    path(roof, mix(studio.tone(0.72), wall, 0.2)),
    windows,
  );
}

export const village: Setting = (studio, subject) => {
  const { random, palette } = studio;
  const terrace = (from: number, foot: number, climb: number, scale: number, haze: number): string =>
    times(Math.ceil((RIGHT - from) / (80 * scale)), (index) =>
      house(studio, from + index * 80 * scale, foot - index * climb, scale, haze),
    );
  const waterfront = terrace(640, 640, 0, 1.3, 0.25);
  const figure = subject(770, 3.6);
  const boat = (x: number, y: number, scale: number): string =>
    at(x, y, scale, path('M-40 -10h84l-14 14h-62ZM0 -10v-86h2v86ZM5 -16v-70l32 70Z', studio.tone(0.8)));
  return {
    far: [
      sky(studio, 600, { x: random.between(480, 680), y: random.between(300, 400) }),
      ridge(studio, contour(random, 560, 26), 0.2),
      water(studio, 620, 560),
    ],
    middle: [
      path(`M700 640Q1000 440 ${RIGHT} 330V640Z`, studio.tone(0.45)),
      path('M1290 420V230l26 -110 26 110v190Z', studio.tone(0.5)),
      circle(1316, 256, 13, palette.light),
      terrace(940, 520, 9, 0.8, 0.62),
      terrace(790, 590, 6, 1, 0.45),
      waterfront,
      group({ transform: 'translate(0 1036) scale(1 -0.6)', opacity: 0.26 }, waterfront),
      rect(570, 638, 1300, 16, studio.tone(0.8)),
      boat(400, 680, 1.1),
      boat(170, 655, 0.7),
    ],
    near: [
      festoon(studio, -90, 60),
      figure &&
        studio.glow(FOCUS_X, 570, 330, 330, palette.light, 0.7) +
          rect(LEFT, 768, SPAN, 140, studio.down(studio.tone(0.9), palette.ink)) +
          figure,
    ],
    air: 'birds',
  };
};
