import type HlsClass from 'hls.js';
import type { ErrorData, LoadPolicy } from 'hls.js';
import { Fault } from '../../core/faults';
import { BUFFER_AHEAD_S, BUFFER_BEHIND_S, INTO_SEGMENT_S, type Engine } from './engine';
import { suppliedLoader } from './hls-loader';

/** The stock policy retries a dead stream's segments for half a minute before it says so. */
const SEGMENT_POLICY: LoadPolicy = {
  default: {
    maxTimeToFirstByteMs: 8000,
    maxLoadTimeMs: 30000,
    timeoutRetry: { maxNumRetry: 2, retryDelayMs: 0, maxRetryDelayMs: 0 },
    errorRetry: { maxNumRetry: 3, retryDelayMs: 500, maxRetryDelayMs: 2000 },
  },
};

export function hlsEngine(Hls: typeof HlsClass): Engine {
  const faultOf = ({ type, response }: ErrorData): Fault =>
    type === Hls.ErrorTypes.NETWORK_ERROR
      ? new Fault('stream-unavailable', '', response?.code)
      : new Fault('cannot-decode');

  const loader = suppliedLoader(Hls);

  return {
    name: 'hls.js',
    takesSupply: true,
    attach(url, { video, timeline, supply, fail }) {
      const opening = supply?.opening;
      const hls = new Hls({
        maxBufferLength: BUFFER_AHEAD_S,
        maxMaxBufferLength: BUFFER_AHEAD_S,
        backBufferLength: BUFFER_BEHIND_S,
        fragLoadPolicy: SEGMENT_POLICY,
        // Otherwise the first segment is fetched twice, once only to measure the line.
        testBandwidth: false,
        startFragPrefetch: true,
        ...(supply && { loader, supply }),
        ...(opening && { startPosition: opening.startS + INTO_SEGMENT_S }),
        // Fragmented MP4 needs no converting, so a worker would only cost its start.
        enableWorker: !opening?.headers.length,
      });
      const { Events } = Hls;
      hls.on(Events.MANIFEST_PARSED, (_, { levels }) => {
        const level = levels.findIndex(({ uri }) => uri === opening?.rendition.url);
        if (level >= 0) hls.startLevel = level;
      });
      hls.on(Events.MANIFEST_LOADING, (_, data) => timeline.add('MANIFEST_DL', 'network_start', data.url));
      hls.on(Events.MANIFEST_LOADED, (_, data) => timeline.add('MANIFEST_DL', 'network_complete', data.url));
      hls.on(Events.FRAG_LOADING, (_, { frag }) => timeline.add('SEGMENT_DL', 'network_start', frag.url));
      hls.on(Events.FRAG_LOADED, (_, { frag }) => timeline.add('SEGMENT_DL', 'network_complete', frag.url));
      hls.on(Events.ERROR, (_, error) => {
        if (error.type === Hls.ErrorTypes.NETWORK_ERROR) {
          const { frag, details } = error;
          timeline.add(
            frag ? 'SEGMENT_DL' : 'MANIFEST_DL',
            'network_error',
            frag?.url ?? error.url ?? url,
            details,
          );
        }
        if (error.fatal) fail(faultOf(error));
      });
      hls.loadSource(url);
      hls.attachMedia(video);
      return () => hls.destroy();
    },
  };
}
