/** Textures drawn on a canvas, once each. They are white, so that an element's colour tints them. */
import { Lightning } from '@lightningjs/sdk';
import { frames } from './frames';

type Paint = (context: CanvasRenderingContext2D) => void;

export function shape(name: string, w: number, h: number, paint: Paint): Lightning.Texture.SettingsLoose {
  return Lightning.Tools.getCanvasTexture((done) => {
    const canvas = document.createElement('canvas');
    canvas.width = w;
    canvas.height = h;
    const context = canvas.getContext('2d')!;
    context.fillStyle = context.strokeStyle = '#fff';
    paint(context);
    done(null, canvas);
    // Lightning may queue the upload for a later frame.
    frames.wake();
  }, `${name} ${w}x${h}`);
}

function roundedPath(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  w: number,
  h: number,
  r: number,
): void {
  context.beginPath();
  context.moveTo(x + r, y);
  context.arcTo(x + w, y, x + w, y + h, r);
  context.arcTo(x + w, y + h, x, y + h, r);
  context.arcTo(x, y + h, x, y, r);
  context.arcTo(x, y, x + w, y, r);
  context.closePath();
}

export function roundedBox(w: number, h: number, radius: number): Lightning.Texture.SettingsLoose {
  return shape(`box ${radius}`, w, h, (context) => {
    roundedPath(context, 0, 0, w, h, radius);
    context.fill();
  });
}

export function outline(
  w: number,
  h: number,
  radius: number,
  width: number,
): Lightning.Texture.SettingsLoose {
  return shape(`outline ${radius} ${width}`, w, h, (context) => {
    context.lineWidth = width;
    roundedPath(context, width / 2, width / 2, w - width, h - width, radius - width / 2);
    context.stroke();
  });
}

/** Opaque at the left and bottom edges, clearing towards the top right. It is small: stretch it. */
export function veil(): Lightning.Texture.SettingsLoose {
  const size = 128;
  return shape('veil', size, size, (context) => {
    const fromLeft = context.createLinearGradient(size * 0.08, 0, size * 0.74, 0);
    const fromBottom = context.createLinearGradient(0, size - 2, 0, size * 0.4);
    for (const gradient of [fromLeft, fromBottom]) {
      for (let step = 0; step <= 10; step++) {
        gradient.addColorStop(step / 10, `rgba(255,255,255,${(1 + Math.cos((Math.PI * step) / 10)) / 2})`);
      }
      context.fillStyle = gradient;
      context.fillRect(0, 0, size, size);
    }
  });
}

/** The foot of a rounded box, clear at its top, under words that lie on a picture. */
export function scrim(w: number, h: number, radius: number): Lightning.Texture.SettingsLoose {
  return shape(`scrim ${radius}`, w, h, (context) => {
    const gradient = context.createLinearGradient(0, 0, 0, h);
    [0, 0.2, 0.62, 0.84, 0.92].forEach((opacity, step) =>
      gradient.addColorStop(step / 4, `rgba(255,255,255,${opacity})`),
    );
    context.fillStyle = gradient;
    roundedPath(context, 0, -radius, w, h + radius, radius);
    context.fill();
  });
}
