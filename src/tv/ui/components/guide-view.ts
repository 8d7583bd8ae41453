/** What the grid is given to draw, and what that makes of each cell. */
import type { Verdict } from '../../../core/access';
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
  decide(item: Channel | Programme, channel: Channel, now: number): Verdict;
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

const barrierOf = ({ action }: Verdict): number =>
  action === 'buy' ? MARK.lock : action === 'pin' ? MARK.pin : 0;

export function channelMarks(marks: GridMarks, channel: Channel): number {
  return (
    (channel.id === marks.playingId ? MARK.playing : 0) +
    barrierOf(marks.decide(channel, channel, 0)) +
    (marks.favourite(channel) ? MARK.star : 0) +
    (channel.radio ? MARK.radio : 0)
  );
}

/** A programme has a lock, shut or open, only where it differs from its channel. */
export function slotMarks(marks: GridMarks, channel: Channel, { programme }: Slot, now: number): number {
  if (!programme) return 0;
  const verdict = marks.decide(programme, channel, now);
  const own = barrierOf(verdict);
  const same = verdict.reason === 'ended' || own === barrierOf(marks.decide(channel, channel, now));
  const lock = same ? 0 : own || MARK.unlocked;
  const replay = own !== MARK.lock && replayOffer(channel, programme, now) === 'catchup' ? MARK.replay : 0;
  return lock + replay + (marks.reminded(programme) ? MARK.bell : 0);
}
