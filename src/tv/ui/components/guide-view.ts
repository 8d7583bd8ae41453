/** What the grid is given to draw, and what that makes of each cell. */
import type { Channel, Programme } from '../../../core/content';
import { replayOffer } from '../../../core/replay';
import { covers, type Slot } from '../../../core/schedule';
import type { Guide } from '../../stores/guide';
import type { GuideCursor } from '../focus/guide-cursor';
import { t } from '../strings';
import type { CellTone } from './guide-cell';
import { MARK } from './marks';

/** What the viewer's rights and choices add to the grid. Each answer is a cheap look-up. */
export interface GridMarks {
  /** Of the channel itself where the programme is null. */
  locked(channel: Channel, programme: Programme | null): boolean;
  favourite(channel: Channel): boolean;
  reminded(programme: Programme): boolean;
  /** The channel that is playing, or ''. */
  playingId: string;
  /** With a genre, the programmes of others are dimmed. */
  genre: string;
}

export interface GridView {
  cursor: GuideCursor;
  channels: readonly Channel[];
  guide: Guide;
  now: number;
  /** `kept`: the keys are with buttons that act on the cursor's cell, so it is marked, but plainly not focused. */
  focus: 'here' | 'kept' | 'none';
  marks: GridMarks;
}

/** What a cell says. A hole says nothing until it is known to be one. */
export function slotTitle(guide: Guide, channel: Channel, slot: Slot): string {
  if (slot.programme) return slot.programme.title;
  const status = guide.status(channel.id, slot.start);
  if (status === 'loading') return '';
  return t(status === 'failed' ? 'guide-unavailable' : 'no-information');
}

export function toneOf(slot: Slot, now: number, genre: string): CellTone {
  if (!slot.programme) return 'hole';
  if (genre && slot.programme.categories.indexOf(genre) < 0) return 'other-genre';
  if (covers(slot, now)) return 'on-now';
  return slot.end <= now ? 'past' : 'later';
}

export function channelMarks(marks: GridMarks, channel: Channel): number {
  return (
    (channel.id === marks.playingId ? MARK.playing : 0) +
    (marks.locked(channel, null) ? MARK.lock : 0) +
    (marks.favourite(channel) ? MARK.star : 0) +
    (channel.radio ? MARK.radio : 0)
  );
}

/** A programme has a lock, shut or open, only where it differs from its channel. */
export function slotMarks(marks: GridMarks, channel: Channel, { programme }: Slot, now: number): number {
  if (!programme) return 0;
  const locked = marks.locked(channel, programme);
  const lock = locked === marks.locked(channel, null) ? 0 : locked ? MARK.lock : MARK.unlocked;
  const replay = !locked && replayOffer(channel, programme, now) === 'catchup' ? MARK.replay : 0;
  return lock + replay + (marks.reminded(programme) ? MARK.bell : 0);
}
