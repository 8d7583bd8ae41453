import { Random } from '../random';
import { mix, type Palette } from './palettes';
import { element, ellipse } from './svg';

/** A scene is 1600 by 900, and is drawn wider than that so that video can pan across it. */
export const SCENE = { x: 0, y: 0, width: 1600, height: 900 };
export const LEFT = -200;
export const RIGHT = 1800;
export const SPAN = RIGHT - LEFT;
/** Where the subject stands: right of centre, clear of the lettering and of the app's own text. */
export const FOCUS_X = 1130;

/** What drifts through the air of a scene's video. */
export type Air = 'birds' | 'snow' | 'rain' | 'motes' | 'bubbles' | 'confetti';

/** A scene by distance. In video the nearer layers move further. */
export interface Layers {
  far: string[];
  middle: string[];
  near: string[];
  air: Air;
}

/** Draws the scene's subject, if it has one, standing on a point. */
export type PlaceSubject = (y: number, scale?: number) => string;
export type Setting = (studio: Studio, subject: PlaceSubject) => Layers;
/** Draws a thing about 100 high that stands on the origin. Parts with no fill are in silhouette. */
export type Subject = (studio: Studio) => string;

type Stop = [offset: number, colour: string, opacity?: number];

/** What one picture is drawn with: its colours, its chance, and the gradients defined so far. */
export class Studio {
  readonly random: Random;
  private readonly ids = new Map<string, string>();
  private readonly defined: string[] = [];

  constructor(
    readonly palette: Palette,
    seed: string,
  ) {
    this.random = new Random(seed);
  }

  /** The colour of land through haze: 0 is as far as the horizon, 1 is close by. */
  tone(nearness: number): string {
    const { horizon, sky, shade, ink } = this.palette;
    if (nearness < 0.5) return mix(mix(horizon, sky, 0.3), shade, nearness * 2);
    return mix(shade, ink, nearness * 2 - 1);
  }

  /** A fill that runs down a shape, evenly through some colours. */
  down(...colours: string[]): string {
    return this.gradient(
      'down',
      ...colours.map((colour, index): Stop => [index / (colours.length - 1), colour]),
    );
  }

  /** A fill that runs down a shape, from one opacity of a colour to another. */
  fade(colour: string, top: number, bottom: number): string {
    return this.gradient('down', [0, colour, top], [1, colour, bottom]);
  }

  /** A fill that makes a shape look round, lit from its upper left. */
  ball(colour: string): string {
    const { light, ink } = this.palette;
    return this.gradient('ball', [0, mix(colour, light, 0.45)], [0.45, colour], [1, mix(colour, ink, 0.6)]);
  }

  gradient(kind: 'down' | 'across' | 'outward' | 'ball', ...stops: Stop[]): string {
    const children = stops.map(([offset, colour, opacity]) =>
      element('stop', { offset, 'stop-color': colour, 'stop-opacity': opacity }),
    );
    if (kind === 'outward') return this.define('radialGradient', {}, ...children);
    if (kind === 'ball') return this.define('radialGradient', { cx: 0.32, cy: 0.28, r: 0.85 }, ...children);
    return this.define('linearGradient', kind === 'down' ? { x2: 0, y2: 1 } : {}, ...children);
  }

  /** Soft light. A gradient stands in for a blur, which would cost far more. */
  glow(x: number, y: number, rx: number, ry: number, colour: string, strength: number): string {
    const falloff = [1, 0.62, 0.3, 0.11, 0.03, 0].map((opacity, index): Stop => [index / 5, colour, opacity]);
    return ellipse(x, y, rx, ry, this.gradient('outward', ...falloff), strength);
  }

  clipped(outline: string, ...children: string[]): string {
    return element('g', { 'clip-path': this.define('clipPath', {}, outline) }, ...children);
  }

  /** Goes into the document once everything has been drawn. */
  definitions(): string {
    return element('defs', {}, ...this.defined);
  }

  private define(name: string, attributes: Record<string, number>, ...children: string[]): string {
    const key = element(name, attributes, ...children);
    if (!this.ids.has(key)) {
      const id = `d${this.ids.size}`;
      this.ids.set(key, id);
      this.defined.push(element(name, { id, ...attributes }, ...children));
    }
    return `url(#${this.ids.get(key)})`;
  }
}
