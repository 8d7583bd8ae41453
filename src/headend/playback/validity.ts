import { SECOND, toUnixSeconds } from '../../core/time';
import { localise } from '../catalogue/locale';
import type { ContentDetails } from '../catalogue/model';
import { validityAt } from '../catalogue/on-demand';
import type { Db } from '../db/open';
import { isoTime } from '../events/model';
import { notOffered } from './timing';
import { LONGEST_VIEWING_MS } from './tokens';

/** Refuses a title outside its validity. Else gives its name, and the epoch milliseconds until which it may play. */
export async function titleOnOffer(
  db: Db,
  id: string,
  nowMs: number,
): Promise<{ title: string; until: number }> {
  const row = await db
    .selectFrom('contents')
    .select('details')
    .where('id', '=', id)
    .executeTakeFirstOrThrow();
  const details: ContentDetails = JSON.parse(row.details);
  const { validFrom = 0, validTo = Infinity } = details;
  const validity = validityAt(details, toUnixSeconds(nowMs));
  if (validity === 'upcoming') throw notOffered(`This can be played from ${isoTime(validFrom)}.`);
  if (validity === 'expired') throw notOffered(`This could be played until ${isoTime(validTo)}.`);
  return { title: localise(details.title), until: Math.min(nowMs + LONGEST_VIEWING_MS, validTo * SECOND) };
}
