export type Attributes = Map<string, string>;

const DURATION = /^\s*[+-]?[\d.]*/;
/**
 * A quote closes its value only before a space, a comma, the end or the next key, so that
 * `tvg-name="The "Big" Show"` and `group-title='Kid's TV'` survive.
 */
const AFTER_VALUE = String.raw`(?=\s*(?:,|$|[\w-]+\s*=)|\s+[\w-]+\s*(?:,|$))`;
const QUOTED = String.raw`\s*(?:["“](.{0,8000}?)["”]${AFTER_VALUE}|'(.{0,8000}?)'${AFTER_VALUE}|"([^"]*)")`;
const PLAIN_KEY = String.raw`(?:[\w-]+="|tvg-[\w-]+=|group-title=)`;
/** A comma belongs to an unquoted value if another key follows it, or the rest of a picture's address. */
const WITH_COMMAS = [
  String.raw`[^\s,"]+(?:, ?[^\s,"=]+){1,20}(?=\s+${PLAIN_KEY})`,
  String.raw`https?://[^\s"]{1,2000}?\.(?:png|jpe?g|gif|svg|webp)(?=,)`,
].join('|');
const PAIR = new RegExp(String.raw`\s*([\w-]+)\s*=(?:${QUOTED}|["']?(${WITH_COMMAS}|[^\s,"]*)"?)`, 'iy');
const STRAY_WORD = /\s*[^\s,]+/y;
/** A comma that does not end the attributes, since another plainly follows. */
const STRAY_COMMA = new RegExp(String.raw`\s*,(?=\s*${PLAIN_KEY})`, 'iy');
const MAX_PARTS = 200;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/**
 * Reads `key="value"` pairs up to the first comma outside quotes. Keys come out in lower case. The name is
 * what follows the comma, or where that is missing, the last pair.
 */
export function parseAttributes(text: string): { attributes: Attributes; name: string } {
  const attributes: Attributes = new Map();
  let at = 0;
  let afterPairs = 0;
  for (let parts = 0; parts < MAX_PARTS; parts++) {
    const match = matchAt(PAIR, text, at) ?? matchAt(STRAY_WORD, text, at) ?? matchAt(STRAY_COMMA, text, at);
    if (!match) break;
    const [whole, key, ...values] = match;
    const value = values.find((candidate) => candidate !== undefined)?.trim();
    at += whole.length;
    if (key) afterPairs = at;
    if (key && value && !attributes.has(key.toLowerCase())) attributes.set(key.toLowerCase(), value);
  }
  const rest = text.slice(at).trim();
  return { attributes, name: (rest.startsWith(',') ? rest.slice(1) : text.slice(afterPairs)).trim() };
}

/** What follows `#EXTINF:`. */
export function parseInfo(text: string): { attributes: Attributes; name: string } {
  return parseAttributes(text.replace(DURATION, ''));
}

export function firstOf(attributes: Attributes, ...keys: string[]): string | undefined {
  return keys.map((key) => attributes.get(key)).find((value) => value !== undefined);
}
