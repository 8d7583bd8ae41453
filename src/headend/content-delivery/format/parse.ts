/** JSON5, with the line of each value, which the parser does not keep. */
import JSON5 from 'json5';
import { messageOf } from '../../errors';
import { BadPages, pathOf, type Finding, type Place, type Problem } from './problems';

export interface Parsed {
  value: unknown;
  /** A place that is missing gets the line of the nearest that holds it. */
  locate(finding: Finding): Problem;
}

const MAX_DEPTH = 40;
/** A string's end is found by hand: a regular expression would run out of stack on a picture's data. */
const TOKEN = /\/\/.*|\/\*[^]*?\*\/|[{}[\],:"']|[^\s{}[\],:"'/]+/g;

function* tokensOf(text: string): Generator<{ token: string; line: number }> {
  const pattern = new RegExp(TOKEN);
  let line = 1;
  let nextBreak = text.indexOf('\n');
  for (let match; (match = pattern.exec(text));) {
    const { 0: start, index } = match;
    for (; nextBreak >= 0 && nextBreak < index; nextBreak = text.indexOf('\n', nextBreak + 1)) line++;
    if (start === '"' || start === "'") {
      let end = index + 1;
      while (text[end] !== start) end += text[end] === '\\' ? 2 : 1;
      pattern.lastIndex = end + 1;
    }
    if (!start.startsWith('/')) yield { token: text.slice(index, pattern.lastIndex), line };
  }
}

/** `text` is valid JSON5. A repeated key is refused, since the parser would drop the first unremarked. */
function linesOf(text: string): Map<string, number> {
  const lines = new Map<string, number>();
  const place: Place = [];
  let keyIsNext = false;
  for (const { token, line } of tokensOf(text)) {
    const fail = (message: string): BadPages => new BadPages([{ line, path: pathOf(place), message }]);
    const step = place.at(-1);
    if (token === '}' || token === ']') place.pop();
    else if (token === ',') {
      keyIsNext = typeof step === 'string';
      if (typeof step === 'number') place[place.length - 1] = step + 1;
    } else if (keyIsNext) {
      place[place.length - 1] = Object.keys(JSON5.parse(`{${token}:0}`))[0]!;
      if (lines.has(pathOf(place)))
        throw fail(`it is given twice, first on line ${lines.get(pathOf(place))}`);
      lines.set(pathOf(place), line);
      keyIsNext = false;
    } else if (token !== ':') {
      if (typeof step !== 'string') lines.set(pathOf(place), line);
      if (token === '{' || token === '[') place.push(token === '{' ? '' : 0);
      if (place.length > MAX_DEPTH) throw fail(`it nests more than ${MAX_DEPTH} deep`);
      keyIsNext = token === '{';
    }
  }
  return lines;
}

export function parse(text: string): Parsed {
  let value: unknown;
  try {
    value = JSON5.parse(text);
  } catch (error) {
    const { lineNumber: line = 0, columnNumber } = error as { lineNumber?: number; columnNumber?: number };
    const cause = messageOf(error).replace(/^JSON5: | at \d+:\d+$/g, '');
    throw new BadPages([{ line, path: '', message: `it is not JSON5: ${cause} in column ${columnNumber}` }]);
  }
  const lines = linesOf(text);
  const lineOf = (at: Place): number => lines.get(pathOf(at)) ?? lineOf(at.slice(0, -1));
  return { value, locate: ({ at, message }) => ({ line: lineOf(at), path: pathOf(at), message }) };
}
