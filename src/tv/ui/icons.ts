import type { Lightning } from '@lightningjs/sdk';
import { shape } from './shapes';

/** SVG paths on a 24-unit grid, drawn as lines. A template's `icon` property picks one. */
const LINES = new Map([
  ['home', 'M3.5 11 12 3.5l8.5 7.5v9.5h-6v-6h-5v6h-6z'],
  ['guide', 'M3 4h18v16H3zM3 9.3h18M3 14.7h18M9 4v5.3M15 9.3v5.4M11 14.7V20'],
  ['live', 'M2.5 7h19v13h-19zM8 2.5 12 7l4-4.5M10.3 11v5l4.2-2.5z'],
  ['films', 'M3 3.5h18v17H3zM7.5 3.5v17M16.5 3.5v17M3 9h4.5M3 15h4.5M16.5 9H21M16.5 15H21'],
  [
    'sport',
    'M7 3.5h10V9a5 5 0 0 1-10 0zM7 5.5H3.5c0 3.5 1.5 5 3.8 5.3M17 5.5h3.5c0 3.5-1.5 5-3.8 5.3M12 14v6.5M8 20.5h8',
  ],
  ['kids', 'M12 3a9 9 0 1 0 .01 0zM8 14c2 3.4 6 3.4 8 0M9 9v1M15 9v1'],
  [
    'settings',
    'M3 6h9M17 6h4M3 12h3M11 12h10M3 18h11M19 18h2M14.5 3.5a2.5 2.5 0 1 0 .01 0zM8.5 9.5a2.5 2.5 0 1 0 .01 0zM16.5 15.5a2.5 2.5 0 1 0 .01 0z',
  ],
  ['search', 'M10.5 3.5a7 7 0 1 0 .01 0zM15.7 15.7l5 5'],
  ['lock', 'M5.5 10.5h13v10h-13zM8 10.5V7.5a4 4 0 0 1 8 0v3M12 14.5v2'],
  ['pin', 'M12 3l7.5 2.8v6c0 4.4-3 7.6-7.5 9.2-4.5-1.6-7.5-4.8-7.5-9.2v-6zM12 8v4.5M12 15.5v.5'],
  ['unlocked', 'M3 10.5h13v10H3zM13 10.5V7a4 4 0 0 1 8 0v1.5M9.5 14.5v2'],
  ['playing', 'M6 4.5v15l13-7.5zM7.5 7.5v9l8-4.5zM9 10v4l3.5-2z'],
  ['bell', 'M4.5 17.5 6.5 14.5V10a5.5 5.5 0 0 1 11 0v4.5l2 3zM10 20.5h4'],
  ['star', 'M12 3.2l2.7 5.7 6.2.8-4.6 4.3 1.2 6.2-5.5-3-5.5 3 1.2-6.2-4.6-4.3 6.2-.8z'],
  ['radio', 'M4 10v4M8 6v12M12 3v18M16 7.5v9M20 10.5v3'],
  ['replay', 'M5.2 14a7.2 7.2 0 1 0 1.3-6.6M5.5 3.5V8H10'],
  ['series', 'M3 9h18v11.5H3zM5 6h14M7.5 3h9M10.3 12.3v5l4.2-2.5z'],
  ['store', 'M5 8h14l1 12.5H4zM8.5 11V7a3.5 3.5 0 0 1 7 0v4'],
  ['more', 'M9 5l7 7-7 7'],
  ['letters', 'M2 17.5 6.5 6.5l4.5 11M3.6 14h5.8M14.5 6.5h7l-7 11h7'],
  ['tick', 'M4.5 12.5l5 5 10-11'],
  ['page', 'M3.5 3.5h7v7h-7zM13.5 3.5h7v7h-7zM3.5 13.5h7v7h-7zM13.5 13.5h7v7h-7z'],
]);
const BRAND_MARK =
  'M5 3h14a5 5 0 0 1 5 5v8a5 5 0 0 1-5 5H5a5 5 0 0 1-5-5V8a5 5 0 0 1 5-5zM9.3 7.5v9l7.5-4.5z';

/** An unknown name gets the icon of a plain page. */
export function icon(name: string, size: number): Lightning.Texture.SettingsLoose {
  const known = LINES.has(name) ? name : 'page';
  return shape(`icon ${known}`, size, size, (context) => {
    context.scale(size / 24, size / 24);
    context.lineWidth = 1.8;
    context.lineCap = context.lineJoin = 'round';
    context.stroke(new Path2D(LINES.get(known)));
  });
}

export function brandMark(size: number): Lightning.Texture.SettingsLoose {
  return shape('brand', size, size, (context) => {
    context.scale(size / 24, size / 24);
    context.fill(new Path2D(BRAND_MARK), 'evenodd');
  });
}
