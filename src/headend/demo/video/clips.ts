import { ARTWORK_VERSION, type Brand, type Look } from '../artwork/recipe';
import { REELS, type Film } from '../films';
import { digest } from '../random';
import type { Station } from '../stations/station';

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
}

function clip(recipe: Omit<Clip, 'assetId'>): Clip {
  return { assetId: `demo-${digest([ARTWORK_VERSION, VIDEO_VERSION, recipe])}`, ...recipe };
}

export function stationClip({ look, brand, radio }: Station): Clip {
  return clip({ look, seed: brand.name, brand, ...(radio && { audioOnly: true }) });
}

export function filmClip({ reel }: Film): Clip {
  return clip({ look: REELS[reel], seed: reel });
}
