/** Lightning's entry: the one place where the app's parts are wired together. */
import { Launch, Lightning, Utils, type AppData, type PlatformSettings } from '@lightningjs/sdk';
import { headendAuthoriser } from './tv/backend/authoriser';
import { ContentDelivery } from './tv/backend/content-delivery';
import { Metadata } from './tv/backend/metadata';
import { Platform } from './tv/backend/platform';
import { Session } from './tv/backend/session';
import { simulator } from './tv/device/simulator';
import { lazyEngines } from './tv/playback/engines';
import { Player } from './tv/playback/player';
import { Timeline } from './tv/playback/timeline';
import { browserHost } from './tv/runtime/host';
import { Http, xhrTransport } from './tv/runtime/http';
import { createRuntime } from './tv/runtime/runtime';
import { readSettings } from './tv/runtime/settings';
import { Storage } from './tv/runtime/storage';
import { Guide } from './tv/stores/guide';
import { Lineup } from './tv/stores/lineup';
import { Pages } from './tv/stores/pages';
import { App } from './tv/ui/app';
import { loadAssets } from './tv/ui/assets';
import { exposeAutomation } from './tv/ui/automation';
import { createVideo, stageOptions } from './tv/ui/surface';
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
  const device = simulator(settings.simulatedCard);
  const http = new Http(xhrTransport, runtime.clock);
  const session = new Session(new Platform(http, settings), runtime.scheduler, () => device.card());
  const metadata = new Metadata(session);
  const timeline = new Timeline(runtime.clock);
  const services = {
    ...runtime,
    lineup: new Lineup(runtime, metadata, new Storage()),
    guide: new Guide(runtime, metadata),
    pages: new Pages(runtime, new ContentDelivery(session)),
    player: new Player({
      runtime,
      timeline,
      video: createVideo(),
      authoriser: headendAuthoriser(session),
      loadEngine: lazyEngines((path) => Utils.asset(path)),
      streamFormat: settings.streamFormat,
    }),
  };
  // Signing on need not wait for the fonts.
  services.pages.menu.want();
  services.lineup.want();

  let app: App | undefined;
  if (settings.automation) exposeAutomation(() => app, services.player, timeline);
  device.onKey((key, repeat) => app?.press(key, repeat));
  device.onVisible((visible) => {
    if (visible) session.refresh();
    app?.setVisible(visible);
  });

  class Root extends Lightning.Component {
    override _init(): void {
      void loadAssets(settings, http, runtime.scheduler).then(() => {
        app = new App(this.stage, services, () => device.exit());
        this.childList.add(app);
      });
    }
  }
  const stage = { ...appSettings.stage, ...stageOptions(settings.resolution, device.screenHeight()) };
  // Keys come from the device, so Lightning's own handling is off.
  const options = { ...appSettings, stage, keys: null } as unknown as Lightning.Application.Options;
  return Launch(Root, options, platformSettings, appData);
}
