import type { Protection, Source } from '../../core/playback';
import { headersOf, type Settings } from '../runtime/settings';
import { Cmcd, type Wanted } from './cmcd';
import { Credentials } from './credentials';
import type { Supply } from './supply';
import type { DownloadType, Timeline } from './timeline';
import { Transfer, type DrmRequest } from './transfer';
import { bufferedAheadS } from './video';

export interface RequestParts {
  video: HTMLVideoElement;
  timeline: Timeline;
  settings: Pick<Settings, 'drm' | 'cmcd'>;
}

/** The settings supply what an authorisation leaves out. */
function withSettings(protection: Protection | undefined, drm: Settings['drm']): Protection | undefined {
  if (protection?.scheme !== 'widevine' && protection?.scheme !== 'playready') return protection;
  const { licenceUrl, headers } = drm[protection.scheme];
  return {
    scheme: protection.scheme,
    licenceUrl: protection.licenceUrl || licenceUrl,
    headers: { ...headersOf(headers), ...protection.headers },
  };
}

/** What every request for one stream goes through, in either engine: its token, CMCD and the timeline. */
export class Requests {
  /** Read it at each request, since a renewal replaces it. */
  protection: Protection | undefined;
  readonly cmcd: Cmcd | null;
  private readonly credentials = new Credentials();
  private transfers: Transfer[] = [];
  private renewed = false;

  constructor(
    private readonly parts: RequestParts,
    source: Source,
    live: boolean,
    supply?: Supply,
  ) {
    this.cmcd = parts.settings.cmcd ? (supply?.headStart.cmcd ?? new Cmcd(source.format, live)) : null;
    if (supply) this.credentials.adopt(supply.headStart.authorisation.url);
    this.adopt(source);
    // A start from what was loaded ahead begins with the short-lived token that fetched it.
    supply?.granted.then(
      (granted) => this.renewed || this.adopt(granted),
      () => undefined,
    );
  }

  renew(source: Source): void {
    this.renewed = true;
    this.adopt(source);
  }

  /** The same address with the newest token. */
  signed(url: string): string {
    return this.credentials.sign(url);
  }

  /** Where to fetch what the engine knows as `url`. `describe` is called only for CMCD. */
  address(url: string, describe: () => Wanted): string {
    const signed = this.signed(url);
    return this.cmcd?.address(signed, describe(), bufferedAheadS(this.parts.video)) ?? signed;
  }

  /** @param named the stream's own address for licences, for where the authorisation gives none */
  licenceUrl(named: string): string {
    return this.signed(this.protection?.licenceUrl || named);
  }

  /** Puts a request on the timeline, if that is on. */
  begin(type: DownloadType, url: string, drm?: DrmRequest): Transfer | undefined {
    const { timeline } = this.parts;
    if (!timeline.enabled) return undefined;
    const transfer = new Transfer(timeline, type, url, { drm });
    this.transfers = this.transfers.filter(({ over }) => !over).concat(transfer);
    return transfer;
  }

  /** An engine that is destroyed does not say what it drops. */
  cancel(): void {
    this.transfers.forEach((transfer) => transfer.cancel());
  }

  private adopt(source: Source): void {
    this.credentials.adopt(source.url);
    this.protection = withSettings(source.protection, this.parts.settings.drm);
  }
}
