import { Fault } from '../../core/faults';
import { SECOND } from '../../core/time';
import type { Clock } from '../runtime/clock';
import type { Transfer } from './transfer';

const TIMEOUT_MS = 10 * SECOND;

export interface Loaded<T = string | ArrayBuffer> {
  /** After any redirect. */
  url: string;
  data: T;
  /** How long the first byte took, and the last. An engine judges the line by these. */
  firstByteMs: number;
  totalMs: number;
}

/** One manifest or segment on its way into memory. */
export class Download {
  readonly done: Promise<Loaded>;
  readonly startedAt: number;
  /** Its stated size, or what has come if that is more. */
  bytes = 0;
  private readonly xhr = new XMLHttpRequest();

  constructor(
    url: string,
    type: 'text' | 'arraybuffer',
    clock: Clock,
    onGrowth: () => void,
    private readonly transfer?: Transfer,
  ) {
    const { xhr } = this;
    this.startedAt = clock.monotonic();
    const elapsed = (): number => clock.monotonic() - this.startedAt;
    let firstByteMs = 0;
    this.done = new Promise((resolve, reject) => {
      xhr.open('GET', url);
      xhr.responseType = type;
      xhr.timeout = TIMEOUT_MS;
      xhr.onreadystatechange = () => (firstByteMs ||= elapsed());
      xhr.onprogress = ({ loaded, total }) => {
        this.bytes = Math.max(loaded, total);
        onGrowth();
      };
      xhr.onloadend = () => {
        transfer?.end(xhr.status);
        if (xhr.status !== 200) reject(new Fault('stream-unavailable', '', xhr.status));
        else resolve({ url: xhr.responseURL || url, data: xhr.response, firstByteMs, totalMs: elapsed() });
      };
      xhr.send();
    });
    // Nobody may be waiting for it.
    this.done.catch(() => undefined);
  }

  abort(): void {
    this.transfer?.cancel();
    // On a request that is over, this would do nothing but forget its status.
    if (this.xhr.readyState !== XMLHttpRequest.DONE) this.xhr.abort();
  }
}
