import type { Channel } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { SECOND } from '../../../core/time';
import type { Job, Scheduler } from '../../runtime/scheduler';

/** How long a number waits for another digit. */
const PAUSE_MS = 2 * SECOND;

/** A channel number, as it is typed. It is accepted on OK, after a pause, or once it is as long as any. */
export class NumberEntry {
  digits = '';
  private readonly pause: Job;

  /** @param accepted gets no channel where none has the number */
  constructor(
    scheduler: Scheduler,
    private readonly channels: () => readonly Channel[],
    private readonly accepted: (channel: Channel | undefined, number: number) => void,
  ) {
    this.pause = scheduler.job(() => this.accept());
  }

  /** The most digits that a channel has. */
  get length(): number {
    const channels = this.channels();
    return String(channels[channels.length - 1]?.number ?? 0).length;
  }

  /** The channel that the digits so far stand for. */
  get channel(): Channel | undefined {
    const number = Number(this.digits);
    return this.digits ? this.channels().find((channel) => channel.number === number) : undefined;
  }

  /** Returns whether the key was for the number. Any other key drops the number, and goes on its way. */
  press(key: Key): boolean {
    if (/^\d$/.test(key)) {
      this.pause.after(PAUSE_MS);
      this.add(key);
      return true;
    }
    if (!this.digits) return false;
    if (key === 'ok') this.accept();
    else this.clear();
    return key === 'ok' || key === 'back';
  }

  /** A digit from the keypad on screen, which is in no hurry. */
  add(digit: string): void {
    this.digits += digit;
    if (this.digits.length >= this.length) this.accept();
  }

  removeLast(): void {
    this.digits = this.digits.slice(0, -1);
  }

  accept(): void {
    const { channel, digits } = this;
    this.clear();
    if (digits) this.accepted(channel, Number(digits));
  }

  clear(): void {
    this.digits = '';
    this.pause.cancel();
  }
}
