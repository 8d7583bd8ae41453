import type HlsClass from 'hls.js';
import type {
  FragmentLoaderContext,
  HlsConfig,
  LoaderCallbacks,
  LoaderConfiguration,
  LoaderContext,
} from 'hls.js';
import type { Wanted } from './cmcd';
import type { Loaded } from './download';
import type { Requests } from './requests';
import type { Supply } from './supply';
import type { Transfer } from './transfer';

type Callbacks = LoaderCallbacks<LoaderContext>;

export interface LoaderParts {
  requests: Requests;
  supply?: Supply;
}

const isKey = ({ type }: LoaderContext): boolean => (type as string) === 'key';
const isSegment = ({ type }: LoaderContext): boolean => (type as string) === 'media-fragment';

function describe(hls: HlsClass, context: LoaderContext): Wanted {
  if (!isSegment(context)) return { object: isKey(context) ? 'k' : 'm' };
  const { sn, type, level, duration } = (context as FragmentLoaderContext).frag;
  if (sn === 'initSegment') return { object: 'i' };
  const segment = { durationS: duration, throughput: hls.bandwidthEstimate };
  if ((type as string) !== 'main') return { object: (type as string) === 'audio' ? 'a' : 'c', ...segment };
  const { bitrate, audioCodec, videoCodec } = hls.levels[level] ?? {};
  const object = audioCodec && !videoCodec ? 'a' : hls.audioTracks.some(({ url }) => url) ? 'v' : 'av';
  return { object, bitrate, ...segment };
}

/** Opens a request. hls.js calls it at each attempt, and keeps its own record of the address as it was. */
export function openRequest(
  hls: HlsClass,
  requests: Requests,
  xhr: XMLHttpRequest,
  context: LoaderContext,
): void {
  xhr.open(
    'GET',
    requests.address(context.url, () => describe(hls, context)),
  );
  if (isKey(context)) setHeaders(xhr, requests);
}

export function openLicenceRequest(requests: Requests, xhr: XMLHttpRequest, named: string): void {
  const url = requests.licenceUrl(named);
  xhr.open('POST', url);
  setHeaders(xhr, requests);
  const transfer = requests.begin('DRM_DL', url, 'key_request');
  if (!transfer) return;
  xhr.addEventListener('abort', () => transfer.cancel());
  // Ahead of `loadend`, since hls.js may be destroyed over a refusal before that comes.
  xhr.addEventListener(
    'readystatechange',
    () => xhr.status && xhr.status !== 200 && transfer.end(xhr.status),
  );
  xhr.addEventListener('loadend', () => transfer.end(xhr.status));
}

function setHeaders(xhr: XMLHttpRequest, { protection }: Requests): void {
  Object.entries(protection?.headers ?? {}).forEach(([name, value]) => xhr.setRequestHeader(name, value));
}

function recorded(callbacks: Callbacks, transfer: Transfer): Callbacks {
  return {
    ...callbacks,
    onSuccess(...answer) {
      transfer.end(200);
      callbacks.onSuccess(...answer);
    },
    onError(...answer) {
      transfer.end(answer[0].code);
      callbacks.onError(...answer);
    },
    onTimeout(...answer) {
      transfer.fail('timeout');
      callbacks.onTimeout(...answer);
    },
  };
}

/** hls.js's own loader, made to ask the `supply` of its configuration first, and to keep the timeline. */
export function hlsLoader(Hls: typeof HlsClass): HlsConfig['loader'] {
  return class extends Hls.DefaultConfig.loader {
    private readonly parts: LoaderParts;
    private transfer?: Transfer;
    /** Set while the supply has yet to answer. */
    private waiting: Callbacks | null = null;

    constructor(config: HlsConfig) {
      super(config);
      this.parts = config as HlsConfig & LoaderParts;
    }

    override load(context: LoaderContext, config: LoaderConfiguration, given: Callbacks): void {
      const { requests, supply } = this.parts;
      this.transfer = isKey(context)
        ? requests.begin('DRM_DL', context.url, 'key_request')
        : requests.begin(isSegment(context) ? 'SEGMENT_DL' : 'MANIFEST_DL', context.url);
      const callbacks = this.transfer ? recorded(given, this.transfer) : given;
      if (!supply) return super.load(context, config, callbacks);
      this.context = context;
      this.waiting = callbacks;
      supply.get(context.url, (found) => {
        if (!this.waiting) return;
        this.waiting = null;
        if (found) this.deliver(found, supply.clock.monotonic(), context, callbacks);
        else super.load(context, config, callbacks);
      });
    }

    override abort(): void {
      const { waiting } = this;
      this.waiting = null;
      this.transfer?.cancel();
      if (!waiting) return super.abort();
      this.stats.aborted = true;
      waiting.onAbort?.(this.stats, this.context!, null);
    }

    override destroy(): void {
      this.waiting = null;
      this.transfer?.cancel();
      super.destroy();
    }

    private deliver(
      { url, data, firstByteMs, totalMs }: Loaded,
      end: number,
      context: LoaderContext,
      callbacks: Callbacks,
    ): void {
      const { stats } = this;
      // The times are those of the real download, or hls.js would take the line to be endlessly fast.
      stats.loading = { start: end - totalMs, first: end - totalMs + firstByteMs, end };
      stats.loaded = stats.total = typeof data === 'string' ? data.length : data.byteLength;
      callbacks.onProgress?.(stats, context, data, null);
      callbacks.onSuccess({ url, data, code: 200 }, stats, context, null);
    }
  };
}
