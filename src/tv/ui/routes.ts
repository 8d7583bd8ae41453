export type Route =
  | { to: 'home' }
  | { to: 'guide' }
  | { to: 'page'; id: string }
  /** With no id, the channel last watched. */
  | { to: 'live'; id: string };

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
  if (to === 'guide') return { to };
  if (to === 'live' || (to === 'page' && id)) return { to, id: decode(id) };
  return { to: 'home' };
}

export function hashOf(route: Route): string {
  return 'id' in route ? `#${route.to}/${encodeURIComponent(route.id)}` : `#${route.to}`;
}
