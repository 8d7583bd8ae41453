/** A round theatre seen from its middle, as an equirectangular picture: x is the bearing, and y the elevation. */
import { lettering } from '../artwork/lettering';
import { mix } from '../artwork/palettes';
import type { SceneRecipe } from '../artwork/recipe';
import { drawScene } from '../artwork/scene';
import { SCENE, type Studio } from '../artwork/studio';
import { at, ellipse, group, line, path, rect, rounded, svgDocument, through, times } from '../artwork/svg';
import type { Point } from '../artwork/svg';
import { PICTURE } from './air';

const { width, height } = PICTURE;
const ACROSS = width / 360;
const DOWN = height / 180;
const STAGE_DEGREES = 96;
const BEARINGS = { LEFT: -90, RIGHT: 90, BEHIND: 180 };

const point = (bearing: number, elevation: number): Point => [
  width / 2 + bearing * ACROSS,
  height / 2 - elevation * DOWN,
];

/** The circle of sky or floor that is `size` degrees across. It is drawn wider the nearer it is to a pole. */
function spot(bearing: number, elevation: number, size: number, fill: string, opacity?: number): string {
  const widening = 1 / Math.cos((elevation * Math.PI) / 180);
  return ellipse(
    ...point(bearing, elevation),
    (size / 2) * ACROSS * widening,
    (size / 2) * DOWN,
    fill,
    opacity,
  );
}

/** The picture's two edges meet, so what stands on one stands on both. */
const around = (count: number, draw: (bearing: number, index: number) => string): string =>
  times(count + 1, (index) => draw(-180 + (360 * index) / count, index % count));

function band(top: number, bottom: number, fill: string): string {
  return rect(0, point(0, top)[1], width, (top - bottom) * DOWN, fill);
}

function house(studio: Studio): string {
  const { ink, shade, sky, horizon, light, accent } = studio.palette;
  const lamp = studio.gradient('outward', [0, light], [0.25, accent, 0.7], [1, accent, 0]);
  const audience = (elevation: number, count: number, colour: string): string =>
    around(count, (bearing) => {
      const size = 190 / count;
      return (
        spot(bearing, elevation, size, colour) + spot(bearing, elevation - size * 1.2, size * 1.8, colour)
      );
    });
  return [
    band(90, 34, studio.down(ink, shade)),
    around(24, (bearing) => line(through([point(bearing, 90), point(bearing, 34)]), horizon, 2, 0.25)),
    around(12, (bearing) => spot(bearing, 56, 12, lamp)),
    band(34, -20, studio.down(shade, sky, shade)),
    around(16, (bearing) => rounded(...point(bearing + 2.5, 29), 17.5 * ACROSS, 17 * DOWN, 24, ink, 0.7)),
    around(16, (bearing) => spot(bearing, 22, 9, lamp)),
    ...[34, 10].map((elevation) => band(elevation, elevation - 1.2, accent)),
    band(-20, -90, studio.down(shade, ink)),
    audience(-10, 72, mix(shade, ink, 0.45)),
    audience(-19, 40, mix(shade, ink, 0.7)),
    band(-30, -90, studio.fade(ink, 0.2, 1)),
    audience(-36, 16, ink),
  ].join('');
}

function sign(words: string, bearing: number, colour: string): string {
  const lettered = lettering(words, 'sans', 17, 0.2);
  const [x, y] = point(bearing, 0.5);
  return at(x - lettered.width / 2, y, 1, path(lettered.outline, colour));
}

export function drawPanorama(recipe: SceneRecipe): Buffer {
  const { studio, layers } = drawScene(recipe);
  const { light, accent } = studio.palette;
  const scale = (STAGE_DEGREES * ACROSS) / SCENE.width;
  const stretch = (DOWN / ACROSS) * scale;
  const [left, top] = point(-STAGE_DEGREES / 2, 36);
  const scene = studio.clipped(
    rect(0, 0, SCENE.width, SCENE.height),
    ...layers.far,
    ...layers.middle,
    ...layers.near,
  );
  const drawing = [
    house(studio),
    ...Object.entries(BEARINGS).map(([words, bearing]) => sign(words, bearing, light)),
    sign('BEHIND', -BEARINGS.BEHIND, light),
    rect(left - 4, top - 4, SCENE.width * scale + 8, SCENE.height * stretch + 8, accent),
    group({ transform: `translate(${left} ${top}) scale(${scale} ${stretch})` }, scene),
  ];
  return svgDocument({ x: 0, y: 0, width, height }, width, studio.definitions(), ...drawing);
}
