/** The still pictures that stand in for a channel. The app writes its own message below their middle. */
import { lettering } from '../artwork/lettering';
import type { Look } from '../artwork/recipe';
import { drawScene } from '../artwork/scene';
import { stillAir } from '../artwork/sky';
import { SCENE } from '../artwork/studio';
import { at, path, rect, rounded, svgDocument } from '../artwork/svg';
import { PICTURE } from './air';

export const SLATES = {
  blackout: { look: ['coast', 'storm', 'lighthouse'], kicker: 'BLACKOUT', words: 'Not showing here' },
  preSlate: { look: ['peaks', 'dawn'], kicker: 'LIVE EVENT', words: 'Starting soon' },
  postSlate: { look: ['city', 'dusk'], kicker: 'LIVE EVENT', words: 'Thanks for watching' },
} satisfies Record<string, { look: Look; kicker: string; words: string }>;

export type SlateKind = keyof typeof SLATES;

const MARGIN = 130;

export function drawSlate(kind: SlateKind): Buffer {
  const { look, kicker, words } = SLATES[kind];
  const { studio, layers } = drawScene({ look, seed: kind });
  const { ink, accent, light } = studio.palette;
  const drawing = [
    ...layers.far,
    ...layers.middle,
    ...layers.near,
    stillAir(studio, layers.air),
    rect(0, 0, SCENE.width, SCENE.height, studio.gradient('across', [0, ink, 0.85], [1, ink, 0.15])),
    rounded(MARGIN, 128, 64, 8, 4, accent),
    at(MARGIN + 88, 143, 1, path(lettering(kicker, 'sans', 30, 0.24).outline, light)),
    at(MARGIN - 4, 262, 1, path(lettering(words, 'sans', 104).outline, '#fff')),
  ];
  return svgDocument(SCENE, PICTURE.width, studio.definitions(), ...drawing);
}
