/** The page under the app: a `<video>` with the canvas over it, both fitted to the window at 16:9. */
import type { Lightning } from '@lightningjs/sdk';
import { SCREEN } from './theme';

const FIT = 'position:absolute;left:0;top:0;width:100%;height:100%;object-fit:contain;';

export function createVideo(): HTMLVideoElement {
  const video = document.createElement('video');
  video.style.cssText = `${FIT}z-index:1`;
  video.setAttribute('playsinline', '');
  return document.body.appendChild(video);
}

/** @param resolution `720` or `1080`; anything else takes the one that suits the screen */
export function stageOptions(resolution: string, screenHeight: number): Partial<Lightning.Stage.Options> {
  const small = resolution === '720' || (resolution !== '1080' && screenHeight <= 720);
  const precision = small ? 720 / SCREEN.h : 1;
  const canvas = document.createElement('canvas');
  canvas.style.cssText = `${FIT}z-index:2`;
  return {
    canvas,
    precision,
    w: Math.round(SCREEN.w * precision),
    h: Math.round(SCREEN.h * precision),
    // Lightning's "sharp" text has jagged edges once a focused tile is scaled.
    fontSharp: false,
  };
}
