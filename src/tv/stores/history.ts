import type { Film, Item, Title } from '../../core/content';
import { finishesAt, type LastPlayed } from '../../core/library';
import { SECOND } from '../../core/time';
import type { Authoriser } from '../backend/authoriser';
import type { Bookmark, Vault } from '../backend/vault';
import type { Job } from '../runtime/scheduler';
import { Personal, type Entry, type PersonalParts } from './personal';

/** A guest's. The vault has a limit of its own. */
const MOST_MARKS = 100;
/** The longest that a playback waits to hear where another box left it. */
const PATIENCE_MS = 2 * SECOND;

export type Mark = Entry & Omit<Bookmark, 'contentId' | 'updatedAt'>;

const markOf = (bookmark: Bookmark): Mark => ({
  ...bookmark,
  id: bookmark.contentId,
  at: bookmark.updatedAt,
});
const bookmarkOf = (mark: Mark): Omit<Bookmark, 'updatedAt'> => ({ ...mark, contentId: mark.id });
const placeIn = (mark: Pick<Mark, 'finished' | 'positionMs'> | null | undefined): number | undefined =>
  mark && !mark.finished ? mark.positionMs : undefined;

/** How far the active profile has come in each film and episode. */
export class History extends Personal<Mark> {
  private readonly patience: Job;
  private giveUp: () => void = () => undefined;

  constructor(
    parts: PersonalParts,
    private readonly vault: Pick<Vault, 'bookmarks' | 'bookmark' | 'putBookmark' | 'deleteBookmark'>,
  ) {
    super(parts, 'history', MOST_MARKS, {
      list: async () => (await vault.bookmarks()).map(markOf),
      put: (mark) => vault.putBookmark(bookmarkOf(mark)),
      remove: (id) => vault.deleteBookmark(id),
    });
    this.patience = parts.runtime.scheduler.job(() => this.giveUp());
  }

  /** From 0, for what is not begun or has no length, to 1, for what is finished. It allocates nothing. */
  progressOf(item: Item): number {
    const mark = item.kind === 'film' ? this.get(item.id) : undefined;
    if (!mark || mark.finished) return mark ? 1 : 0;
    return mark.durationMs > 0 ? Math.min(1, mark.positionMs / mark.durationMs) : 0;
  }

  /** 0 where it starts from its beginning. */
  resumesAt(film: Film): number {
    return placeIn(this.get(film.id)) ?? 0;
  }

  /** A single's own mark, or those of a series' episodes, the latest first. */
  of({ id }: Pick<Title, 'id'>): Mark[] {
    return this.all.filter((mark) => (mark.seriesId || mark.id) === id);
  }

  lastPlayed(title: Title): LastPlayed | null {
    return this.of(title)[0] ?? null;
  }

  /** @param durationMs the stream's, for a title that states none */
  record(film: Film, positionMs: number, durationMs: number): void {
    const { id, seriesId = '' } = film;
    const finished = positionMs >= finishesAt(film, durationMs);
    this.set(id, { id, at: this.stamp(), positionMs, durationMs, finished, seriesId });
  }

  /** Takes a title off "continue watching", with all its episodes. */
  forget(title: Pick<Title, 'id'>): void {
    this.of(title).forEach(({ id }) => this.set(id, null));
  }

  /** The page is closing, which ends the calls that are under way. @param vault one whose calls outlive it */
  leave(vault: Pick<Vault, 'putBookmark'>): void {
    const [latest] = this.all;
    if (latest && this.shared && this.isAhead(latest.id))
      vault.putBookmark(bookmarkOf(latest)).catch(() => undefined);
  }

  /** Gives each title's authorisation the viewer's place, whether or not the platform does. */
  resuming(authoriser: Authoriser): Authoriser {
    return {
      ...authoriser,
      authorise: async (asset, wish) => {
        const { content } = asset;
        if (content.kind !== 'film' || wish.renews) return authoriser.authorise(asset, wish);
        const ahead = content.isTrailer || this.isAhead(content.id);
        const own = placeIn(this.get(content.id));
        const stored = ahead ? own : this.storedPlace(content.id, own);
        // The platform's bookmark cannot say whether this uses a viewing up, where the box knows better.
        const resume = wish.resume ?? (ahead ? own !== undefined : undefined);
        const granted = await authoriser.authorise(asset, { ...wish, resume });
        const bookmarkMs = (ahead ? undefined : granted.bookmarkMs) ?? (await stored);
        return Object.assign(granted, { bookmarkMs });
      },
    };
  }

  private storedPlace(id: string, own: number | undefined): Promise<number | undefined> {
    return new Promise((resolve) => {
      this.giveUp = () => resolve(own);
      this.patience.after(PATIENCE_MS);
      this.vault.bookmark(id).then((bookmark) => resolve(placeIn(bookmark)), this.giveUp);
    });
  }
}
