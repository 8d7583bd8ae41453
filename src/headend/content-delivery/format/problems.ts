import { Refusal } from '../../errors';

/** The keys and list positions that lead to a value. */
export type Place = (string | number)[];

export interface Finding {
  at: Place;
  message: string;
}

/** A finding as it is reported. `line` is 0 where the place is not in the text that was sent. */
export interface Problem {
  line: number;
  path: string;
  message: string;
}

const SHOWN_IN_ONE_LINE = 3;
const LISTED = 100;

export function pathOf(place: Place): string {
  const steps = place.map((step) =>
    typeof step === 'string' && /^[a-z_]\w*$/i.test(step) ? `.${step}` : `[${JSON.stringify(step)}]`,
  );
  return steps.join('').replace(/^\./, '');
}

export function problemText({ line, path, message }: Problem): string {
  const place = [line > 0 && `line ${line}`, path].filter(Boolean).join(', ');
  return place ? `${place}: ${message}` : message;
}

/** Why a pages file, or a part of one, is turned down. */
export class BadPages extends Refusal {
  readonly problems: Problem[];
  /** Whether the message leaves some out. */
  readonly isCutShort: boolean;

  constructor(found: Problem[]) {
    const problems = found.toSorted((a, b) => a.line - b.line).slice(0, LISTED);
    const shown = problems.slice(0, SHOWN_IN_ONE_LINE).map(problemText);
    if (found.length > shown.length) shown.push(`and ${found.length - shown.length} more`);
    super(400, 'bad-pages', shown.join('; '), { problems });
    this.problems = problems;
    this.isCutShort = found.length > SHOWN_IN_ONE_LINE;
  }
}

const letterPairs = (word: string): string[] =>
  [...`^${word.toLowerCase()}`].map((letter, at, all) => letter + (all[at + 1] ?? '$'));

/** Names the choice that a mistyped word most resembles, where one does. */
export function suggestion(written: string, choices: Iterable<string>): string {
  const pairs = new Set(letterPairs(written.slice(0, 100)));
  let best = { choice: '', likeness: 0.5 };
  for (const choice of choices) {
    const own = letterPairs(choice);
    const likeness = (2 * own.filter((pair) => pairs.has(pair)).length) / (own.length + pairs.size);
    if (likeness > best.likeness) best = { choice, likeness };
  }
  return best.choice && ` (did you mean ${JSON.stringify(best.choice)}?)`;
}
