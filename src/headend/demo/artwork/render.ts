import sharp from 'sharp';
import { fitLines, lettering } from './lettering';
import { drawLogo, LOGO_HEIGHT } from './logo';
import { mix } from './palettes';
import type { Brand, Recipe, Typeface } from './recipe';
import { drawScene } from './scene';
import { stillAir } from './sky';
import { FOCUS_X, LEFT, SCENE, SPAN, type Studio } from './studio';
import { at, line, path, rect, svgDocument, type Frame } from './svg';

const USUAL_WIDTHS = {
  backdrop: 1280,
  banner: 1800,
  card: 736,
  ident: 736,
  poster: 600,
  'clean-poster': 600,
  logotype: 640,
  logo: 390,
};

/** A poster is a slice of the scene around its subject, with more ground beneath for the title. */
const POSTER: Frame = { x: FOCUS_X - 340, y: 30, width: 680, height: 1020 };
const CLEAN_POSTER: Frame = { x: FOCUS_X - 300, y: 0, width: 600, height: 900 };
const LOGOTYPE: Frame = { x: 0, y: 0, width: 640, height: 280 };
/** A card is closer in than the backdrop, since it is seen small. */
const CARD: Frame = { x: 90, y: 55, width: 1440, height: 810 };

/** A banner is low, so its subject is drawn smaller, to keep its head in. */
const BANNER_SUBJECT = { 3: 0.82, 4: 0.64 };

/** Sets a title in the middle of `box`, or else in its bottom left corner. */
function title(studio: Studio, text: string, typeface: Typeface, box: Frame, centred: boolean): string {
  const { ink, light, horizon } = studio.palette;
  const { lines, size, lineHeight } = fitLines(text, typeface, box);
  const fill = studio.down('#ffffff', mix(light, horizon, 0.3));
  const foot = box.y + (centred ? (box.height + lines.length * lineHeight) / 2 : box.height);
  const drawn = lines.map((words, index) => {
    const { outline, width } = lettering(words, typeface, size);
    const x = box.x + (centred ? (box.width - width) / 2 : 0);
    const y = foot - (lines.length - 1 - index) * lineHeight;
    const shadow = typeface === 'round' ? line(outline, ink, size / 6) : path(outline, ink, 0.5);
    return { shadow: at(x, y + size / 34, 1, shadow), face: at(x, y, 1, path(outline, fill)) };
  });
  return [...drawn.map(({ shadow }) => shadow), ...drawn.map(({ face }) => face)].join('');
}

function ident(brand: Brand): string {
  const { drawing, width } = drawLogo(brand);
  const scale = 640 / Math.max(width, 300);
  return at(170, 480 - (LOGO_HEIGHT * scale) / 2, scale, drawing);
}

function compose(recipe: Exclude<Recipe, { kind: 'logo' | 'logotype' }>, width: number): Buffer {
  const { studio, layers } = drawScene(recipe, recipe.kind === 'banner' ? BANNER_SUBJECT[recipe.across] : 1);
  const { ink } = studio.palette;
  const air = stillAir(studio, layers.air);
  const picture = (frame: Frame, ...overlay: string[]): Buffer =>
    svgDocument(
      frame,
      width,
      studio.definitions(),
      ...layers.far,
      ...layers.middle,
      ...layers.near,
      air,
      ...overlay,
    );
  switch (recipe.kind) {
    case 'backdrop':
      return picture(SCENE);
    case 'clean-poster':
      return picture(CLEAN_POSTER);
    case 'card': {
      const box = { x: 165, y: 405, width: 700, height: 370 };
      return picture(
        CARD,
        studio.glow(340, 700, 1150, 700, ink, 1) + studio.glow(520, 640, 640, 380, ink, 0.45),
        title(studio, recipe.title, recipe.typeface, box, false),
      );
    }
    case 'banner': {
      // The scene's whole width, from above the subject's head to its feet. The app sets its words on the left.
      const height = SPAN / recipe.across;
      const frame = { x: LEFT, y: 540 - height / 2, width: SPAN, height };
      const shade = studio.gradient('across', [0, ink, 0.85], [0.45, ink, 0.55], [1, ink, 0]);
      return picture(frame, rect(LEFT, frame.y, 1250, height, shade));
    }
    case 'ident':
      return picture(
        CARD,
        rect(0, 0, 1100, 900, studio.gradient('across', [0, ink, 0.92], [0.55, ink, 0.7], [1, ink, 0])),
        ident(recipe.brand),
      );
    case 'poster': {
      const box = { x: POSTER.x + 50, y: 735, width: POSTER.width - 100, height: 240 };
      const dusk = rect(
        POSTER.x,
        660,
        POSTER.width,
        400,
        studio.gradient('down', [0, ink, 0], [0.58, ink, 1]),
      );
      return picture(POSTER, dusk, title(studio, recipe.title, recipe.typeface, box, true));
    }
  }
}

/** A title's lettering alone, in white, to lay over a clean picture. */
function logotype(text: string, typeface: Typeface, width: number): Buffer {
  const { lines, size, lineHeight } = fitLines(text, typeface, { width: 620, height: 210 });
  const foot = LOGOTYPE.height - size * 0.28;
  const drawn = lines.map((words, index) =>
    at(
      10,
      foot - (lines.length - 1 - index) * lineHeight,
      1,
      path(lettering(words, typeface, size).outline, '#ffffff'),
    ),
  );
  return svgDocument(LOGOTYPE, width, ...drawn);
}

function isRecipe(value: unknown): value is Recipe {
  return (
    typeof value === 'object' &&
    value !== null &&
    'kind' in value &&
    Object.hasOwn(USUAL_WIDTHS, String(value.kind))
  );
}

/** Draws a recipe that the demo stored, as a PNG. Only logos and logotypes have transparency. */
export async function renderArtwork(recipe: unknown, width?: number): Promise<Buffer> {
  if (!isRecipe(recipe)) throw new Error(`Not a recipe for artwork: ${JSON.stringify(recipe)}`);
  const pixels = width ?? USUAL_WIDTHS[recipe.kind];
  if (recipe.kind === 'logotype')
    return sharp(logotype(recipe.title, recipe.typeface, pixels))
      .png()
      .toBuffer();
  if (recipe.kind === 'logo') {
    const logo = drawLogo(recipe.brand);
    return sharp(svgDocument({ x: 0, y: 0, width: logo.width, height: LOGO_HEIGHT }, pixels, logo.drawing))
      .png()
      .toBuffer();
  }
  // The image service encodes it afresh, so compressing it here would be wasted time.
  return sharp(compose(recipe, pixels)).removeAlpha().png({ compressionLevel: 0 }).toBuffer();
}
