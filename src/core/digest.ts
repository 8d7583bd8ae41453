/** A short fingerprint of a text (FNV-1a and its length). It shows damage and difference, not forgery. */
export function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) {
    hash ^= text.charCodeAt(i);
    hash = (hash + (hash << 1) + (hash << 4) + (hash << 7) + (hash << 8) + (hash << 24)) | 0;
  }
  return (hash >>> 0).toString(36) + text.length.toString(36);
}
