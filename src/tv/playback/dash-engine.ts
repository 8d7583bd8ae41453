import type * as Dash from 'dashjs';
import { SECOND } from '../../core/time';
import { DashFeed } from './dash-feed';
import { licenseDash } from './dash-licences';
import { routeRequests } from './dash-loader';
import { BUFFER, INTO_SEGMENT_S, type Engine, type EngineContext } from './engine';
import type { Opening } from './opening';

/**
 * dash.js starts no nearer to the edge than its live delay, whatever start it is given. The time that it is
 * told is a second slow, and on a weak box has aged some more before it is read.
 */
const DELAY_SLACK_S = 2;

const SETTINGS: Dash.MediaPlayerSettingClass = {
  errors: { recoverAttempts: { mediaErrorDecode: 1 } },
  streaming: {
    buffer: { bufferToKeep: BUFFER.behindS },
    // Otherwise each start waits for the platform to answer about every rendition.
    capabilities: { useMediaCapabilitiesApi: false },
    retryAttempts: { MPD: 1, license: 0 },
    abr: {
      // In kbit/s. From the stock guess it starts low, and at once fetches again.
      initialBitrate: { video: 5000 },
      // It wants a longer buffer than a small box has, and throws when a seek abandons a stream's first segment.
      rules: { bolaRule: { active: false } },
    },
    // A manifest could otherwise have it speed up to catch the edge, or report to a third party.
    liveCatchup: { enabled: false },
    cmcd: { applyParametersFromMpd: false },
    gaps: { enableStallFix: true },
    // It would ask the clock with the token that the manifest had, which may have expired.
    utcSynchronization: { enableBackgroundSyncAfterSegmentDownloadError: false },
    text: { defaultEnabled: false, dispatchForManualRendering: true },
    lastMediaSettingsCachingInfo: { enabled: false },
    // As in hls.js and the head start.
    selectionModeForInitialTrack: 'firstTrack',
  },
};

function startSettings({ rendition, behindS }: Opening): Dash.MediaPlayerSettingClass {
  return {
    streaming: {
      abr: { initialBitrate: { video: Math.ceil(rendition.bandwidth / 1000) } },
      delay: { liveDelay: Math.max(behindS - DELAY_SLACK_S, behindS / 2) },
      // The time that was written into the first manifest is true only once.
      utcSynchronization: { backgroundAttempts: 0 },
    },
  };
}

function startTime({ live, start, supply }: EngineContext): number | string | undefined {
  if (live && start.epochMs !== undefined) return `posix:${start.epochMs / SECOND}`;
  return start.atS ?? (supply?.opening ? supply.opening.startS + INTO_SEGMENT_S : undefined);
}

export function dashEngine(dashjs: typeof Dash): Engine {
  return {
    name: 'dash.js',
    takesSupply: true,
    takesLicences: true,
    open(url, context) {
      const opening = context.supply?.opening;
      const player = dashjs.MediaPlayer().create();
      player.updateSettings({ ...SETTINGS, debug: { logLevel: dashjs.Debug.LOG_LEVEL_NONE } });
      if (opening) player.updateSettings(startSettings(opening));
      routeRequests(player, context);
      const feed = new DashFeed(dashjs.MediaPlayer.events, player, context);
      player.initialize(context.video, undefined, false);
      licenseDash(player, context.requests);
      // Otherwise a manifest with no clock of its own makes dash.js ask a server on the internet.
      player.clearDefaultUTCTimingSources();
      player.attachSource(url, startTime(context));
      return feed;
    },
  };
}
