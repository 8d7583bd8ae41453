import type * as Dash from 'dashjs';
import { SECOND } from '../../core/time';
import type { Supply } from './supply';

interface Request {
  url: string;
  customData: { abort?: () => void; onabort?: () => void; onloadend?: () => void };
}

interface XhrLoader {
  load(request: Request, response: object): boolean;
}

/** The app's clock may be this far ahead of the server's, and a segment asked for early is a 404. */
const CLOCK_MARGIN_MS = SECOND;

/** Writes the time into a manifest, ahead of the clocks that it names, which saves dash.js a round trip. */
function withTime(manifest: string, now: number): string {
  const timing = `<UTCTiming schemeIdUri="urn:mpeg:dash:utc:direct:2014" value="${new Date(now).toISOString()}"/>`;
  return manifest.replace(/<UTCTiming\b|<\/MPD>/, (next) => timing + next);
}

/** Makes a player's loader ask the supply first. Call it before `initialize`. */
export function supplyDash(player: Dash.MediaPlayerClass, supply: Supply): void {
  function extension(this: { parent: XhrLoader }): XhrLoader {
    const fetchIt = this.parent.load.bind(this.parent);
    return {
      load(request, response) {
        const { customData } = request;
        let aborted = false;
        customData.abort = () => {
          aborted = true;
          customData.onabort?.();
        };
        supply.get(request.url, (found) => {
          if (aborted) return;
          if (typeof found === 'string') {
            request.url = found;
            return void fetchIt(request, response);
          }
          const isTimed = typeof found.data === 'string' && supply.opening;
          const data = isTimed
            ? withTime(found.data as string, supply.clock.now() - CLOCK_MARGIN_MS)
            : found.data;
          Object.assign(response, { url: found.url, status: 200, statusText: 'OK', headers: {}, data });
          customData.onloadend?.();
        });
        return true;
      },
    };
  }
  player.extend('XHRLoader', extension, true);
}
