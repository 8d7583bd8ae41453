import type * as Dash from 'dashjs';
import { SECOND } from '../../core/time';
import type { Wanted } from './cmcd';
import type { Loaded } from './download';
import type { EngineContext } from './engine';
import type { Supply } from './supply';
import type { Transfer } from './transfer';

type Asked = Dash.FragmentRequest & { bandwidth?: number };

interface Request {
  url: string;
  customData: {
    request: Asked;
    abort?: () => void;
    onabort?: () => void;
    onloadend?: () => void;
  };
}

interface Loader {
  load(request: Request, response: { status: number }): boolean;
}

/** The app's clock may be this far ahead of the server's, and a segment asked for early is a 404. */
const CLOCK_MARGIN_MS = SECOND;
const OBJECTS: Record<string, Wanted['object']> = { video: 'v', audio: 'a', text: 'c' };

/** Writes the time into a manifest, ahead of the clocks that it names, which saves dash.js a round trip. */
function withTime(manifest: string, now: number): string {
  const timing = `<UTCTiming schemeIdUri="urn:mpeg:dash:utc:direct:2014" value="${new Date(now).toISOString()}"/>`;
  return manifest.replace(/<UTCTiming\b|<\/MPD>/, (next) => timing + next);
}

const isSegment = ({ type }: Asked): boolean => /Segment$/.test(type ?? '');

function describe(player: Dash.MediaPlayerClass, request: Asked): Wanted {
  const { type, mediaType, bandwidth, duration } = request;
  if (type !== 'MediaSegment') return { object: isSegment(request) ? 'i' : 'm' };
  const throughput = player.getAverageThroughput(mediaType) * 1000;
  return { object: OBJECTS[mediaType], bitrate: bandwidth, durationS: duration, throughput };
}

function record({ customData }: Request, response: { status: number }, transfer: Transfer): void {
  const { onloadend, onabort } = customData;
  customData.onloadend = () => {
    transfer.end(response.status);
    onloadend?.();
  };
  customData.onabort = () => {
    transfer.cancel();
    onabort?.();
  };
}

function deliver(
  { url, data }: Loaded,
  { opening, clock }: Supply,
  request: Request,
  response: object,
): void {
  const timed = typeof data === 'string' && opening ? withTime(data, clock.now() - CLOCK_MARGIN_MS) : data;
  Object.assign(response, { url, status: 200, statusText: 'OK', headers: {}, data: timed });
  request.customData.onloadend?.();
}

/** Makes a player's loaders ask the supply first, and go through `requests`. Call it before `initialize`. */
export function routeRequests(player: Dash.MediaPlayerClass, { requests, supply }: EngineContext): void {
  function extension(this: { parent: Loader }): Loader {
    const load = this.parent.load.bind(this.parent);
    return {
      load(request, response) {
        const { customData, url } = request;
        const transfer = requests.begin(isSegment(customData.request) ? 'SEGMENT_DL' : 'MANIFEST_DL', url);
        if (transfer) record(request, response, transfer);
        const fetchIt = (): boolean => {
          request.url = requests.address(url, () => describe(player, customData.request));
          return load(request, response);
        };
        if (!supply) return fetchIt();
        let aborted = false;
        customData.abort = () => {
          aborted = true;
          customData.onabort?.();
        };
        supply.get(
          url,
          (found) => aborted || (found ? deliver(found, supply, request, response) : fetchIt()),
        );
        return true;
      },
    };
  }
  player.extend('XHRLoader', extension, true);
  // For low-latency segments.
  player.extend('FetchLoader', extension, true);
}
