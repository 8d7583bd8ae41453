/** The spellings that documented clients use, turned into those of the records. */
import { SECOND } from '../../core/time';
import { badQuery, type Dialect } from './filter';
import type { Path } from './paths';

const MAX_PATH_PARTS = 8;
const TIME_FIELD = /^(start|end)(Purchase|Validity)?$/;
const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:?\d\d)$/;

function split(written: string): Path {
  const parts = written.split('.');
  if (parts.length > MAX_PATH_PARTS) throw badQuery(`A field's path has at most ${MAX_PATH_PARTS} parts.`);
  return parts.map((part) => (part === 'productRef' ? 'productRefs' : part));
}

function toSeconds(path: Path, text: string): number {
  const seconds = /^\d+(\.\d+)?$/.test(text)
    ? Number(text)
    : ISO_TIME.test(text) && Date.parse(text) / SECOND;
  if (Number.isFinite(seconds)) return seconds as number;
  throw badQuery(`filter: ${path.join('.')} needs Unix seconds, or ISO 8601 with a time zone.`);
}

function operand(path: Path, written: unknown): unknown {
  const field = path.at(-1)!;
  if (TIME_FIELD.test(field) && typeof written === 'string') return toSeconds(path, written);
  if (field === 'type' && (written === 'ppv' || written === 'transaction')) return 'single';
  return written;
}

/** Some platforms nest a record's fields under `editorial` and `technical`. */
export const FLAT: Dialect = {
  operand,
  path: (written) => split(written.replace(/^(editorial|technical)\./, '')),
};

/** A programme's editorial is its content, and its year is text. */
export const PROGRAMME: Dialect = {
  operand: (path, written) =>
    path[0] === 'Year' && typeof written === 'number' ? String(written) : operand(path, written),
  path: (written) => (written === 'editorial.id' ? ['contentRef'] : FLAT.path(written)),
};

/** A path that names neither half of the record means the editorial. */
export const EDITORIAL: Dialect = {
  operand: (path, written) =>
    path[0] === 'programme' && path.length > 1
      ? PROGRAMME.operand(path.slice(1), written)
      : operand(path, written),
  path: (written) => split(/^(editorial|programme)(\.|$)/.test(written) ? written : `editorial.${written}`),
};

const VOD_PATHS: [RegExp, string][] = [
  [/^(editorial|voditem)\./, ''],
  [/^contentRef$/, 'id'],
  [/^Children$/, 'children'],
  [/^technical\.(?=drm)/, 'technicals.media.AV_PlaylistName.'],
  [/^technical(?=\.|$)/, 'technicals'],
];

/** A path names its level: the editorial, its VOD item, its technical or its product. */
export function vod(version: 1 | 2): Dialect {
  const product: [RegExp, string] = [/^product(?=\.|$)/, version === 1 ? 'technicals.products' : 'products'];
  return {
    operand,
    path: (written) =>
      split([...VOD_PATHS, product].reduce((path, [from, to]) => path.replace(from, to), written)),
  };
}
