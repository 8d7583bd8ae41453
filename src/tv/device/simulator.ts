import type { Http } from '../runtime/http';
import type { Scheduler } from '../runtime/scheduler';
import type { Settings } from '../runtime/settings';
import { baseDevice, type Device, type KeyTable } from './device';
import { SimulatedTuner } from './simulated-tuner';
import { hiddenField } from './text-input';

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

/** A desktop browser as a set-top box, with the ids that the settings give it ('' for none). */
export function simulator(settings: Settings, http: Http, scheduler: Scheduler): Device {
  const card = {
    smartcardId: settings.simulatedCard || undefined,
    caSerial: settings.simulatedCaSerial || undefined,
    nuId: settings.simulatedNuId || undefined,
    provisionPwd: settings.simulatedProvisionPwd || undefined,
  };
  const demo = `${settings.backend.replace(/\/+$/, '')}/simulator`;
  const base = baseDevice(KEYBOARD);
  let wantText = base.wantText;
  return {
    ...base,
    onText(listener) {
      base.onText(listener);
      wantText = hiddenField(listener);
    },
    wantText: (wanted) => wantText(wanted),
    card: () => Promise.resolve(card),
    make: { model: 'Browser' },
    tuner: new SimulatedTuner(http, scheduler, `${demo}/broadcast`),
    findGateway: () => Promise.resolve(`${demo}/gateway`),
    decoders: () => 2,
    // The tab stays open, on the standby screen.
    exit: () => undefined,
  };
}
