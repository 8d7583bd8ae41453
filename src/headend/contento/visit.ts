/** One request's view of the catalogue. All that it reads of the database, it reads once. */
import { toUnixSeconds } from '../../core/time';
import { standingOf } from '../accounts/standing';
import { shelfOf, type Shelf } from '../catalogue/shelf';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { Budget } from './bounds';
import { noticesAt, type Notices } from './desk/notices';
import type { ContentoSettings } from './desk/settings';
import { directoryOf, type Directory } from './directory';
import { voiceOf, type Voice } from './names';
import { storedHabits, type Habits } from './habits';

export interface Visit extends Voice {
  headend: Headend;
  shelf: Shelf;
  directory: Directory;
  /** In Unix seconds. */
  now: number;
  budget: Budget;
  /** A child's profile is asking, and this is its limit. */
  child: boolean;
  ageLimit: number | null;
  /** Null unless the caller has signed on to an account. */
  habits: (() => Promise<Habits>) | null;
  notices(): Promise<Notices>;
}

export function once<Result>(make: () => Result): () => Result {
  let made: [Result] | undefined;
  return () => (made ??= [make()])[0];
}

export async function openVisit(
  headend: Headend,
  settings: ContentoSettings,
  viewer: Viewer | undefined,
  locale: string,
): Promise<Visit> {
  const { db, clock } = headend;
  const now = toUnixSeconds(clock.now());
  const shelf = await shelfOf(db);
  const standing = viewer && (await standingOf(db, viewer));
  return {
    ...voiceOf(locale, settings.timeZone, now),
    headend,
    shelf,
    directory: await directoryOf(db, shelf, settings),
    now,
    budget: new Budget(),
    child: standing?.child ?? false,
    ageLimit: standing?.child ? standing.ageLimit : null,
    habits: viewer?.userUid ? once(() => storedHabits(headend, viewer)) : null,
    notices: once(() => noticesAt(db, now)),
  };
}
