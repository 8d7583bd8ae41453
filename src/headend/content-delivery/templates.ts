import type { RailAnswer, TemplateAnswer, TemplateNode } from '../../wire/content-delivery';
import { localise } from '../catalogue/locale';
import type { PageEntry, RailEntry } from '../catalogue/pages';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import type { FeedPage } from './feeds';

const TENANT = 'tenfoot';

const STRIPS = {
  landscape: { instance: 'Standard: 16:9', tile_pattern: ['16x9'] },
  portrait: { instance: 'Standard: 2:3', tile_pattern: ['2x3'] },
};

export async function allPages(db: Db): Promise<PageEntry[]> {
  const rows = await db.selectFrom('pages').selectAll().orderBy('position').orderBy('id').execute();
  return rows.map(({ id, parent_id: parentId, position, definition }) => ({
    id,
    parentId,
    position,
    definition: JSON.parse(definition),
  }));
}

export async function findPage(db: Db, idOrName: string): Promise<PageEntry> {
  const pages = await allPages(db);
  const page =
    pages.find(({ id }) => id === idOrName) ?? pages.find(({ definition }) => definition.name === idOrName);
  if (!page) throw new Refusal(404, 'not-found', `No template has the id or name "${idOrName}".`);
  return page;
}

export async function railsOf(db: Db, pageId: string): Promise<RailEntry[]> {
  const onPage = db.selectFrom('rails').selectAll().where('page_id', '=', pageId);
  const rows = await onPage.orderBy('position').orderBy('id').execute();
  return rows.map(({ id, position, definition }) => ({
    id,
    pageId,
    position,
    definition: JSON.parse(definition),
  }));
}

export function templateEntry({ id, definition }: PageEntry, locale: string): Omit<TemplateNode, 'children'> {
  const { name, title, properties } = definition;
  return { id, tenant: TENANT, name, title: localise(title, locale) || null, properties };
}

export function templateTree(
  pages: PageEntry[],
  locale: string,
  parentId: string | null = null,
): TemplateNode[] {
  return pages
    .filter((page) => page.parentId === parentId)
    .map((page) => ({ ...templateEntry(page, locale), children: templateTree(pages, locale, page.id) }));
}

export function templateAnswer(
  { id, definition }: PageEntry,
  rails: RailAnswer[],
  locale: string,
): TemplateAnswer {
  const { name, title, properties } = definition;
  return { id, name, title: localise(title, locale), targets: [], properties, rails };
}

/** Without `contents`, it is the rail as a template's summary lists it. */
export function railAnswer({ id, definition }: RailEntry, locale: string, contents?: FeedPage): RailAnswer {
  const { title, layout } = definition;
  return {
    id,
    name: localise(title),
    title: localise(title, locale),
    layout,
    properties: {},
    configurationProperties: { type: 'standard_strip', ...STRIPS[layout] },
    sections: (contents?.items ?? []).map((item) => ({
      type: 'ContentItem',
      name: item.title,
      properties: {},
      contents: [item],
    })),
    hasNext: contents?.hasNext ?? null,
  };
}
