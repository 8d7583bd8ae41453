/** A viewer's history and favourites, from the vault or as an anonymous client sends them. */
import { SECOND } from '../../core/time';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { bookmarksOf } from '../vault/bookmarks';
import { favouritesOf } from '../vault/favourites';

/** How far into a video the viewer got, one way or the other. */
export interface Mark {
  id: string;
  seconds?: number | null;
  percent?: number | null;
}

/** Both lists have the latest first. */
export interface Habits {
  history: Mark[];
  favourites: string[];
}

interface History {
  id: string;
  progressSeconds?: number | null;
  progressFraction?: number | null;
  lastEngagementTime?: number | null;
}

/** The start page takes favourites as `{id}`, and the other pages as strings. */
export interface SentHabits {
  history?: (History | null)[] | null;
  favorites?: ({ id: string } | string | null)[] | null;
}

export function sentHabits({ history, favorites }: SentHabits): Habits {
  return {
    history: (history ?? [])
      .flatMap((entry) => entry ?? [])
      .sort((a, b) => (b.lastEngagementTime ?? 0) - (a.lastEngagementTime ?? 0))
      .map(({ id, progressSeconds, progressFraction }) => ({
        id,
        seconds: progressSeconds,
        percent: progressFraction,
      })),
    favourites: (favorites ?? []).flatMap((entry) => (typeof entry === 'string' ? entry : (entry?.id ?? []))),
  };
}

export async function storedHabits({ db, clock }: Headend, viewer: Viewer): Promise<Habits> {
  const bookmarks = await bookmarksOf(db, viewer, clock.now());
  const list = await favouritesOf(db, viewer, 'my-list');
  return {
    history: bookmarks.map(({ contentId: id, finished, offsetMs }) =>
      finished ? { id, percent: 100 } : { id, seconds: offsetMs / SECOND },
    ),
    favourites: list.map(({ contentId }) => contentId).reverse(),
  };
}
