import type { Triplet } from '../../device/tuner';

/** The number that the metadata server writes for a triplet. */
export type CarrierOf = (triplet: Triplet) => number;

const TERM = /^(onid|tsid|sid)(?:\*(\d+)(?:\^(\d+))?)?$/;
const LARGEST: Triplet = { onid: 0xffff, tsid: 0xffff, sid: 0xffff };

/** Reads a sum such as `onid*2^32 + tsid*2^16 + sid`. Null unless it is one, and its values are all exact. */
export function parseTripletFormula(formula: string): CarrierOf | null {
  const weights: Triplet = { onid: 0, tsid: 0, sid: 0 };
  for (const term of formula.replace(/\s/g, '').toLowerCase().split('+')) {
    const [, name, base = 1, power = 1] = TERM.exec(term) ?? [];
    if (!name) return null;
    weights[name as keyof Triplet] += Math.pow(Number(base), Number(power));
  }
  const carrierOf: CarrierOf = ({ onid, tsid, sid }) =>
    onid * weights.onid + tsid * weights.tsid + sid * weights.sid;
  return weights.sid > 0 && carrierOf(LARGEST) < Math.pow(2, 53) ? carrierOf : null;
}

/** The id of a channel that the server does not know: DVB's own locator, in hexadecimal. */
export function locatorOf({ onid, tsid, sid }: Triplet): string {
  return `dvb:${[onid, tsid, sid].map((part) => part.toString(16)).join('.')}`;
}
