/** Checks a pages file whole, before anything of it is stored. */
import { MENU_ICONS } from '../../../core/pages';
import { lineUp } from '../../catalogue/line-up';
import type { Description } from '../../catalogue/model';
import { shelfOf } from '../../catalogue/shelf';
import { slices } from '../../db/insert';
import type { Db } from '../../db/open';
import { sizeText } from '../../import/limits';
import { everyPage, named, PAGES_FILE, type PagesFile } from '../format/file';
import { definedPacks } from '../format/packs';
import type { Parsed } from '../format/parse';
import { BadPages, suggestion, type Finding, type Problem } from '../format/problems';
import { References, type Mention } from '../format/references';
import { shapeFindings, strayFindings } from '../format/shape';
import { bringPicture, PAGES_OWNER, PictureFault, type Brought, type Surroundings } from './pictures';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;
/** Leaves room for the rest, so that whatever was accepted can be exported and read again. */
const MAX_PICTURES_BYTES = 18 * 1024 * 1024;

export interface Checked {
  /** As it is stored. */
  file: PagesFile;
  pictures: Brought[];
  mentions: Mention[];
  locate: Parsed['locate'];
}

export interface PagesReport {
  pages: number;
  rails: number;
  warnings: Problem[];
}

const TABLES = {
  picture: ['images'],
  item: ['contents', 'series', 'channels', 'programmes'],
  channel: ['channels'],
  product: ['products'],
} as const;

async function notInCatalogue(db: Db, mentions: Mention[], of: keyof typeof TABLES): Promise<Mention[]> {
  const own = mentions.filter((mention) => mention.of === of);
  const unknown = new Set(own.map(({ id }) => id));
  for (const table of TABLES[of]) {
    for (const ids of slices([...unknown])) {
      const rows = await db.selectFrom(table).select(['id']).where('id', 'in', ids).execute();
      for (const { id } of rows) unknown.delete(id);
    }
  }
  return own.filter(({ id }) => unknown.has(id));
}

async function unknownPictures(
  db: Db,
  { pictures = {} }: PagesFile,
  mentions: Mention[],
): Promise<Finding[]> {
  const foreign = mentions.filter(({ id }) => named(pictures, id) === undefined);
  return (await notInCatalogue(db, foreign, 'picture')).map(({ at, id }) => ({
    at,
    message: `there is no ${JSON.stringify(id)} in pictures${suggestion(id, Object.keys(pictures))}`,
  }));
}

/** A pack may not take the place of a product that something else made. */
async function takenProducts(db: Db, { collections = [] }: PagesFile): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [index, { packs }] of collections.entries()) {
    for (const [place, { id, products }] of packs.entries()) {
      const others = db.selectFrom('products').select('id').where('owner', '!=', PAGES_OWNER);
      if (!products || !(await others.where('id', '=', id).executeTakeFirst())) continue;
      const message = 'a product has this id already; to sell that one, give its id alone';
      findings.push({ at: ['collections', index, 'packs', place, 'id'], message });
    }
  }
  return findings;
}

async function bringAll(
  file: PagesFile,
  around: Surroundings,
  findings: Finding[],
): Promise<Map<string, Brought>> {
  const brought = new Map<string, Brought>();
  let bytes = 0;
  for (const [name, written] of Object.entries(file.pictures ?? {})) {
    try {
      brought.set(name, await bringPicture(written, around));
    } catch (error) {
      if (!(error instanceof PictureFault)) throw error;
      findings.push({ at: ['pictures', name], message: error.message });
    }
    bytes += Buffer.byteLength(brought.get(name)?.base64 ?? '', 'base64');
    if (bytes <= MAX_PICTURES_BYTES) continue;
    const message = `with this one the pictures pass ${sizeText(MAX_PICTURES_BYTES)}; give some by address`;
    findings.push({ at: ['pictures', name], message });
    break;
  }
  return brought;
}

/** Throws `BadPages`, with every problem that it found. */
export async function checkPages(db: Db, { value, locate }: Parsed, around: Surroundings): Promise<Checked> {
  const misshapen = shapeFindings(PAGES_FILE, value);
  if (misshapen.length === 0) for (const finding of strayFindings(value)) misshapen.push(finding);
  if (misshapen.length > 0) throw new BadPages(misshapen.map(locate));
  const written = value as PagesFile;
  const { findings, mentions } = new References(written);
  const brought = await bringAll(written, around, findings);
  const all = [
    ...findings,
    ...(await unknownPictures(db, written, mentions)),
    ...(await takenProducts(db, written)),
  ];
  if (all.length > 0) throw new BadPages(all.map(locate));
  const ids = Object.fromEntries([...brought].map(([name, { id }]) => [name, id]));
  const file = { ...written, ...(written.pictures && { pictures: ids }) };
  return { file, pictures: [...brought.values()], mentions, locate };
}

/** Groups and categories that nothing is in, and icons that the app lacks. */
async function unknownNames(db: Db, mentions: Mention[]): Promise<Finding[]> {
  const categoriesOf = (all: readonly { details: Description }[]): Set<string> =>
    new Set(all.flatMap(({ details }) => details.categories ?? []));
  const known = { group: categoriesOf(await lineUp(db)), category: categoriesOf((await shelfOf(db)).titles) };
  return mentions.flatMap(({ of, id, at }) => {
    const name = JSON.stringify(id);
    if (of === 'icon' && !MENU_ICONS.includes(id))
      return { at, message: `the app has no icon ${name}${suggestion(id, MENU_ICONS)}` };
    if (of !== 'group' && of !== 'category') return [];
    if ([...known[of]].some((each) => each.toLowerCase() === id.toLowerCase())) return [];
    return { at, message: `the catalogue has no ${of} ${name} yet${suggestion(id, known[of])}` };
  });
}

/** What the catalogue lacks is only a warning: it may come later, and until then it is left out. */
export async function reportOn(db: Db, { file, mentions, locate }: Checked): Promise<PagesReport> {
  const packs = definedPacks(file);
  const open = mentions.filter(({ of, id }) => of !== 'product' || !packs.has(id));
  const warnings = (await unknownNames(db, mentions)).map(locate);
  for (const of of ['item', 'channel', 'product'] as const) {
    for (const { at, id } of await notInCatalogue(db, open, of))
      warnings.push(locate({ at, message: `the catalogue has no ${of} ${JSON.stringify(id)} yet` }));
  }
  const pages = everyPage(file.pages);
  const rails = [...pages, ...(file.collections ?? [])].flatMap((holder) => holder.rails ?? []);
  return { pages: pages.length, rails: rails.length, warnings: warnings.sort((a, b) => a.line - b.line) };
}
