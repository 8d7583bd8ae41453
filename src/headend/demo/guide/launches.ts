/** The schedule of the channel that shows overflow events: a launch every ten minutes. */
import type { Programme } from '../../catalogue/model';
import type { Overflow } from '../../events/model';
import type { DemoChannel } from '../line-up';
import { magazine } from '../stations/station';
import type { Slot } from './running-order';

const SLOT_MINUTES = 5;
const SLOT_SECONDS = SLOT_MINUTES * 60;

/** Together they fill the slot between two launches. */
export const LAUNCH_SLATES: Overflow = { preSlateSeconds: 180, postSlateSeconds: 120 };

export const LAUNCH_SHOWS = [
  magazine(
    'Lift-off',
    SLOT_MINUTES,
    ['desert', 'dawn', 'rocket'],
    'Live from the pad. Coverage begins when the count does, and stays until the rocket is out of sight.',
  ),
  magazine(
    'On Hold',
    SLOT_MINUTES,
    ['desert', 'night', 'rocket'],
    'The pad is cleared and the next rocket is fuelled.',
  ),
];

export function launchSlots(from: number, to: number): Slot[] {
  const first = Math.floor(from / SLOT_SECONDS);
  return Array.from({ length: Math.ceil(to / SLOT_SECONDS) - first }, (_, index) => {
    const turn = first + index;
    return {
      show: LAUNCH_SHOWS[turn % 2]!,
      start: turn * SLOT_SECONDS,
      stop: (turn + 1) * SLOT_SECONDS,
      turn,
    };
  });
}

export const programmeId = (channel: DemoChannel, start: number): string => `${channel.id}-${start}`;

export function launchesBetween(
  channel: DemoChannel,
  from: number,
  to: number,
): Pick<Programme, 'id' | 'channelId' | 'start' | 'stop'>[] {
  return launchSlots(from, to)
    .filter(({ show }) => show === LAUNCH_SHOWS[0])
    .map(({ start, stop }) => ({ id: programmeId(channel, start), channelId: channel.id, start, stop }));
}
