/**
 * Lays the operator's events over a channel's guide. What an event covers is cut away, and remembered, so that
 * it comes back when the event moves off it. An import may write over an event; it is then laid again.
 */
import { DAY, MINUTE, toUnixSeconds } from '../../core/time';
import type { Programme } from '../catalogue/model';
import { DEFAULT_KEEP_DAYS, prunedBefore } from '../catalogue/prune';
import { programmeOf, programmeRow } from '../catalogue/rows';
import { catalogueVersion } from '../catalogue/version';
import { logChanges } from '../changes/log';
import { ChangeSet } from '../changes/model';
import type { Clock } from '../clock';
import { linker } from '../commerce/links';
import { inTransaction, type Db } from '../db/open';
import { messageOf } from '../errors';
import type { Headend } from '../headend';
import { overlap, type LiveEvent, type Span } from './model';
import { events, OPERATOR } from './store';

function listingOf(event: LiveEvent, listed: Programme | undefined): Programme {
  const { id, channelId, start, stop, title, synopsis, productIds } = event;
  const details = {
    ...listed?.details,
    title: title ? { '': title } : (listed?.details.title ?? { '': id }),
    ...(synopsis && { synopsis: { '': synopsis } }),
    ...(productIds && { productIds }),
    arranged: true,
  };
  return { contentId: id, seriesId: null, ...listed, id, channelId, start, stop, details };
}

/** What events, in order, leave of a programme. The first piece keeps its id. */
function piecesOf(programme: Programme, over: LiveEvent[]): Programme[] {
  const isEvent = ({ id }: Programme): boolean => over.some((event) => event.id === id);
  if (isEvent(programme)) return [];
  const cuts = over.filter((event) => overlap(event, programme));
  if (cuts.length === 0) return [programme];
  const starts = [programme.start, ...cuts.map(({ stop }) => stop)];
  return starts
    .map((start, index) => ({ start, stop: cuts[index]?.start ?? programme.stop }))
    .filter(({ start, stop }) => start < stop)
    .map((span, index) => ({
      ...programme,
      ...span,
      id: index === 0 ? programme.id : `${programme.id}-part-${index + 1}`,
      details: { ...programme.details, arranged: true },
    }))
    .filter((piece) => !isEvent(piece));
}

/** An import may take an event for an earlier listing of one of its programmes, and give that the event's id. */
function apartFrom(over: LiveEvent[], programme: Programme): Programme {
  const isMistaken = over.some(({ id, unlisted }) => unlisted && id === programme.id);
  return isMistaken ? { ...programme, id: `${programme.channelId}-at-${programme.start}` } : programme;
}

async function displacedOn(db: Db, channelId: string): Promise<Programme[]> {
  const stored = db
    .selectFrom('displaced_programmes')
    .select('programmes')
    .where('channel_id', '=', channelId);
  return JSON.parse((await stored.executeTakeFirst())?.programmes ?? '[]');
}

async function rewrite(tx: Db, clock: Clock, stored: Programme[], wanted: Programme[]): Promise<void> {
  const changes = new ChangeSet();
  const before = new Map(stored.map((programme) => [programme.id, programmeRow(programme)]));
  const linked = await linker(tx, 'programme');
  for (const row of wanted.map(programmeRow)) {
    row.details = linked(row.id, row.details);
    const old = before.get(row.id);
    before.delete(row.id);
    if (JSON.stringify(old) === JSON.stringify(row)) continue;
    await tx
      .insertInto('programmes')
      .values(row)
      .onConflict((conflict) => conflict.column('id').doUpdateSet(row))
      .execute();
    changes.putProgramme(row, old);
  }
  for (const row of before.values()) {
    await tx.deleteFrom('programmes').where('id', '=', row.id).execute();
    changes.deleteProgramme(row);
  }
  await logChanges(tx, clock, changes);
}

/** Makes a channel's guide agree with its events, and logs what that changes. */
export function layEvents(db: Db, clock: Clock, channelId: string): Promise<void> {
  return inTransaction(db, async (tx) => {
    if (!(await tx.selectFrom('channels').select('id').where('id', '=', channelId).executeTakeFirst()))
      return;
    // What has been pruned must not be put back.
    const from = Math.max(await prunedBefore(tx), toUnixSeconds(clock.now() - DEFAULT_KEEP_DAYS * DAY));
    const isKept = ({ stop }: Span): boolean => stop > from;
    const over = (await events.find(tx, { channelId, owner: OPERATOR, from })).filter(isKept);
    over.sort((a, b) => a.start - b.start);
    const rows = tx.selectFrom('programmes').selectAll().where('channel_id', '=', channelId);
    const stored = (await rows.where('stop', '>', from).execute()).map(programmeOf);
    const listed = stored.filter(({ details }) => !details.arranged).map((row) => apartFrom(over, row));
    const displaced = (await displacedOn(tx, channelId)).filter(
      (old) => isKept(old) && !listed.some((newer) => newer.id === old.id || overlap(newer, old)),
    );
    const whole = [...listed, ...displaced];
    const byId = new Map(whole.map((programme) => [programme.id, programme]));
    const programmes = JSON.stringify(
      whole.filter((programme) =>
        over.some((event) => event.id === programme.id || overlap(event, programme)),
      ),
    );
    await tx
      .insertInto('displaced_programmes')
      .values({ channel_id: channelId, programmes })
      .onConflict((conflict) => conflict.column('channel_id').doUpdateSet({ programmes }))
      .execute();
    await rewrite(tx, clock, stored, [
      ...whole.flatMap((programme) => piecesOf(programme, over)).filter(isKept),
      ...over.map((event) => listingOf(event, byId.get(event.id))),
    ]);
  });
}

/** Imports run in other processes too, so their work is noticed by the catalogue's version. */
export function keepEventsLaid({ db, clock }: Headend, warn: (message: string) => void): () => void {
  let laidAt: string | undefined;
  return clock.every(MINUTE, async () => {
    try {
      const version = await catalogueVersion(db);
      if (version === laidAt) return;
      for (const row of await db.selectFrom('displaced_programmes').select('channel_id').execute())
        await layEvents(db, clock, row.channel_id);
      laidAt = version;
    } catch (error) {
      warn(`Cannot put the events back in the guide: ${messageOf(error)}`);
    }
  });
}
