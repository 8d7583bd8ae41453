import type { OnDemand } from '../../catalogue/on-demand';
import { passes, type Filter, type Scope } from '../scope';
import { analytics, paged, type Pagination, type View } from './parts';
import { teaser, type Placing } from './teaser';

/** A list of items, before it is dressed as a `Selection`. */
export interface Row extends Omit<Placing, 'portrait'> {
  id: string;
  name: string;
  type: string;
  presentation?: string;
  items: OnDemand[];
}

interface ItemArgs {
  filter?: Filter | null;
  maxSize?: number | null;
  pagination?: Pagination | null;
}

export const filled = (rows: Row[]): Row[] => rows.filter(({ items }) => items.length > 0);

export function selection(scope: Scope, row: Row): View {
  const { id, name, type, presentation = 'Default' } = row;
  const placing = { ...row, portrait: presentation === 'PortraitPosters' };

  function page({ filter, maxSize, pagination }: ItemArgs): View {
    scope.visit.budget.spend(row.items.length / 10);
    const found = paged(
      row.items.filter((item) => passes(item, filter)),
      pagination ?? { limit: maxSize },
    );
    const items = found.items.map((item, at) => teaser(scope, item, placing, found.numberOfItemsBefore + at));
    return { ...found, items };
  }

  return {
    id,
    name,
    type,
    selectionType: type,
    listPresentation: presentation,
    analytics: analytics({ listId: id, listType: type }),
    items: (args: ItemArgs) => page(args).items,
    itemsPaginated: page,
  };
}

export const selections = (scope: Scope, rows: Row[]): View[] => rows.map((row) => selection(scope, row));
