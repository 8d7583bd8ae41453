/** Changing one page or one rail. The whole is checked again, so a change cannot break a link elsewhere. */
import { inTransaction, type Db } from '../../db/open';
import { Refusal } from '../../errors';
import { missing } from '../../events/desk/ledger';
import { isObject } from '../../metadata/paths';
import type { Page, PagesFile } from '../format/file';
import { parse, type Parsed } from '../format/parse';
import { BadPages, pathOf, type Place } from '../format/problems';
import { checkPages, reportOn, type PagesReport } from './check';
import { exportPages, publishPages, type Desk } from './store';

export interface PartName {
  page: string;
  rail?: string;
}

/** Where a part goes. One that exists stays where it is, unless told; a new one goes last. */
export interface Placing {
  /** The page that is to hold a page. `''` is the top. */
  parent?: string;
  /** From 0. */
  position?: number;
}

/** A list of pages or of rails, with its place in the file. */
interface List {
  parts: { id: string }[];
  at: Place;
}

const OPERATOR = { allowPrivate: true };

function listHolding(id: string, parts: Page[] = [], at: Place = ['pages']): List | undefined {
  if (parts.some((page) => page.id === id)) return { parts, at };
  return parts.map((page, index) => listHolding(id, page.pages, [...at, index, 'pages'])).find(Boolean);
}

function listIn(file: PagesFile, pageId: string, field: 'pages' | 'rails'): List {
  const holder = listHolding(pageId, file.pages);
  if (!holder) throw missing('page', pageId);
  const index = holder.parts.findIndex(({ id }) => id === pageId);
  return { parts: ((holder.parts[index] as Page)[field] ??= []), at: [...holder.at, index, field] };
}

function find(file: PagesFile, { page, rail }: PartName): List & { index: number } {
  const list =
    rail === undefined
      ? (listHolding(page, file.pages) ?? { parts: file.pages, at: ['pages'] })
      : listIn(file, page, 'rails');
  return { ...list, index: list.parts.findIndex(({ id }) => id === (rail ?? page)) };
}

function findOrRefuse(file: PagesFile, name: PartName): ReturnType<typeof find> {
  const found = find(file, name);
  if (found.index < 0) throw missing(name.rail === undefined ? 'page' : 'rail', name.rail ?? name.page);
  return found;
}

const outside: Parsed['locate'] = ({ at, message }) => ({ line: 0, path: pathOf(at), message });

/** `change` edits the file in place, and says how to name a place in it. */
function edit({ db, clock }: Desk, change: (file: PagesFile) => Parsed['locate']): Promise<PagesReport> {
  return inTransaction(db, async (tx) => {
    const value = await exportPages(tx);
    const checked = await checkPages(tx, { value, locate: change(value) }, OPERATOR);
    await publishPages({ db: tx, clock }, checked);
    return reportOn(tx, checked);
  });
}

export async function putAll(desk: Desk, text: string, dryRun = false): Promise<PagesReport> {
  const checked = await checkPages(desk.db, parse(text), OPERATOR);
  if (!dryRun) await publishPages(desk, checked);
  return reportOn(desk.db, checked);
}

export async function getPart(db: Db, name: PartName): Promise<object> {
  const { parts, index } = findOrRefuse(await exportPages(db), name);
  return parts[index]!;
}

export function putPart(
  desk: Desk,
  name: PartName,
  text: string,
  { parent, position }: Placing,
): Promise<PagesReport> {
  const id = name.rail ?? name.page;
  const { value, locate } = parse(text);
  if (!isObject(value)) throw new BadPages([locate({ at: [], message: 'it must be an object, in { }' })]);
  if ((value.id ?? id) !== id)
    throw new BadPages([locate({ at: ['id'], message: 'it must be the id in the address' })]);
  if (parent === name.page) throw new Refusal(400, 'bad-request', 'A page cannot be its own parent.');
  return edit(desk, (file) => {
    const old = find(file, name);
    if (old.index >= 0) old.parts.splice(old.index, 1);
    const top = { parts: file.pages, at: ['pages'] };
    const { parts, at } = parent === undefined ? old : parent === '' ? top : listIn(file, parent, 'pages');
    const kept = parts === old.parts && old.index >= 0 ? old.index : parts.length;
    const index = Math.min(position ?? kept, parts.length);
    parts.splice(index, 0, { id, ...value });
    const place = [...at, index];
    return (finding) =>
      place.every((step, depth) => finding.at[depth] === step)
        ? locate({ ...finding, at: finding.at.slice(place.length) })
        : outside(finding);
  });
}

export function deletePart(desk: Desk, name: PartName): Promise<PagesReport> {
  return edit(desk, (file) => {
    const { parts, index } = findOrRefuse(file, name);
    parts.splice(index, 1);
    return outside;
  });
}
