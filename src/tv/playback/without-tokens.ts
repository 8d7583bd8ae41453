/** An address with a scheme, or a path from the root, anywhere in a text. */
const ADDRESS = /\b(?:[a-z][a-z\d+.-]*:\/\/|data:)\S*|(?:^|\s)\/\S*/gi;
const LEAST_OPAQUE_LENGTH = 32;

/** CDNs sign a path with `name=value` pairs, a JSON web token, or one long run of base 64 or hex. */
function isToken(part: string): boolean {
  if (/=|%3d|^eyJ/i.test(part) || /^[\da-f]{40,}$/i.test(part)) return true;
  return part.length >= LEAST_OPAQUE_LENGTH && [/[a-z]/, /[A-Z]/, /\d/].every((kind) => kind.test(part));
}

function bare(address: string): string {
  // An inline key is its own secret.
  if (/^data:/i.test(address)) return 'data:';
  return address
    .replace(/[?#].*/, '')
    .replace(/\/\/[^/]*@/, '//')
    .replace(/;[^/]*/g, '')
    .replace(/[^/]+/g, (part) => (isToken(part) ? '-' : part));
}

/** Takes the query, the fragment, a password and signed parts of the path out of each address in a text. */
export function withoutTokens(text: string): string {
  // A relative address has nothing to be known by but its query.
  return text.replace(ADDRESS, bare).replace(/\?\S*=\S*/g, '');
}
