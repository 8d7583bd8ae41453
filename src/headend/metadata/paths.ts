/** Reading records by dotted path. A path goes through arrays, and sees own properties only. */

export type Path = readonly string[];

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The reference's examples ask for `description`, which its tables call `Description`. */
function child(parent: Record<string, unknown>, key: string): unknown {
  const name = key === 'description' ? 'Description' : key;
  return Object.hasOwn(parent, name) ? parent[name] : undefined;
}

/** All that a path leads to: nothing where it is missing, several where it crosses an array. */
export function valuesAt(value: unknown, path: Path, depth = 0): unknown[] {
  if (value === undefined) return [];
  if (depth === path.length) return [value];
  if (Array.isArray(value)) return value.flatMap((item) => valuesAt(item, path, depth));
  return isObject(value) ? valuesAt(child(value, path[depth]!), path, depth + 1) : [];
}

/** The fields to keep. `true` keeps all of one. */
type Selection = Map<string, Selection | true>;

function select(selection: Selection, [key, ...rest]: Path): void {
  const below = selection.get(key!) ?? new Map();
  selection.set(key!, rest.length === 0 ? true : below);
  if (rest.length > 0 && below !== true) select(below, rest);
}

function keep(value: unknown, selection: Selection | true): unknown {
  if (selection === true) return value;
  if (Array.isArray(value)) return value.filter(isObject).map((item) => keep(item, selection));
  if (!isObject(value)) return undefined;
  const kept: Record<string, unknown> = {};
  for (const [key, below] of selection) {
    const field = keep(child(value, key), below);
    if (field !== undefined) kept[key] = field;
  }
  return kept;
}

/** Cuts records down to some fields. With none named, it keeps all. */
export function projection(fields: Path[]): (record: object) => unknown {
  const selection: Selection = new Map();
  for (const path of fields) select(selection, path);
  return (record) => (fields.length === 0 ? record : keep(record, selection));
}
