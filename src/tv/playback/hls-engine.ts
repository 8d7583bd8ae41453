import type HlsClass from 'hls.js';
import type { HlsConfig, LoadPolicy } from 'hls.js';
import { BUFFER, INTO_SEGMENT_S, type Engine, type EngineContext } from './engine';
import { HlsFeed } from './hls-feed';
import { hlsLoader, openLicenceRequest, openRequest, type LoaderParts } from './hls-loader';
import { keySystemOf } from './media-keys';

/** The stock policies retry a dead stream's segments and keys for half a minute or more before they say so. */
const POLICY: LoadPolicy = {
  default: {
    maxTimeToFirstByteMs: 8000,
    maxLoadTimeMs: 30000,
    timeoutRetry: { maxNumRetry: 2, retryDelayMs: 0, maxRetryDelayMs: 0 },
    errorRetry: { maxNumRetry: 3, retryDelayMs: 500, maxRetryDelayMs: 2000 },
  },
};

const SETTINGS: Partial<HlsConfig> = {
  // hls.js holds the more of the first two, up to the third.
  maxBufferLength: BUFFER.leastAheadS,
  maxBufferSize: BUFFER.mostAheadBytes,
  maxMaxBufferLength: BUFFER.mostAheadS,
  backBufferLength: BUFFER.behindS,
  // Otherwise what lay ahead of a seek backwards is kept.
  frontBufferFlushThreshold: BUFFER.mostAheadS,
  fragLoadPolicy: POLICY,
  keyLoadPolicy: POLICY,
  // Otherwise the first segment is fetched twice, once only to measure the line.
  testBandwidth: false,
  startFragPrefetch: true,
  liveSyncOnStallIncrease: 0,
  // It would move the playhead by itself.
  interstitialsController: undefined,
  renderTextTracksNatively: false,
  // They would be decoded from every frame, wanted or not.
  enableCEA708Captions: false,
};

function licensing({ requests }: EngineContext): Partial<HlsConfig> {
  const system = keySystemOf(requests.protection);
  if (!system) return {};
  return {
    emeEnabled: true,
    drmSystems: { [system]: { licenseUrl: requests.protection!.licenceUrl } },
    licenseXhrSetup: (xhr, url) => openLicenceRequest(requests, xhr, url),
  };
}

export function hlsEngine(Hls: typeof HlsClass): Engine {
  const loader = hlsLoader(Hls);
  return {
    name: 'hls.js',
    takesSupply: true,
    takesLicences: true,
    open(url, context) {
      const { video, requests, supply, start } = context;
      const opening = supply?.opening;
      const parts: LoaderParts = { requests, supply };
      const hls: HlsClass = new Hls({
        ...SETTINGS,
        ...licensing(context),
        ...parts,
        loader,
        xhrSetup: (xhr, _, request) => openRequest(hls, requests, xhr, request),
        startPosition: start.atS ?? (opening ? opening.startS + INTO_SEGMENT_S : -1),
        // Fragmented MP4 needs no converting, so a worker would only cost its start.
        enableWorker: !opening?.headers.length,
      });
      const { Events } = Hls;
      const feed = new HlsFeed(Hls, hls, context);
      hls.on(Events.MANIFEST_PARSED, (_, { levels }) => {
        const level = levels.findIndex(({ uri }) => uri === opening?.rendition.url);
        if (level >= 0) hls.startLevel = level;
      });
      // Only a playlist can say where a time of day is. Any later, hls.js has begun on a header, and hangs.
      if (start.atS === undefined && start.epochMs !== undefined)
        hls.once(Events.LEVEL_UPDATED, () => hls.startLoad(context.startS()));
      hls.loadSource(url);
      hls.attachMedia(video);
      return feed;
    },
  };
}
