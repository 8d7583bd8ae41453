import { ARTWORK_VERSION, type Brand, type Look } from '../artwork/recipe';
import { REELS, type Film } from '../films';
import { digest } from '../random';
import type { Station } from '../stations/station';
import { SLATES, type SlateKind } from './slate';

export type { SlateKind };

/** Raise it when the same clip would move or sound different. */
const VIDEO_VERSION = 1;

/** The shortest loop that the origin takes. The first start's time grows with it. */
export const CLIP_SECONDS = 8;

/** A loop of video: a scene in motion, with a logo in its corner if it is a channel's. */
export interface Clip {
  assetId: string;
  look: Look;
  seed: string;
  brand?: Brand;
  /** Radio has the tune alone. */
  audioOnly?: boolean;
  captions?: Station['captions'];
  /** A picture that stands in for the moving scene. */
  still?: SlateKind | 'close-up' | 'panorama';
}

function clip(recipe: Omit<Clip, 'assetId'>): Clip {
  return { assetId: `demo-${digest([ARTWORK_VERSION, VIDEO_VERSION, recipe])}`, ...recipe };
}

export function stationClip({ look, brand, radio, captions }: Station): Clip {
  return clip({
    look,
    seed: brand.name,
    brand,
    ...(radio && { audioOnly: true }),
    ...(captions && { captions }),
  });
}

export function angleClip({ look, brand }: Station): Clip {
  return clip({ look, seed: brand.name, brand: { ...brand, tag: 'Camera 2' }, still: 'close-up' });
}

export function panoramaClip({ look, brand }: Station): Clip {
  return clip({ look, seed: brand.name, still: 'panorama' });
}

export function slateClip(kind: SlateKind): Clip {
  return clip({ look: SLATES[kind].look, seed: SLATES[kind].words, still: kind });
}

export function filmClip({ reel }: Film): Clip {
  return clip({ look: REELS[reel], seed: reel });
}
