import { ContentDelivery } from '../backend/content-delivery';
import type { LiveSource } from '../backend/live-source';
import type { Metadata } from '../backend/metadata';
import type { Session } from '../backend/session';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import { Guide } from './guide';
import { Lineup } from './lineup';
import { Pages } from './pages';
import { Updates } from './updates';

export interface CatalogueParts {
  runtime: Runtime;
  settings: Settings;
  session: Session;
  metadata: Metadata;
  source: LiveSource;
  cache: OfflineCache;
}

/** What the service offers, kept current and kept for the next start. */
export interface Catalogue {
  lineup: Lineup;
  guide: Guide;
  pages: Pages;
  updates: Updates;
}

export function openCatalogue({ runtime, session, source }: CatalogueParts): Catalogue {
  return {
    lineup: new Lineup(runtime, source),
    guide: new Guide(runtime, source),
    pages: new Pages(runtime, new ContentDelivery(session)),
    updates: new Updates(),
  };
}
