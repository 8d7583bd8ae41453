/**
 * Common Media Client Data (CTA-5004), in the query, since a header would cost a CORS preflight for each file.
 * The engines' own CMCD would rewrite an address before the head start could recognise it, and knows nothing of
 * the requests that the app made ahead.
 */
import type { StreamFormat } from '../../core/content';

/** What is known of a request. */
export interface Wanted {
  /** Manifest, audio, video, both, initialisation, captions or key. */
  object?: 'm' | 'a' | 'v' | 'av' | 'i' | 'c' | 'k';
  bitrate?: number;
  durationS?: number;
  /** The line, as the engine has measured it, in bits a second. */
  throughput?: number;
}

const hundreds = (value: number): number => Math.round(value / 100) * 100;

/** A version 4 UUID. It need only be unlikely to repeat. */
const sessionId = (): string =>
  'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () => Math.floor(Math.random() * 16).toString(16));

/** One playback's session. */
export class Cmcd {
  /** The buffer has run dry since the last request for media. */
  starved = false;
  private readonly id = sessionId();

  constructor(
    private readonly format: StreamFormat,
    private readonly live: boolean,
  ) {}

  /** @param bufferedS with none, the request is urgent */
  address(url: string, { object, bitrate, durationS, throughput }: Wanted, bufferedS = 0): string {
    if (!/^https?:/i.test(url)) return url;
    const isMedia = object === 'a' || object === 'v' || object === 'av';
    // The standard has the keys in alphabetical order.
    const keys = [
      isMedia && `bl=${hundreds(bufferedS * 1000)}`,
      bitrate && `br=${Math.round(bitrate / 1000)}`,
      isMedia && this.starved && 'bs',
      durationS && `d=${Math.round(durationS * 1000)}`,
      throughput && `mtp=${hundreds(throughput / 1000)}`,
      object && `ot=${object}`,
      `sf=${this.format === 'dash' ? 'd' : 'h'}`,
      `sid="${this.id}"`,
      `st=${this.live ? 'l' : 'v'}`,
      bufferedS === 0 && 'su',
    ];
    if (isMedia) this.starved = false;
    // dash.js reads a manifest again from the address that answered.
    const plain = url.replace(/#.*/, '').replace(/[?&]CMCD=[^&]*$/, '');
    return `${plain}${plain.includes('?') ? '&' : '?'}CMCD=${encodeURIComponent(keys.filter(Boolean).join(','))}`;
  }
}
