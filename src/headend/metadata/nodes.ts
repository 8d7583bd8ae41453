/** `vod/nodes`: a tree that follows from the titles. Films and series are its roots, with a node for each category. */
import type { MdsNode } from '../../wire/mds';
import { isAdult } from '../catalogue/audience';
import { localise } from '../catalogue/locale';
import type { Localised } from '../catalogue/model';
import { availabilityOf, titleOf, type OnDemand } from '../catalogue/on-demand';
import type { Shelf } from '../catalogue/shelf';
import { record } from './records';
import type { VodView } from './vod-records';

const ROOTS: Record<string, Localised> = {
  films: { en: 'Films', sv: 'Filmer' },
  series: { en: 'Series', sv: 'Serier' },
};
/** A single's categories usually include this one, which says no more than its root does. */
const FILM = 'film';

/** Its root's id, and the categories that it stands under there. What is adult stands under that alone. */
function placeOf(item: OnDemand): [root: string, categories: string[]] {
  const { kind, details } = titleOf(item);
  const named = details.categories?.filter((name) => name.toLowerCase() !== FILM) ?? [];
  const categories = isAdult(item.details) ? ['Adult'] : named.length > 0 ? named : ['Other'];
  return [kind === 'single' ? 'films' : 'series', categories];
}

const nodeId = (root: string, category: string): string => `${root}/${category.toLowerCase()}`;

export function nodeRefsOf(item: OnDemand): string[] {
  const [root, categories] = placeOf(item);
  return item.kind === 'trailer' ? [] : categories.map((category) => nodeId(root, category));
}

export function nodeRecords({ titles }: Shelf, view: VodView): MdsNode[] {
  const names = new Map(Object.keys(ROOTS).map((root) => [root, new Map<string, string>()]));
  for (const title of titles) {
    if (availabilityOf(title, view.now) === 'expired') continue;
    const [root, categories] = placeOf(title);
    for (const category of categories) names.get(root)!.set(nodeId(root, category), category);
  }
  const node = (
    id: string,
    title: Localised,
    nodeOrder: number,
    children: string[],
    parent?: string,
  ): MdsNode =>
    record(
      id,
      { title },
      view,
      { title: localise(title), Title: localise(title, view.locale) },
      {
        isRoot: !parent,
        parent,
        children,
        ancestors: parent ? [parent] : [],
        descendants: children,
        nodeOrder,
      },
    );
  return [...names].flatMap(([root, categories], order) => {
    const ids = [...categories.keys()].sort();
    const leaves = ids.map((id, place) => node(id, { '': categories.get(id)! }, place, [], root));
    return ids.length > 0 ? [node(root, ROOTS[root]!, order, ids), ...leaves] : [];
  });
}
