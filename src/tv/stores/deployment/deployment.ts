import { Fault } from '../../../core/faults';
import type { LiveSource } from '../../backend/live-source';
import type { Device } from '../../device/device';
import type { Http } from '../../runtime/http';
import type { OfflineCache } from '../../runtime/offline-cache';
import type { Runtime } from '../../runtime/runtime';
import type { Settings } from '../../runtime/settings';
import type { Guide } from '../guide';
import type { Lineup } from '../lineup';
import type { Reminders } from '../reminders';
import { GatewaySource } from './gateway-source';
import { HomeSource } from './home-source';
import { parseTripletFormula } from './triplets';
import { TunerSource } from './tuner-source';

export interface DeploymentParts {
  runtime: Runtime;
  settings: Settings;
  metadata: LiveSource;
  device: Pick<Device, 'tuner' | 'findGateway'>;
  http: Http;
  cache: OfflineCache;
}

/** Puts the setting's name on the screen, where a guess would give a wrong line-up with no sign of why. */
function misconfigured(setting: keyof Settings): LiveSource {
  const fail = (): Promise<never> => Promise.reject(new Fault('bad-setting', setting));
  return { channels: fail, window: fail };
}

/** The source that the `deployment` setting names. */
export function liveSource({
  runtime,
  settings,
  metadata,
  device,
  http,
  cache,
}: DeploymentParts): LiveSource {
  const { deployment, gateway } = settings;
  if (deployment === 'server') return metadata;
  if (deployment !== 'tuner' && deployment !== 'gateway') return misconfigured('deployment');
  const carrierOf = parseTripletFormula(settings.dvbTriplet);
  if (!carrierOf) return misconfigured('dvbTriplet');
  const parts = { runtime, metadata, cache, carrierOf };
  if (deployment === 'tuner') return device.tuner ? new TunerSource(parts, device.tuner) : metadata;
  if (gateway && !/^https?:\/\//i.test(gateway)) return misconfigured('gateway');
  return new GatewaySource(parts, http, () => (gateway ? Promise.resolve(gateway) : device.findGateway()));
}

const matches = <T>(value: T, wanted: T | undefined): boolean => wanted === undefined || value === wanted;

interface Followers {
  lineup: Lineup;
  guide: Guide;
  reminders: Pick<Reminders, 'all' | 'wake'>;
}

/** Lets a tuner's changes, and answers that came late, reach the stores. */
export function followSource(source: LiveSource, { lineup, guide, reminders }: Followers): void {
  if (!(source instanceof HomeSource)) return;
  const blocksOf = (channelId?: string, from?: number): Guide['blocks'] =>
    guide.blocks.filter(({ row, start }) => matches(row.channelId, channelId) && matches(start, from));
  source.follower = {
    channelsChanged: () => lineup.expire(),
    programmesChanged(channelId, from) {
      blocksOf(channelId, from).forEach((block) => block.expire());
      // One window's late answer is no news for reminders, and may be to their own question.
      if (from === undefined && reminders.all.some((each) => matches(each.channelId, channelId)))
        reminders.wake();
    },
    held: (channelId, from) => blocksOf(channelId, from)[0]?.value,
  };
}
