const HIDDEN = '***';
const FILE_NAME = /^([\w.-]*?)((?:\.(?:m3u8?|mpd|xml|xmltv|php|gz|xz|zip|ts|mp[34]|png|jpe?g|txt))+)$/i;
const PLAIN_STEM = /^(\d{1,3}|index|master|manifest|playlist|list|channels|tv|guide|epg|xmltv|get)$/i;
const TOKEN_LIKE = /(?=[a-z]*\d)[a-z\d]{12}/i;
/** A password with a raw `/`, `?` or `#` in it, which a URL parser takes for a port and a path. */
const BROKEN_USERINFO = /^[^/]*\/\/[^/@]*:[^/?#@]*[/?#][^@=]*@/;

function redactPath(pathname: string): string {
  const segments = pathname.split('/').filter(Boolean);
  if (segments.length === 0) return pathname;
  const [, stem = '', extension = ''] = FILE_NAME.exec(segments.pop()!) ?? [];
  const harmless = segments.length === 0 ? stem !== '' && !TOKEN_LIKE.test(stem) : PLAIN_STEM.test(stem);
  return `${segments.length > 0 ? `/${HIDDEN}` : ''}/${harmless ? stem : HIDDEN}${extension}`;
}

/**
 * An address as it may be shown or logged. Providers put passwords in the user part, the query and the
 * path (`/live/name/password/1.ts`), so only the host and a harmless file name are kept.
 */
export function redact(url: string | URL): string {
  const text = String(url).split('|')[0]!.trim();
  if (!URL.canParse(text) || BROKEN_USERINFO.test(text) || new URL(text).host === '') {
    return `${/^[a-z][a-z\d+.-]*:\/\//i.exec(text)?.[0] ?? ''}${HIDDEN}`;
  }
  const { protocol, host, pathname, search } = new URL(text);
  return `${protocol}//${host}${redactPath(pathname)}${search ? `?${HIDDEN}` : ''}`;
}

/** Free text with each address in it redacted. */
export function redactWithin(text: string): string {
  return text.includes('://') ? text.replace(/\b[a-z][a-z\d+]{1,15}:\/\/\S+/gi, redact) : text;
}
