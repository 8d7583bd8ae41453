import { ARTWORK_VERSION, type Brand, type Look } from '../artwork/recipe';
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

/** All that is on demand shares these scenes as its video, which keeps the first start short. */
const REELS = {
  sea: ['sea', 'dusk', 'sailboat'],
  space: ['space', 'cobalt', 'rocket'],
  city: ['city', 'night'],
  mountains: ['peaks', 'ice'],
} satisfies Record<string, Look>;

export type Reel = keyof typeof REELS;

export function reelClip(reel: Reel): Clip {
  return clip({ look: REELS[reel], seed: reel });
}

export const REEL_CLIPS = (Object.keys(REELS) as Reel[]).map(reelClip);

/** The reel that is most like a title's pictures. */
export function reelFor([setting]: Look): Reel {
  if (['sea', 'coast', 'reef'].includes(setting)) return 'sea';
  if (['space', 'desert'].includes(setting)) return 'space';
  return ['peaks', 'arctic', 'forest', 'hills', 'meadow', 'canyon', 'savanna'].includes(setting)
    ? 'mountains'
    : 'city';
}
