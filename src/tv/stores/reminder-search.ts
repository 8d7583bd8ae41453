import type { Programme, Reminder } from '../../core/content';
import { DAY, HOUR } from '../../core/time';
import type { Listings } from '../backend/details';
import type { LiveSource } from '../backend/live-source';
import type { Clock } from '../runtime/clock';

/** How far from its old time a programme is looked for, when the server no longer knows its id. */
const WINDOW_MS = 6 * HOUR;
const SHOWING_WITHIN_MS = DAY;

export type Showing = Omit<Reminder, 'contentId'>;

/** Finds each reminder's programme as it is now; null for one that is gone. It rejects if it cannot tell. */
export type Locator = (reminders: readonly Reminder[]) => Promise<(Showing | null)[]>;

function nearest(programmes: Programme[], time: number, withinMs: number): Programme | undefined {
  const distance = ({ start }: Programme): number => Math.abs(start - time);
  return programmes.filter((each) => distance(each) <= withinMs).sort((a, b) => distance(a) - distance(b))[0];
}

/** @param broadcast the guide's times are a tuner's, and may differ from the server's */
export function reminderLocator(
  listings: Listings,
  source: LiveSource,
  clock: Clock,
  broadcast: boolean,
): Locator {
  async function locate(reminder: Reminder, listed: Programme | undefined): Promise<Showing | null> {
    if (listed && !broadcast) return listed;
    const { channelId, start } = listed ?? reminder;
    const version = String(clock.now());
    const { value: around } = await source.window(channelId, start - WINDOW_MS, start + WINDOW_MS, version);
    const same = around.find(({ id }) => id === reminder.id) ?? listed;
    if (same) return same;
    // Some platforms move a programme by removing it and adding another.
    const showings = reminder.contentId
      ? await listings.showings(reminder.contentId, clock.now())
      : around.filter(({ title }) => title === reminder.title);
    const onChannel = showings.filter((showing) => showing.channelId === channelId);
    // A tuner knows only the multiplex that it is on, so an event that it lacks may well be there.
    const unsure = broadcast && !reminder.contentId;
    return nearest(onChannel, start, SHOWING_WITHIN_MS) ?? (unsure ? reminder : null);
  }

  return async (reminders) => {
    const listed = (await listings.byId(reminders.map(({ id }) => id))).map(({ programme }) => programme);
    const found: (Showing | null)[] = [];
    for (const reminder of reminders) {
      found.push(
        await locate(
          reminder,
          listed.find(({ id }) => id === reminder.id),
        ),
      );
    }
    return found;
  };
}
