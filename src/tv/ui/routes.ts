export type Route =
  | { to: 'home' | 'guide' | 'settings' | 'diagnostics' }
  | { to: 'page' | 'details'; id: string }
  /** With no id, the channel last watched. */
  | { to: 'live'; id: string }
  /** An id that begins with a catalogue's prefix searches that catalogue. */
  | { to: 'search'; id: string };

function decode(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

/** Reads a deep link. One that leads nowhere leads home. */
export function parseRoute(hash: string): Route {
  const [, to, id = ''] = /^#\/?([^/]*)(?:\/(.*))?$/.exec(hash) ?? [];
  if (to === 'guide' || to === 'settings' || to === 'diagnostics') return { to };
  if (to === 'live' || to === 'search' || ((to === 'page' || to === 'details') && id))
    return { to, id: decode(id) };
  return { to: 'home' };
}

export function hashOf(route: Route): string {
  return 'id' in route && route.id ? `#${route.to}/${encodeURIComponent(route.id)}` : `#${route.to}`;
}
