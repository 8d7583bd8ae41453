/** The demo as a gateway box would offer it: some of the channels, the free ones first and by name, and one of its own. */
import { Type } from '@sinclair/typebox';
import type { GatewayChannel } from '../../wire/gateway';
import { localise } from '../catalogue/locale';
import { GATEWAY_ONLY, streamOf, type Carried } from './carried';
import { STREAM, TRIPLET } from './schemas';

const FIRST_NUMBER = 101;
/** Every channel whose number is a multiple of this has been hidden on the gateway. */
const HIDDEN_EVERY = 4;

export const GATEWAY_CHANNEL = Type.Object({
  number: Type.Integer(),
  name: Type.String(),
  id: Type.Optional(Type.String()),
  triplet: Type.Optional(TRIPLET),
  radio: Type.Optional(Type.Boolean()),
  stream: Type.Optional(STREAM),
});

export function gatewayChannelsOf(channels: readonly Carried[], base: string): GatewayChannel[] {
  const offered = channels
    .filter(({ number }) => number % HIDDEN_EVERY !== 0)
    .map(({ id, details, clearAssetId }) => ({
      name: localise(details.title),
      ...(details.dvb?.[0] ? { triplet: details.dvb[0] } : { id }),
      radio: details.radio,
      stream: clearAssetId ? streamOf(base, id) : undefined,
    }))
    .sort((a, b) => Number(!a.stream) - Number(!b.stream) || a.name.localeCompare(b.name, 'en'));
  return [...offered, { name: GATEWAY_ONLY.name, stream: streamOf(base, GATEWAY_ONLY.id) }].map(
    (channel, index) => ({ ...channel, number: FIRST_NUMBER + index }),
  );
}
