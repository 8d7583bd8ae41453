import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse, type Font } from 'opentype.js';
import { PACKAGE_ROOT } from '../../headend';

interface Face {
  file: () => string;
  capitals: boolean;
  /** Added between letters, and the distance between lines, as shares of the size. */
  tracking: number;
  leading: number;
}

const fontsource = (family: string, style: string) => (): string =>
  require.resolve(`@fontsource/${family}/files/${family}-latin-${style}.woff`);

const FACES = {
  sans: {
    file: () => join(PACKAGE_ROOT, 'static/fonts/Manrope-ExtraBold.ttf'),
    capitals: false,
    tracking: -0.02,
    leading: 1.04,
  },
  block: { file: fontsource('bebas-neue', '400-normal'), capitals: true, tracking: 0.02, leading: 0.88 },
  classic: { file: fontsource('cinzel', '700-normal'), capitals: false, tracking: 0.02, leading: 1 },
  round: { file: fontsource('fredoka', '600-normal'), capitals: false, tracking: 0, leading: 0.98 },
  tech: { file: fontsource('orbitron', '800-normal'), capitals: true, tracking: 0.04, leading: 1.08 },
  serif: { file: fontsource('playfair-display', '800-normal'), capitals: false, tracking: 0, leading: 1.02 },
  italic: { file: fontsource('playfair-display', '700-italic'), capitals: false, tracking: 0, leading: 1.02 },
} satisfies Record<string, Face>;

export type Typeface = keyof typeof FACES;

const fonts = new Map<Typeface, Font>();

function fontOf(typeface: Typeface): Font {
  if (!fonts.has(typeface))
    fonts.set(typeface, parse(new Uint8Array(readFileSync(FACES[typeface].file())).buffer));
  return fonts.get(typeface)!;
}

export interface Lettering {
  /** Path data, starting on the baseline at the origin. As outlines, it needs no font on the machine. */
  outline: string;
  width: number;
}

export function lettering(
  text: string,
  typeface: Typeface,
  size: number,
  tracking = FACES[typeface].tracking,
): Lettering {
  const font = fontOf(typeface);
  const shown = FACES[typeface].capitals ? text.toUpperCase() : text;
  const options = { letterSpacing: tracking };
  return {
    outline: font.getPath(shown, 0, 0, size, options).toPathData(2),
    width: font.getAdvanceWidth(shown, size, options) - tracking * size,
  };
}

/** Every way to break words into `count` lines. */
function breaks(words: string[], count: number): string[][] {
  if (count === 1) return [[words.join(' ')]];
  return words
    .slice(1)
    .flatMap((_, index) =>
      breaks(words.slice(index + 1), count - 1).map((rest) => [words.slice(0, index + 1).join(' '), ...rest]),
    );
}

/** Breaks a title into lines that fit a box, weighing large letters against few and even lines. */
export function fitLines(
  text: string,
  typeface: Typeface,
  box: { width: number; height: number },
): { lines: string[]; size: number; lineHeight: number } {
  const { leading } = FACES[typeface];
  const layouts = [1, 2, 3]
    .flatMap((count) => breaks(text.split(' '), count))
    .map((lines) => {
      const widths = lines.map((line) => lettering(line, typeface, 1).width);
      const widest = Math.max(...widths);
      const evenness = Math.min(...widths) / widest;
      const size = Math.min(box.width / widest, box.height / (leading * Math.max(lines.length, 1.7)));
      return { lines, size, lineHeight: size * leading, merit: size * 0.92 ** lines.length * (4 + evenness) };
    });
  return layouts.reduce((best, layout) => (layout.merit > best.merit ? layout : best));
}
