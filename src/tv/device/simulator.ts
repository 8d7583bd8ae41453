import type { Http } from '../runtime/http';
import type { Scheduler } from '../runtime/scheduler';
import type { Settings } from '../runtime/settings';
import { baseDevice, type Device, type KeyTable } from './device';
import { SimulatedTuner } from './simulated-tuner';

const KEYBOARD: KeyTable = {
  8: 'back',
  27: 'back',
  33: 'channel-up',
  34: 'channel-down',
  32: 'play-pause',
  179: 'play-pause',
  178: 'stop',
  120: 'guide',
  73: 'info',
  79: 'options',
  70: 'favourite',
  76: 'last-channel',
  188: 'rewind',
  190: 'fast-forward',
  219: 'previous',
  177: 'previous',
  221: 'next',
  176: 'next',
};

/** A desktop browser as a set-top box, with the given smartcard in its slot ('' for none). */
export function simulator(
  { simulatedCard: smartcardId, backend }: Settings,
  http: Http,
  scheduler: Scheduler,
): Device {
  const demo = `${backend.replace(/\/+$/, '')}/simulator`;
  return {
    ...baseDevice(KEYBOARD),
    card: () => Promise.resolve(smartcardId ? { smartcardId } : {}),
    tuner: new SimulatedTuner(http, scheduler, `${demo}/broadcast`),
    findGateway: () => Promise.resolve(`${demo}/gateway`),
    decoders: () => 2,
    // The tab stays open, on the standby screen.
    exit: () => undefined,
  };
}
