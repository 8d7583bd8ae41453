import { GUEST } from '../../src/core/household';
import type { Tile } from '../../src/core/pages';
import { createAuthoriser } from '../../src/tv/backend/authorisers';
import { ContentoClient } from '../../src/tv/backend/contento/client';
import { OpenTvLibrary } from '../../src/tv/backend/library';
import type { Card } from '../../src/tv/backend/sign-on';
import { Vault } from '../../src/tv/backend/vault';
import { readSettings } from '../../src/tv/runtime/settings';
import { openContento } from '../../src/tv/stores/contento';
import { History } from '../../src/tv/stores/history';
import { MyList } from '../../src/tv/stores/my-list';
import { Pages } from '../../src/tv/stores/pages';
import type { Libraries } from '../../src/tv/stores/titles';
import { t } from '../../src/tv/ui/strings';
import { headlessBox } from './box';

interface Options {
  settings?: object;
  card?: Card;
  child?: boolean;
  /** The box's storage, which the next start may be given. */
  stored?: Map<string, unknown>;
}

/** The app's Contento below its screens. */
export function contentoBox(
  backend: string,
  { card, child = false, stored = new Map(), ...given }: Options = {},
) {
  const box = headlessBox(backend, card);
  const { runtime, session } = box;
  const settings = readSettings({ backend, ...given.settings }, '');
  const storage = {
    read: async (key: string): Promise<any> => stored.get(key),
    write: async (key: string, value: unknown) => void stored.set(key, value),
  };
  const household = { account: null, profile: { ...GUEST, child }, onProfile: () => undefined };
  const parts = { runtime, storage, household };
  const history = new History(parts, new Vault(session));
  const myList = new MyList(parts, new Vault(session));
  const pages = new Pages(runtime, box.delivery);
  const libraries: Libraries = { opentv: new OpenTvLibrary(session, box.metadata) };
  const client = new ContentoClient(session, box.http, settings.contento);
  const viewer = { shares: true };
  const preferences = { isOn: () => viewer.shares };
  const stores = { history, myList, pages, libraries, preferences };
  const analytics = openContento({ ...parts, ...stores, settings, session, client, say: t })!;

  return {
    ...box,
    ...stores,
    stored,
    viewer,
    analytics,
    library: libraries.contento!,
    authorise: createAuthoriser(session, settings, client).authorise,
    async menu() {
      await pages.menu.refresh();
      return pages.menu.value!;
    },
    /** Rejects with the page's fault. */
    async page(name: string) {
      const page = pages.page(`contento:${name}`);
      page.expire();
      await page.refresh();
      if (page.fault) throw page.fault;
      return page.value!;
    },
  };
}

export const headings = (tiles: readonly Tile[]) => tiles.map(({ teaser }) => teaser?.heading);
