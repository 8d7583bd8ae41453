/** Lightning's entry: the one place where the app's parts are wired together. */
import { Launch, Lightning, Utils, type AppData, type PlatformSettings } from '@lightningjs/sdk';
import { createAuthoriser } from './tv/backend/authorisers';
import { ContentoClient } from './tv/backend/contento/client';
import { Listings } from './tv/backend/details';
import { OpenTvLibrary } from './tv/backend/library';
import { Metadata } from './tv/backend/metadata';
import { partingSession } from './tv/backend/parting';
import { Platform } from './tv/backend/platform';
import { Session } from './tv/backend/session';
import { Vault } from './tv/backend/vault';
import type { Device } from './tv/device/device';
import { uploadsCanvasSoundly } from './tv/device/quirks';
import { simulator } from './tv/device/simulator';
import { keepBookmarks } from './tv/playback/bookmarker';
import { lazyEngines } from './tv/playback/engines';
import { Player } from './tv/playback/player';
import { Timeline } from './tv/playback/timeline';
import { keepAppFiles } from './tv/runtime/app-files';
import { browserHost } from './tv/runtime/host';
import { Http, xhrTransport } from './tv/runtime/http';
import { browserLines } from './tv/runtime/lines';
import { OfflineCache } from './tv/runtime/offline-cache';
import { createRuntime } from './tv/runtime/runtime';
import { readSettings } from './tv/runtime/settings';
import { Storage } from './tv/runtime/storage';
import { Access } from './tv/stores/access';
import { Adverts } from './tv/stores/adverts';
import { cacheScope, openCatalogue } from './tv/stores/catalogue';
import { openContento } from './tv/stores/contento';
import { followSource, liveSource } from './tv/stores/deployment/deployment';
import { withLocalFallback } from './tv/stores/deployment/local-fallback';
import { Details } from './tv/stores/details';
import { Genres } from './tv/stores/genres';
import { openOnDemand } from './tv/stores/on-demand';
import { keepPagesPersonal } from './tv/stores/personal-pages';
import { reminderLocator } from './tv/stores/reminder-search';
import { Reminders } from './tv/stores/reminders';
import { Rights } from './tv/stores/rights';
import { Shop } from './tv/stores/shop';
import { openViewers } from './tv/stores/viewers';
import { App } from './tv/ui/app';
import { loadAssets } from './tv/ui/assets';
import { exposeAutomation } from './tv/ui/automation';
import { t } from './tv/ui/strings';
import { SECOND_PICTURE, stageOptions, VideoSurface } from './tv/ui/surface';
import { applyTheme } from './tv/ui/theme';

export default function launch(
  appSettings: Lightning.Application.Options,
  platformSettings: PlatformSettings,
  appData: AppData,
): Lightning.Application {
  const settings = readSettings(appSettings, location.search);
  applyTheme(settings);
  document.title = settings.theme.name;

  const runtime = createRuntime(browserHost);
  const http = new Http(xhrTransport, runtime.clock);
  const device = simulator(settings, http, runtime.scheduler);
  const storage = new Storage();
  const session = new Session(new Platform(http, settings), runtime.scheduler, () => device.card(), storage);
  session.signOn.make = { hardware: device.make };
  const metadata = new Metadata(session);
  const cache = new OfflineCache(runtime.scheduler, cacheScope(settings, device.card()));
  const source = liveSource({ runtime, settings, metadata, device, http, cache });
  const timeline = new Timeline(runtime.clock);
  const viewers = openViewers({
    runtime,
    settings,
    session,
    storage,
    cache,
    onOutdated: () => catalogue.updates.startOver(),
    restart: () => device.restart(),
  });
  const { household, admission, management, preferences } = viewers;
  const lastChannel = (): string => preferences.lastChannel;
  const appChannels: Device['appChannels'] = (type) => device.appChannels(type);
  const catalogue = openCatalogue({
    runtime,
    settings,
    session,
    metadata,
    source,
    cache,
    lastChannel,
    appChannels,
  });
  const listings = new Listings(metadata);
  const locator = reminderLocator(listings, source, runtime.clock, settings.deployment === 'tuner');
  const rights = new Rights(runtime, session, cache, settings.rights);
  household.onAccount(() => session.accessToken && rights.belongTo(session.ids.account));
  const libraries = { opentv: new OpenTvLibrary(session, metadata) };
  const onDemand = openOnDemand({ runtime, storage, household }, new Vault(session), libraries, catalogue);
  const { history } = onDemand;
  const signedOn = (): boolean => session.accessToken !== '';
  keepPagesPersonal({ runtime, ...catalogue, ...viewers, rights, signedOn });
  const client = new ContentoClient(session, http, settings.contento);
  const contentoParts = { runtime, settings, session, storage, household, preferences, libraries, client };
  const analytics = openContento({ ...contentoParts, ...onDemand, pages: catalogue.pages, say: t });
  const parting = (): ReturnType<typeof partingSession> =>
    partingSession(session, browserLines, runtime.clock);
  const surface = new VideoSurface();
  const twoPictures = (settings.decoders || device.decoders()) > 1;
  const multiStreamMode = twoPictures || settings.heartbeat.multiStreamMode;
  const playerParts = {
    runtime,
    session,
    timeline,
    settings: { ...settings, heartbeat: { ...settings.heartbeat, multiStreamMode } },
    authoriser: history.resuming(withLocalFallback(createAuthoriser(session, settings, client), source)),
    loadEngine: lazyEngines((path) => Utils.asset(path)),
  };
  const makeSecondPlayer = (): Player => {
    const { video } = new VideoSurface(SECOND_PICTURE);
    video.muted = true;
    // Its events would muddle the main picture's, so it has a timeline of its own, which stays off.
    return new Player({ ...playerParts, video, secondary: true, timeline: new Timeline(runtime.clock) });
  };
  const services = {
    ...runtime,
    ...catalogue,
    ...onDemand,
    analytics,
    surface,
    household,
    admission,
    management,
    access: new Access({ ...runtime, ...catalogue, household, rights }),
    adverts: new Adverts(runtime, http),
    launchApp: (ids: Record<string, string>) => device.launchApp(ids),
    locale: () => household.locale,
    details: new Details(runtime, listings, catalogue.updates),
    genres: new Genres(runtime, listings, catalogue.lineup),
    reminders: new Reminders(runtime, viewers.reminderList, locator, catalogue.updates),
    preferences,
    rights,
    shop: new Shop(runtime, session, rights),
    timeline,
    player: new Player({ ...playerParts, video: surface.video }),
    secondPlayer: twoPictures ? makeSecondPlayer : null,
  };
  followSource(source, services);
  keepBookmarks(runtime, services.player, (...place) => history.record(...place));
  // Signing on need not wait for the fonts, only for the viewer's language.
  void household.recall.then(() => [services.pages.menu, services.lineup].forEach((each) => each.want()));

  let app: App | undefined;
  if (settings.automation) exposeAutomation(() => app, services.player, timeline);
  device.onKey((key, repeat) => {
    services.keeper.pressed();
    app?.press(key, repeat);
  });
  device.onText((text) => app?.type(text) ?? false);
  device.onVisible((visible) => {
    runtime.setAwake(visible);
    void (visible ? session.refresh() : viewers.flush());
    if (!visible) analytics?.leave(parting());
    services.updates.setActive(visible);
    services.rights.setActive(visible);
    app?.setVisible(visible);
  });
  device.onLeave(() => {
    app?.leave();
    history.leave(new Vault(parting()));
    analytics?.leave(parting());
  });

  class Root extends Lightning.Component {
    override _init(): void {
      void loadAssets(settings, http, services).then(() => {
        app = new App(this.stage, services, () => device.exit());
        app.wantText = (wanted) => device.wantText(wanted);
        this.childList.add(app);
        keepAppFiles();
      });
    }
  }
  const stage = {
    ...appSettings.stage,
    ...stageOptions(settings.resolution, device.screenHeight()),
    forceTxCanvasSource: uploadsCanvasSoundly(),
  };
  // Keys come from the device, so Lightning's own handling is off.
  const options = { ...appSettings, stage, keys: null } as unknown as Lightning.Application.Options;
  return Launch(Root, options, platformSettings, appData);
}
