import type { Description } from '../../catalogue/model';
import { attribute, childOf, textOf, type XmlElement } from './element';

const MAX_AGE = 21;
const UNRATED = /^(NR|UR|UNRATED|NOTRATED|NONE|NA|E|EXEMPT|)$/;
// prettier-ignore
const AGES = new Map(Object.entries({
  G: 0, U: 0, UC: 0, C: 0, L: 0, T: 0, AL: 0, TP: 0, ALL: 0, BTL: 0, TVY: 0, TVG: 0, TOUSPUBLICS: 0,
  PG: 10, TVPG: 10, M: 15, MA: 17, TVMA: 17, R: 17, NC17: 18, X: 18, XXX: 18, AO: 18, ADULT: 18,
}));
/** Labels whose meaning depends on who gave them. */
const BY_SYSTEM: [system: RegExp, label: string, age: number][] = [
  [/cbfc|india|^in$/i, 'A', 18],
  [/cbfc|india|^in$/i, 'UA', 12],
  [/canad|chvrs|^ca$/i, 'A', 18],
  [/canad|chvrs|acb|austral|^(ca|au)$/i, 'R', 18],
  [/acb|austral|^au$/i, 'MA', 15],
  [/bbfc|^(gb|uk)$/i, 'PG', 8],
  [/icaa|spain|medietilsynet|norw|^(es|no|dk)$/i, 'A', 0],
  [/kavi|finl|^fi$/i, 'S', 0],
];

const labelOf = (code: string): string => code.toUpperCase().replace(/[^\p{L}\d]/gu, '');

export function ageOf(system: string, code: string): number | undefined {
  const label = labelOf(code);
  const named = BY_SYSTEM.find(([systems, name]) => name === label && systems.test(system))?.[2];
  const [, digits] = /^\D*(\d{1,2})\D*$/.exec(label) ?? [];
  return named ?? AGES.get(label) ?? (Number(digits) <= MAX_AGE ? Number(digits) : undefined);
}

/** The strictest of a programme's ratings. Where no label is understood it is unrated, and `onUnknown` is told. */
export function ratingOf(elements: XmlElement[], onUnknown: (code: string) => void): Description['rating'] {
  let strictest: Description['rating'];
  let unknown: string | undefined;
  for (const element of elements) {
    const system = attribute(element, 'system');
    const code = textOf(childOf(element, 'value') ?? element);
    if (system === 'advisory' || UNRATED.test(labelOf(code))) continue;
    const age = ageOf(system, code);
    if (age === undefined) unknown ??= code;
    else if (!strictest || age > strictest.age) strictest = { code, age };
  }
  if (!strictest && unknown !== undefined) onUnknown(unknown);
  return strictest;
}
