/** Lightning reads each canvas out before it uploads it, because Tizen is known to garble a direct upload. */
export function uploadsCanvasSoundly(): boolean {
  return !/Tizen/.test(navigator.userAgent);
}
