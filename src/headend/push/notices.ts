/** Turns a stretch of the change log into a few notices. */
import { toUnixSeconds } from '../../core/time';
import type { ChangeNotice } from '../../wire/changes';
import type { Batch, Entry } from '../changes/model';
import type { Stretch } from '../changes/read';
import type { Db } from '../db/open';

type Details = ChangeNotice['Details'];
type Summary = Omit<Batch, 'entries'> & { entries: string | null };

const ALL_DETAILS: Details[] = ['EPG Change', 'Content Change'];
/** Of one kind. Any more are sent as one, about everything. */
const MAX_REFERENCES = 3;
const EVERYTHING = '*';

/** What a server is taken to have room for, beside its usual work. */
const RELOADS_A_SECOND = 500;
/** A box makes about one more request for this many changes, until it has reloaded all that it holds. */
const CHANGES_A_RELOAD = 1000;
const MAX_RELOADS_A_BOX = 10;
const MAX_SPREAD_SECONDS = 300;

export function spreadSeconds(boxes: number, changes: number): number {
  const reloads = boxes * Math.min(1 + changes / CHANGES_A_RELOAD, MAX_RELOADS_A_BOX);
  return Math.min(Math.round(reloads / RELOADS_A_SECOND), MAX_SPREAD_SECONDS);
}

function detailsOf({ type, action }: Summary): Details {
  return type === 'vod' || action === 'update' ? 'Content Change' : 'EPG Change';
}

/** A new description is about its programme, and all else about its channel or title. */
function subjectsOf(batch: Summary): Pick<Batch, 'subject' | 'start' | 'stop'>[] {
  if (batch.type !== 'programme' || batch.action !== 'update') return [batch];
  if (batch.entries === null) return [{ ...batch, subject: EVERYTHING }];
  const entries: Entry[] = JSON.parse(batch.entries);
  return entries.map(([subject, start = null, stop = null]) => ({ subject, start, stop }));
}

function notice(Details: Details, Reference: string, Start: number, End: number): ChangeNotice {
  return { Reference, Start, End, Status: 'Update', Details };
}

/** For when the log no longer has all that happened. */
export function noticesOfEverything({ until }: Stretch): ChangeNotice[] {
  return ALL_DETAILS.map((details) =>
    notice(details, EVERYTHING, toUnixSeconds(until), toUnixSeconds(until)),
  );
}

export async function noticesOf(db: Db, { since, until }: Stretch): Promise<ChangeNotice[]> {
  const batches = await db
    .selectFrom('changes')
    .select(['type', 'action', 'subject', 'start', 'stop'])
    .select((row) =>
      row.case().when('size', '<=', MAX_REFERENCES).then(row.ref('entries')).end().as('entries'),
    )
    .where('stamp', '>', since)
    .where('stamp', '<=', until)
    .execute();
  const changedAt = toUnixSeconds(until);
  return ALL_DETAILS.flatMap((details) => {
    const subjects = batches.filter((batch) => detailsOf(batch) === details).flatMap(subjectsOf);
    const ids = new Set(subjects.map(({ subject }) => subject));
    const references = ids.size > MAX_REFERENCES || ids.has(EVERYTHING) ? [EVERYTHING] : [...ids];
    return references.map((reference) => {
      const covered = subjects.filter(({ subject }) => reference === EVERYTHING || subject === reference);
      const from = covered.reduce((least, { start }) => Math.min(least, start ?? changedAt), Infinity);
      const to = covered.reduce((most, { stop }) => Math.max(most, stop ?? changedAt), -Infinity);
      return notice(details, reference, from, to);
    });
  });
}
