/** Joins Contento to the pages, the titles and the player, as far as the setting `catalogue` says. */
import { Fault } from '../../core/faults';
import { CONTENTO_PREFIX, type Library, type SearchGroup } from '../../core/library';
import { SECOND } from '../../core/time';
import type { ContentoClient } from '../backend/contento/client';
import { ContentoLibrary } from '../backend/contento/library';
import { ContentoPages, type Audience, type Word } from '../backend/contento/pages';
import type { Session } from '../backend/session';
import type { Settings } from '../runtime/settings';
import { Analytics } from './analytics';
import type { OnDemand } from './on-demand';
import type { Pages } from './pages';
import { Personal, type PersonalParts } from './personal';
import type { Preferences } from './preferences';
import type { Libraries } from './titles';

/** Of each of the viewer's lists. */
const MOST_SENT = 50;
const STORAGE_PATIENCE_MS = SECOND;
const LIVE_GROUPS: SearchGroup['kind'][] = ['channels', 'programmes', 'catch-up'];

export interface ContentoParts extends PersonalParts, Pick<OnDemand, 'history' | 'myList'> {
  settings: Pick<Settings, 'catalogue' | 'contento'>;
  session: Session;
  client: ContentoClient;
  pages: Pages;
  /** Contento's is put into it. */
  libraries: Libraries;
  preferences: Pick<Preferences, 'isOn'>;
  say(word: Word): string;
}

function audienceOf(parts: ContentoParts): Audience {
  const { runtime, household, history, myList } = parts;
  const dismissed = new Personal(parts, 'dismissed', MOST_SENT);
  return {
    child: () => household.profile.child,
    dismiss: (id) => dismissed.set(id, { id, at: runtime.clock.now() }),
    async habits() {
      await runtime.scheduler.atMost(STORAGE_PATIENCE_MS, dismissed.recalled);
      return {
        history: history.all.slice(0, MOST_SENT).map(({ id, at, finished, positionMs }) => ({
          id,
          lastEngagementTime: Math.round(at),
          ...(finished ? { progressFraction: 100 } : { progressSeconds: Math.floor(positionMs / SECOND) }),
        })),
        favorites: myList.all.slice(0, MOST_SENT).map(({ id }) => ({ id })),
        dismissed: dismissed.all.map(({ id }) => id),
        guest: !household.account,
      };
    },
  };
}

/** Contento has no channels, so a search still finds the platform's. */
function withLiveSearch(titles: Library, platform: Library): Library {
  const search = async (query: string): Promise<SearchGroup[]> => {
    const [found, live] = await Promise.all([titles.search(query), platform.search(query).catch(() => [])]);
    return found.concat(live.filter(({ kind }) => LIVE_GROUPS.includes(kind)));
  };
  return Object.assign(Object.create(titles) as Library, { search });
}

/** Null where the app has no Contento. */
export function openContento(parts: ContentoParts): Analytics | null {
  const { runtime, settings, session, client, pages, libraries, preferences, say } = parts;
  const whole = settings.catalogue === 'contento';
  if (!whole && settings.catalogue !== 'both') {
    const refuse = (): Promise<never> => Promise.reject(new Fault('bad-setting', 'catalogue'));
    if (settings.catalogue !== 'opentv')
      pages.addSource('', { menu: refuse, page: refuse, rail: refuse }, true);
    return null;
  }

  const analytics = new Analytics(runtime.scheduler, session, () => preferences.isOn('analytics'));
  pages.onSeen = (tile) => analytics.note('impression', tile.analytics);
  pages.onChosen = (tile) => analytics.note('click', tile.analytics);

  const audience = audienceOf(parts);
  const entry = whole ? '' : settings.contento.name || 'Contento';
  pages.addSource(CONTENTO_PREFIX, new ContentoPages(client, audience, { entry, say }), whole);
  const library = new ContentoLibrary(client, audience.child, analytics.listed);
  if (whole) libraries.opentv = withLiveSearch(library, libraries.opentv);
  libraries.contento = whole ? libraries.opentv : library;
  return analytics;
}
