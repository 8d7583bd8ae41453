/** The page under the app: a `<video>` with the canvas over it, both fitted to the window at 16:9. */
import type { Lightning } from '@lightningjs/sdk';
import { SCREEN } from './theme';

const FIT = 'position:absolute;left:0;top:0;width:100%;height:100%;object-fit:contain;';

/** The part of the window that the canvas fills. */
const FRAME =
  'position:absolute;left:0;top:0;right:0;bottom:0;margin:auto;z-index:1;' +
  'width:100vw;height:56.25vw;max-width:177.78vh;max-height:100vh';

export interface Box {
  x: number;
  y: number;
  w: number;
  h: number;
}

export const FULL_SCREEN: Box = { x: 0, y: 0, ...SCREEN };

export class VideoSurface {
  readonly video = document.createElement('video');
  private box = FULL_SCREEN;

  constructor() {
    const frame = document.createElement('div');
    frame.style.cssText = FRAME;
    this.video.style.cssText = FIT;
    this.video.setAttribute('playsinline', '');
    document.body.appendChild(frame).appendChild(this.video);
  }

  /** By position and size, not by a transform, which a TV's video plane may not follow. */
  place(box: Box): void {
    if (box === this.box) return;
    this.box = box;
    const { style } = this.video;
    style.left = `${(100 * box.x) / SCREEN.w}%`;
    style.top = `${(100 * box.y) / SCREEN.h}%`;
    style.width = `${(100 * box.w) / SCREEN.w}%`;
    style.height = `${(100 * box.h) / SCREEN.h}%`;
  }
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
