import type { Title } from '../../core/content';
import { numeric } from '../backend/read';
import type { Vault } from '../backend/vault';
import { Personal, type Entry, type PersonalParts } from './personal';

/** A guest's. The vault has a limit of its own. */
const MOST_TITLES = 100;

interface Listed extends Entry {
  series: boolean;
}

/** The singles and series that the active profile has put by. */
export class MyList extends Personal<Listed> {
  constructor(parts: PersonalParts, vault: Pick<Vault, 'items' | 'putItem' | 'deleteItem'>) {
    super(parts, 'my-list', MOST_TITLES, {
      list: async () =>
        (await vault.items('my-list')).map(({ id, type, metadata }) => ({
          id,
          series: type === 'series',
          at: numeric(metadata?.at) ?? 0,
        })),
      put: ({ id, series, at }) =>
        vault.putItem('my-list', { id, type: series ? 'series' : 'vod-ed', metadata: { at } }),
      remove: (id) => vault.deleteItem('my-list', id),
    });
  }

  toggle({ id, kind }: Pick<Title, 'id' | 'kind'>): void {
    const listed = { id, at: this.stamp(), series: kind === 'series' };
    this.set(id, this.get(id) ? null : listed);
  }
}
