import type { Channel } from '../../core/content';
import { Fault } from '../../core/faults';
import { MINUTE } from '../../core/time';
import type { GatewayAnswer, GatewayChannel } from '../../wire/gateway';
import type { Http } from '../runtime/http';
import { succeeded } from './platform';
import { numeric, readAll, record, text } from './read';
import type { Fresh } from './session';

/** A channel as equipment in the home lists it: a gateway, or the box's own tuner. */
export interface HomeChannel {
  /** The metadata server's id; '' where it is not given. */
  id: string;
  triplet?: GatewayChannel['triplet'];
  /** 0 for none. */
  number: number;
  name: string;
  radio: boolean;
  stream?: Channel['local'];
}

function whole(value: unknown, most: number): number | undefined {
  const found = numeric(value);
  return found !== undefined && found >= 0 && found <= most && found % 1 === 0 ? found : undefined;
}

function readTriplet(value: unknown): HomeChannel['triplet'] {
  const wire = record<object, 'onid' | 'tsid' | 'sid'>(value);
  const [onid, tsid, sid] = [wire.onid, wire.tsid, wire.sid].map((part) => whole(part, 0xffff));
  return onid === undefined || tsid === undefined || sid === undefined ? undefined : { onid, tsid, sid };
}

function readStream(value: unknown): HomeChannel['stream'] {
  const { url, format } = record<GatewayChannel['stream'] & object>(value);
  const known = format === 'hls' || format === 'dash' || format === 'file';
  return known && text(url) ? { url: text(url), format } : undefined;
}

export function readHomeChannel(value: unknown): HomeChannel | null {
  const wire = record<GatewayChannel>(value);
  const id = text(wire.id);
  const triplet = readTriplet(wire.triplet);
  const name = text(wire.name, id, triplet?.sid);
  const number = whole(wire.number, 9999) ?? 0;
  return name
    ? { id, triplet, number, name, radio: wire.radio === true, stream: readStream(wire.stream) }
    : null;
}

/** Tenfoot's own gateway protocol. The household's token is never sent to a gateway. */
export async function fetchGatewayChannels(http: Http, address: string): Promise<Fresh<HomeChannel[]>> {
  const url = `${address.replace(/\/+$/, '')}/v1/channels`;
  const answer = await http.send({ method: 'GET', url, headers: {} });
  const { channels } = record<GatewayAnswer>(answer.body);
  if (!succeeded(answer) || !Array.isArray(channels)) throw new Fault('no-gateway', '', answer.status);
  return { value: readAll(channels, readHomeChannel), maxAgeMs: answer.maxAgeMs || MINUTE };
}
