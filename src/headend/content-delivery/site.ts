/** The current pages as templates, with those that pack collections bring. */
import type { Blueprint } from '../../wire/content-delivery';
import type { ProductDetails } from '../catalogue/model';
import { currentPages } from '../catalogue/pages';
import { untilCatalogueChanges } from '../catalogue/version';
import { productsById } from '../commerce/products';
import { instancesOf, POSTER_INSTANCE } from './blueprints';
import type { Collection, Pack, Page, PagesFile, Rail } from './format/file';

export const MENU_ROOT = 'main-menu';

/** A collection's header, or the rail of its buy button. */
export interface PackRail extends Rail {
  part: 'header' | 'buttonContainer';
  collection: Collection;
}

export interface Template extends Omit<Page, 'pages' | 'rails'> {
  rails: (Rail | PackRail)[];
  parent?: Template;
  children: Template[];
}

export interface Site {
  file: PagesFile;
  /** The menu's root, then what only links lead to. */
  roots: Template[];
  templates: Map<string, Template>;
  instances: Map<string, Blueprint>;
  /** The products that are in collections. */
  packs: Map<string, ProductDetails>;
}

export const headerTemplateId = (collectionId: string): string => `collection.${collectionId}`;

export const packTemplateId = (collection: Collection, { id, page }: Pack): string =>
  page ?? `pack.${collection.id}.${id}`;

function contentsRails(product: string): Rail[] {
  return [
    { id: 'channels', title: { en: 'Channels', sv: 'Kanaler' }, sections: [{ kind: 'channels', product }] },
    {
      id: 'titles',
      title: { en: 'Films and series', sv: 'Filmer och serier' },
      blueprint: POSTER_INSTANCE,
      sections: [{ kind: 'on-demand', product }],
    },
    { id: 'on-now', title: { en: 'On now', sv: 'Just nu' }, sections: [{ kind: 'on-now', product }] },
  ];
}

function headerTemplate(collection: Collection, packs: Site['packs']): Template {
  const { id, title, only, except, rails = [], buyButton } = collection;
  const part = (name: PackRail['part']): PackRail => ({ id: `collection.${name}`, part: name, collection });
  const children = collection.packs.flatMap((pack): Template[] => {
    const product = packs.get(pack.id);
    if (!product || pack.page) return [];
    return [
      {
        id: packTemplateId(collection, pack),
        title: product.title,
        rails: contentsRails(pack.id),
        children: [],
      },
    ];
  });
  const button = buyButton === 'rail' ? [part('buttonContainer')] : [];
  return {
    id: headerTemplateId(id),
    title,
    only,
    except,
    rails: [part('header'), ...rails, ...button],
    children,
  };
}

function templateOf({ pages = [], rails = [], ...page }: Page): Template {
  return { ...page, rails, children: pages.map(templateOf) };
}

/** It is shared between callers. */
export const siteOf = untilCatalogueChanges(async (db): Promise<Site> => {
  const file = await currentPages(db);
  const { collections = [] } = file;
  const packIds = collections.flatMap((collection) => collection.packs.map(({ id }) => id));
  const packs = new Map((await productsById(db, packIds)).map((product) => [product.id, product]));
  const pages = file.pages.map(templateOf);
  const menu: Template = {
    id: MENU_ROOT,
    title: 'Main_Menu',
    properties: { menuPosition: 'vertical' },
    rails: [],
    children: pages.filter((page) => page.menu !== false),
  };
  const roots = [
    menu,
    ...pages.filter((page) => page.menu === false),
    ...collections.map((collection) => headerTemplate(collection, packs)),
  ];
  const templates = new Map<string, Template>();
  const enter = (template: Template, parent?: Template): void => {
    templates.set(template.id, Object.assign(template, { parent }));
    for (const child of template.children) enter(child, template);
  };
  for (const root of roots) enter(root);
  return { file, roots, templates, instances: instancesOf(file), packs };
});
