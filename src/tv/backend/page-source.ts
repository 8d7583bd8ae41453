import type { MenuEntry, Page, RailPage } from '../../core/pages';
import type { Fresh } from './session';

/** Where pages come from: OpenTV's rails, or Contento. A `version` gets past HTTP caches. */
export interface PageSource {
  menu(version?: string): Promise<Fresh<MenuEntry[]>>;
  page(id: string, version?: string): Promise<Fresh<Page>>;
  /** Asked only for a rail whose heading came without its tiles. An item that is skipped still counts in `offset`. */
  rail(
    pageId: string,
    railId: string,
    offset: number,
    limit: number,
    version?: string,
  ): Promise<Fresh<RailPage>>;
  /** The viewer wants no more of the call to action with this link's id. The source remembers that. */
  dismiss?(id: string): void;
}
