/** Joins a tuner's or a gateway's channel list to the metadata server's. */
import type { Channel } from '../../../core/content';
import type { HomeChannel } from '../../backend/gateway';
import { bareDescription } from './bare';
import { locatorOf, type CarrierOf } from './triplets';

/** Where receivers commonly put the services whose number is taken. */
const SPARE_NUMBERS_FROM = 800;

export interface Joined {
  channels: Channel[];
  /** The tuner's or gateway's own entry, by channel id. */
  entries: Map<string, HomeChannel>;
  /** The ids of those that the server is not known to have. */
  own: Set<string>;
}

function unknownChannel({ id, triplet, name, radio, stream }: HomeChannel): Channel {
  return {
    ...bareDescription(id || (triplet ? locatorOf(triplet) : `gateway:${name}`), name),
    kind: 'channel',
    number: 0,
    format: stream?.format === 'dash' ? 'dash' : 'hls',
    radio,
    carriers: [],
    // An entry that gives the server's id is the server's to authorise, even while its list is not to hand.
    local: id ? undefined : stream,
  };
}

/** The first to claim a number keeps it. The others, and those with none, get the free ones from 800 up. */
function byOwnNumbers(channels: readonly Channel[]): Channel[] {
  const holders = new Map<number, Channel>();
  for (const channel of channels) if (!holders.has(channel.number)) holders.set(channel.number, channel);
  let spare = SPARE_NUMBERS_FROM;
  const numbered = channels.map((channel) => {
    if (channel.number > 0 && holders.get(channel.number) === channel) return channel;
    while (holders.has(spare)) spare++;
    return { ...channel, number: spare++ };
  });
  return numbered.sort((a, b) => a.number - b.number);
}

/** Each entry in order, as the server's channel where there is one. A second entry for a channel is left out. */
function identify(list: readonly HomeChannel[], served: readonly Channel[], carrierOf: CarrierOf): Joined {
  const known = new Map<string | number, Channel>();
  for (const channel of served) {
    known.set(channel.id, channel);
    // Of channels that share a triplet, the one with the lowest number has it.
    for (const carrier of channel.carriers.map(Number)) if (!known.has(carrier)) known.set(carrier, channel);
  }
  const channels: Channel[] = [];
  const entries = new Map<string, HomeChannel>();
  const own = new Set<string>();
  for (const entry of list) {
    const { id, triplet, number, radio } = entry;
    const twin = known.get(id) ?? (triplet && known.get(carrierOf(triplet)));
    const channel = twin ?? unknownChannel(entry);
    if (entries.has(channel.id)) continue;
    entries.set(channel.id, entry);
    if (!twin && !id) own.add(channel.id);
    channels.push({ ...channel, number, radio: radio || channel.radio });
  }
  return { channels, entries, own };
}

/** The tuner's services under their own numbers, and the server's other channels among them. */
export function joinTuner(
  list: readonly HomeChannel[],
  served: readonly Channel[],
  carrierOf: CarrierOf,
): Joined {
  // Old engines' sort is not stable, and a clash must be settled the same way each time.
  const lowestFirst = list
    .map((entry, index) => ({ entry, index, rank: entry.number || Number.MAX_VALUE }))
    .sort((a, b) => a.rank - b.rank || a.index - b.index)
    .map(({ entry }) => entry);
  const { channels, entries, own } = identify(lowestFirst, served, carrierOf);
  const others = served.filter(({ id }) => !entries.has(id));
  return { channels: byOwnNumbers(channels.concat(others)), entries, own };
}

/** The gateway's channels and no others, under its numbers. */
export function joinGateway(
  list: readonly HomeChannel[],
  served: readonly Channel[],
  carrierOf: CarrierOf,
): Joined {
  const joined = identify(list, served, carrierOf);
  return { ...joined, channels: byOwnNumbers(joined.channels) };
}
