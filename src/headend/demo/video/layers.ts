import sharp from 'sharp';
import { drawLogo, LOGO_HEIGHT } from '../artwork/logo';
import type { Brand } from '../artwork/recipe';
import { drawScene } from '../artwork/scene';
import { FOCUS_X, LEFT, SCENE, SPAN, type Studio } from '../artwork/studio';
import { at, rounded, svgDocument, type Frame } from '../artwork/svg';
import { DRIFTS, drawAir, PICTURE } from './air';
import { CLIP_SECONDS, type Clip } from './clips';
import { drawPanorama } from './panorama';
import { drawSlate } from './slate';

/** Raw RGBA pixels. `x` and `y` say where they lie at time `t`, in ffmpeg's expressions. */
export interface VideoLayer {
  pixels: Buffer;
  width: number;
  height: number;
  x: string;
  y: string;
}

const PIXELS_A_UNIT = PICTURE.width / SCENE.width;
const SWAY_PIXELS = { middle: 50, near: 114 };
/** The sway leans left by this share, to keep the subject out from under the logo. */
const LEAN = 0.4;
const SAFE_MARGIN = 0.05;
const LOGO_SCALE = 0.56;
const CLOSE_UP: Frame = { x: FOCUS_X - 380, y: 200, width: 720, height: 405 };

/** Cuts off the empty rows above and below, since blending is most of a frame's cost. */
async function paint(svg: Buffer, x: string, y = '0'): Promise<VideoLayer> {
  const { data, info } = await sharp(svg).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  // Colour is kept for pairs of rows, so they are cut in pairs.
  const pair = info.width * 4 * 2;
  const empty = Buffer.alloc(pair);
  const isEmpty = (index: number): boolean => empty.equals(data.subarray(index * pair, (index + 1) * pair));
  let [first, end] = [0, Math.floor(info.height / 2)];
  while (first < end - 1 && isEmpty(first)) first++;
  while (first < end - 1 && isEmpty(end - 1)) end--;
  const pixels = data.subarray(first * pair, end * pair);
  return { pixels, width: info.width, height: (end - first) * 2, x, y: `${y}+${first * 2}` };
}

function logoLayer(studio: Studio, brand: Brand): Promise<VideoLayer> {
  const logo = drawLogo(brand);
  const plate: Frame = { x: 0, y: 0, width: 2 * Math.ceil((logo.width * LOGO_SCALE) / 2) + 32, height: 84 };
  const svg = svgDocument(
    plate,
    plate.width,
    rounded(0, 0, plate.width, plate.height, 16, studio.palette.ink, 0.78),
    at(16, (plate.height - LOGO_HEIGHT * LOGO_SCALE) / 2, LOGO_SCALE, logo.drawing),
  );
  return paint(
    svg,
    String(PICTURE.width * (1 - SAFE_MARGIN) - plate.width),
    String(PICTURE.height * SAFE_MARGIN),
  );
}

/** A clip's layers, from the back. Every motion comes full circle in one loop. */
export function paintLayers(clip: Clip): Promise<VideoLayer[]> {
  const { still } = clip;
  if (still && still !== 'close-up' && still !== 'panorama')
    return Promise.all([paint(drawSlate(still), '0')]);
  const { studio, layers } = drawScene(clip);
  const air = drawAir(studio, layers.air);
  const gradients = studio.definitions();

  const swaying = (depth: keyof typeof SWAY_PIXELS): Promise<VideoLayer> =>
    paint(
      svgDocument({ ...SCENE, x: LEFT, width: SPAN }, SPAN * PIXELS_A_UNIT, gradients, ...layers[depth]),
      `${LEFT * PIXELS_A_UNIT}+${SWAY_PIXELS[depth]}*(sin(2*PI*t/${CLIP_SECONDS})-${LEAN})`,
    );

  // Two copies of the air lie end to end, and jump back by one copy whenever they have moved that far.
  const { across = 0, down = 0 } = DRIFTS[layers.air];
  const [dx, dy] = across ? [PICTURE.width, 0] : [0, PICTURE.height];
  const sheet = { x: 0, y: 0, width: PICTURE.width + dx, height: PICTURE.height + dy };
  const travel = (laps: number, length: number): string => `${length}*(mod(${laps}*t/${CLIP_SECONDS},1)-1)`;

  const closeUp = (): Buffer =>
    svgDocument(CLOSE_UP, PICTURE.width, gradients, ...layers.far, ...layers.middle, ...layers.near);
  const scenery = still
    ? [paint(still === 'panorama' ? drawPanorama(clip) : closeUp(), '0')]
    : [
        paint(svgDocument(SCENE, PICTURE.width, gradients, ...layers.far), '0'),
        swaying('middle'),
        swaying('near'),
      ];

  return Promise.all([
    ...scenery,
    paint(
      svgDocument(sheet, sheet.width, gradients, air, at(dx, dy, 1, air)),
      travel(across, dx),
      travel(down, dy),
    ),
    ...(clip.brand ? [logoLayer(studio, clip.brand)] : []),
  ]);
}
