export type Attributes = Map<string, string>;

const DURATION = /^\s*[+-]?[\d.]*/;
/**
 * A quote closes its value only before a space, a comma, the end or the next key, so that
 * `tvg-name="The "Big" Show"` and `group-title='Kid's TV'` survive.
 */
const AFTER_VALUE = String.raw`(?=\s*(?:,|$|[\w-]+\s*=)|\s+[\w-]+\s*(?:,|$))`;
const QUOTED = String.raw`\s*(?:["“](.{0,8000}?)["”]${AFTER_VALUE}|'(.{0,8000}?)'${AFTER_VALUE}|"([^"]*)")`;
const PAIR = new RegExp(String.raw`\s*([\w-]+)\s*=(?:${QUOTED}|["']?([^\s,"]*)"?)`, 'y');
const STRAY_WORD = /\s*[^\s,]+/y;
/** A comma that does not end the attributes, since a quoted one follows and then another comma. */
const STRAY_COMMA = /\s*,(?=\s*[\w-]+="[^"]*"[^,]*,)/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

/** Reads `key="value"` pairs up to the first comma outside quotes. Keys come out in lower case. */
export function parseAttributes(text: string): { attributes: Attributes; rest: string } {
  const attributes: Attributes = new Map();
  let at = 0;
  for (;;) {
    const match = matchAt(PAIR, text, at) ?? matchAt(STRAY_WORD, text, at) ?? matchAt(STRAY_COMMA, text, at);
    if (!match) return { attributes, rest: text.slice(at).replace(/^\s*,/, '').trim() };
    const [whole, key, ...values] = match;
    const value = values.find((candidate) => candidate !== undefined)?.trim();
    if (key && value && !attributes.has(key.toLowerCase())) attributes.set(key.toLowerCase(), value);
    at += whole.length;
  }
}

/** What follows `#EXTINF:`. */
export function parseInfo(text: string): { attributes: Attributes; name: string } {
  const afterDuration = text.replace(DURATION, '');
  const { attributes, rest } = parseAttributes(afterDuration);
  const hasOnlyName = attributes.size === 0 && !afterDuration.includes(',');
  return { attributes, name: hasOnlyName ? afterDuration.trim() : rest };
}

export function firstOf(attributes: Attributes, ...keys: string[]): string | undefined {
  return keys.map((key) => attributes.get(key)).find((value) => value !== undefined);
}
