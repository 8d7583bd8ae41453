import type { Db } from '../db/open';
import type { BlackoutRule } from './model';
import type { Place } from './regions';
import { blackouts } from './store';

export interface Audience {
  place: Place;
  /** The products that may lift a rule. */
  held: readonly string[];
}

export function binds({ regions, productIds }: BlackoutRule, { place, held }: Audience): boolean {
  const isInside = regions.length === 0 || place.hidden || regions.some((id) => id === place.regionId);
  return Boolean(isInside) && !productIds.some((id) => held.includes(id));
}

/**
 * The rule that blacks out some of what a viewer has asked for, which lies between `from` and `to`; and when
 * the next begins, if before `horizon`. A `DENY` comes first, so that no upgrade is sold that would not help.
 */
export async function blackoutsFor(
  db: Db,
  channelId: string,
  audience: Audience,
  { from, to, horizon }: { from: number; to: number; horizon: number },
): Promise<{ rule?: BlackoutRule; nextStart: number }> {
  const rules = (await blackouts.find(db, { channelId, from, to: horizon })).filter((rule) =>
    binds(rule, audience),
  );
  const inForce = rules.filter(({ start }) => start < to);
  return {
    rule: inForce.find(({ action }) => action === 'DENY') ?? inForce[0],
    nextStart: rules[inForce.length]?.start ?? Infinity,
  };
}
