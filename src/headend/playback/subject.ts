import { toUnixSeconds } from '../../core/time';
import type { Programme } from '../catalogue/model';
import { programmeAt } from '../catalogue/on-air';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { findPlayable, type Playable } from './playable';

/** What an authorisation is about. */
export interface Subject {
  playable: Playable;
  onAir?: Programme;
}

const EVENT_TYPES = ['event', 'sportsliveevent'];

async function channelOfProgramme({ db }: Headend, id: string): Promise<string> {
  const row = await db.selectFrom('programmes').select('channel_id').where('id', '=', id).executeTakeFirst();
  if (!row) throw new Refusal(404, 'not-found', 'There is no such programme.');
  return row.channel_id;
}

/** Catalogues have many words for an on-demand title, so any type that is not a live one means that. */
export async function findSubject(
  headend: Headend,
  request: { contentId: string; catalogType: string; playbackMode?: string },
): Promise<Subject> {
  const { db, clock } = headend;
  const { contentId } = request;
  const catalogType = request.catalogType.toLowerCase();
  // A null arrives as ''.
  const playbackMode = request.playbackMode?.toLowerCase() || 'live';
  const isEvent = EVENT_TYPES.includes(catalogType);
  if (!isEvent && catalogType !== 'channel') {
    return { playable: await findPlayable(db, { type: 'title', id: contentId }) };
  }
  if (playbackMode !== 'live') {
    throw new Refusal(
      400,
      'unsupported-mode',
      `Channels play in the mode "live" only, not "${playbackMode}".`,
    );
  }
  const id = isEvent ? await channelOfProgramme(headend, contentId) : contentId;
  const playable = await findPlayable(db, { type: 'channel', id });
  const onAir = await programmeAt(db, id, toUnixSeconds(clock.now()));
  if (isEvent && onAir?.id !== contentId)
    throw new Refusal(409, 'no-stream', 'This programme is not on now.');
  return { playable, onAir };
}
