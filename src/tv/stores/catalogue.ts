import { SECOND } from '../../core/time';
import { ChangeLog } from '../backend/change-log';
import { ContentDelivery } from '../backend/content-delivery';
import type { LiveSource } from '../backend/live-source';
import type { Metadata } from '../backend/metadata';
import { PUSH_PATH, SocketPush } from '../backend/push';
import type { Session } from '../backend/session';
import type { Card } from '../backend/sign-on';
import type { Device } from '../device/device';
import type { OfflineCache } from '../runtime/offline-cache';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import { browserSocket, type Connect } from '../runtime/socket';
import { copiesOf } from './copies';
import { Corrections } from './corrections';
import { Currency } from './currency';
import { Follower } from './follower';
import { Guide } from './guide';
import { Keeper } from './keeper';
import { Lineup } from './lineup';
import { Pages } from './pages';
import { Stockist } from './stockist';
import { Updates } from './updates';

/** How long following changes waits for the kept cursor. */
const CURSOR_PATIENCE_MS = 2 * SECOND;

export interface CatalogueParts {
  runtime: Runtime;
  settings: Settings;
  session: Session;
  metadata: Metadata;
  source: LiveSource;
  cache: OfflineCache;
  /** The guide is kept around it. */
  lastChannel?: () => string;
  connect?: Connect;
  appChannels?: Device['appChannels'];
}

/** What the service offers, kept current and kept for the next start. */
export interface Catalogue {
  lineup: Lineup;
  guide: Guide;
  pages: Pages;
  updates: Updates;
  keeper: Keeper;
}

/** Whom the offline cache is for, as far as that is known before signing on. */
export async function cacheScope(settings: Settings, card: Promise<Card>): Promise<string> {
  const { backend, provider, tenant, locale, menuRoot, deployment, gateway } = settings;
  const { smartcardId, caSerial } = await card;
  return JSON.stringify([
    backend,
    provider,
    tenant,
    locale,
    menuRoot,
    deployment,
    gateway,
    settings.catalogue,
    settings.contento,
    smartcardId,
    caSerial,
  ]);
}

export function openCatalogue(parts: CatalogueParts): Catalogue {
  const { runtime, settings, session, metadata, source, cache } = parts;
  const { lastChannel = () => '', connect = browserSocket } = parts;
  const { clock, scheduler } = runtime;
  const serverAlone = settings.deployment === 'server';

  const currency = new Currency(clock);
  const stores = {
    lineup: new Lineup(runtime, source, currency),
    guide: new Guide(runtime, source, currency),
    pages: new Pages(runtime, new ContentDelivery(session, parts.appChannels), currency),
  };
  stores.guide.channelOf = (id) => stores.lineup.find(id);
  const log = new ChangeLog(session, clock);
  const follower = new Follower({
    runtime,
    log,
    currency,
    corrections: new Corrections(stores, currency, clock, serverAlone),
    logTellsAll: serverAlone,
    onLost: () => keeper.drop(),
  });
  const busyMs = (): number => keeper.busyMs;
  const stockist = new Stockist({ runtime, source, currency, ...stores, lastChannel, busyMs });
  const keeper: Keeper = new Keeper(runtime, cache, copiesOf(stores, stockist, follower, clock));

  const auto = settings.push === 'auto';
  const address = auto ? settings.backend.replace(/\/+$/, '') + PUSH_PATH : settings.push;
  const push = new SocketPush(runtime, session, connect, address);
  const updates = new Updates({
    runtime,
    currency,
    follower,
    serverAlone,
    // Only Tenfoot's head-end is known to have a socket of its own.
    push: () => ((auto ? log.native : settings.push !== 'off') ? push : null),
    ping: () => metadata.ping(),
    onActive(active) {
      stockist.setActive(active);
      if (!active) keeper.flush();
    },
  });

  session.onAnswer = (fault) => updates.heard(fault);
  session.onHousehold = (household) => void (household === null ? cache.clear() : cache.belongTo(household));
  void scheduler.atMost(CURSOR_PATIENCE_MS, keeper.restore()).then(() => updates.start());
  return { ...stores, updates, keeper };
}
