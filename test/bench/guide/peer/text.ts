import { theme, type Size } from '../../../../src/tv/ui/theme';

export const FONTS = { regular: 'PeerRegular', bold: 'PeerBold' };

/** Lightning's own text, which is lighter than the library's TextBox. */
export function textStyle(size: Size, weight: keyof typeof FONTS = 'regular', maxLines = 1) {
  const fontSize = theme.sizes[size];
  const lineHeight = Math.round(fontSize * (size === 'body' ? 1.4 : 1.15));
  return { fontFace: FONTS[weight], fontSize, lineHeight, maxLines, maxLinesSuffix: '…' };
}

/** A picture's address at the size at which it is drawn, as the app asks for it. */
export function sized(address: string, w: number, h: number, precision: number) {
  return address
    .replace('{w}', `${Math.round(w * precision)}`)
    .replace('{h}', `${Math.round(h * precision)}`);
}
