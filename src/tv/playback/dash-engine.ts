import type * as Dash from 'dashjs';
import { Fault } from '../../core/faults';
import { supplyDash } from './dash-loader';
import { BUFFER_AHEAD_S, BUFFER_BEHIND_S, INTO_SEGMENT_S, type Engine } from './engine';
import type { Opening } from './opening';

/** dash.js numbers its manifest errors from 10, and its download errors from 25. */
const NETWORK_ERRORS = [10, 11, 12, 15, 17, 25, 26, 27, 28, 29, 31, 32];
/** A failed clock check is reported as an error, but playback goes on. */
const TIME_SYNC_FAILED = 16;
/**
 * dash.js starts no nearer to the edge than its live delay, whatever start it is given. The time that it is
 * told is a second slow, and on a weak box has aged some more before it is read.
 */
const DELAY_SLACK_S = 2;

function startSettings({ rendition, behindS }: Opening): Dash.MediaPlayerSettingClass {
  return {
    streaming: {
      abr: { initialBitrate: { video: Math.ceil(rendition.bandwidth / 1000) } },
      delay: { liveDelay: Math.max(behindS - DELAY_SLACK_S, behindS / 2) },
      // The time that was written into the first manifest is true only once.
      utcSynchronization: { backgroundAttempts: 0, enableBackgroundSyncAfterSegmentDownloadError: false },
    },
  };
}

export function dashEngine(dashjs: typeof Dash): Engine {
  const { events } = dashjs.MediaPlayer;
  return {
    name: 'dash.js',
    takesSupply: true,
    attach(url, { video, timeline, supply, fail }) {
      const opening = supply?.opening;
      const player = dashjs.MediaPlayer().create();
      player.updateSettings({
        debug: { logLevel: dashjs.Debug.LOG_LEVEL_NONE },
        streaming: {
          buffer: {
            bufferTimeAtTopQuality: BUFFER_AHEAD_S,
            bufferTimeAtTopQualityLongForm: BUFFER_AHEAD_S,
            bufferToKeep: BUFFER_BEHIND_S,
          },
          // Otherwise each start waits for the platform to answer about every rendition.
          capabilities: { useMediaCapabilitiesApi: false },
          retryAttempts: { MPD: 1 },
          // In kbit/s. From the stock guess it starts low, and at once fetches again.
          abr: { initialBitrate: { video: 5000 } },
        },
      });
      if (supply) supplyDash(player, supply);
      if (opening) player.updateSettings(startSettings(opening));
      player.on(events.MANIFEST_LOADING_STARTED, () => timeline.add('MANIFEST_DL', 'network_start', url));
      player.on(events.MANIFEST_LOADED, () => timeline.add('MANIFEST_DL', 'network_complete', url));
      player.on(events.FRAGMENT_LOADING_STARTED, ({ request }: Dash.FragmentLoadingCompletedEvent) =>
        timeline.add('SEGMENT_DL', 'network_start', request.url ?? ''),
      );
      player.on(
        events.FRAGMENT_LOADING_COMPLETED,
        ({ request, response }: Dash.FragmentLoadingCompletedEvent) => {
          if (response) timeline.add('SEGMENT_DL', 'network_complete', request.url ?? '');
          else timeline.add('SEGMENT_DL', 'network_error', request.url ?? '', 'download failed');
        },
      );
      player.on(events.ERROR, ({ error }: Dash.ErrorEvent) => {
        const code = typeof error === 'object' ? error.code : 0;
        if (code === TIME_SYNC_FAILED) return;
        fail(new Fault(NETWORK_ERRORS.includes(code) ? 'stream-unavailable' : 'cannot-decode'));
      });
      player.initialize(video, undefined, false);
      // Otherwise a manifest with no clock of its own makes dash.js ask a server on the internet.
      player.clearDefaultUTCTimingSources();
      player.attachSource(url, opening ? opening.startS + INTO_SEGMENT_S : undefined);
      return () => player.destroy();
    },
  };
}
