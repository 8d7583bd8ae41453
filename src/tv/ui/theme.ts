import file from '../../../settings.json';
import type { Settings } from '../runtime/settings';

type Look = Settings['theme'];
export type Colour = keyof Look['colours'];
export type Size = keyof Look['sizes'];

/** The design's own size. The stage scales it to the screen. */
export const SCREEN = { w: 1920, h: 1080 };
/** Text and controls stay inside these, since a set may crop 5% of each edge. */
export const SAFE = { left: 96, right: 1824, top: 54, bottom: 1026 };
/** Where a screen's content starts, beside the closed menu. */
export const CONTENT_X = 200;

const BUILT_IN: Look = file.appSettings.theme;

/** Set once, before any template is built. */
export const theme = { ...BUILT_IN, lowPower: false };

/** The theme's colours as `0xrrggbb`. Every cell asks for several at each draw, so they are parsed once. */
const rgb = {} as Record<Colour, number>;

export function applyTheme({ theme: look, lowPower }: Settings): void {
  Object.assign(theme, look, { lowPower });
  for (const name of Object.keys(BUILT_IN.colours) as Colour[]) {
    const written = /^#[0-9a-f]{6}$/i.test(look.colours[name]) ? look.colours[name] : BUILT_IN.colours[name];
    rgb[name] = parseInt(written.slice(1), 16);
  }
}

/** Lightning's `0xaarrggbb`. */
export function colour(name: Colour, opacity = 1): number {
  return Math.round(opacity * 255) * 0x1000000 + rgb[name];
}

const STAND_INS = [0xff2f4b8f, 0xff1f6670, 0xff5b3a8c, 0xff8a3a55, 0xff2d6a4f, 0xff85502a, 0xff3d3f99];

/** The ground that stands in for a missing picture. A name always gets the same one. */
export function standInColour(name: string): number {
  let sum = 0;
  for (let i = 0; i < name.length; i++) sum += name.charCodeAt(i);
  return STAND_INS[sum % STAND_INS.length]!;
}
