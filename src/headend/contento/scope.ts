/** The catalogue as one root field sees it: through its filter, and with the viewer's history and favourites. */
import { episodeToPlay, keepWatching, type LastWatched } from '../../core/play-order';
import { suits } from '../catalogue/audience';
import {
  availabilityOf,
  episodesOf,
  titleOf,
  titleTypeOf,
  type Episode,
  type OnDemand,
  type Single,
  type Title,
  type Trailer,
} from '../catalogue/on-demand';
import { recommendedOn } from '../catalogue/recommend';
import { titlesOn, type TitleQuery } from '../catalogue/titles';
import { sentHabits, type Habits, type Mark, type SentHabits } from './habits';
import type { Visit } from './visit';

export type Video = Single | Episode | Trailer;

export interface Filter {
  kidsFilter?: boolean | null;
  onlyKidsContent?: boolean | null;
}

export interface ScopeArgs extends SentHabits {
  filter?: Filter | null;
}

const OLDEST_CHILD = 11;
/** Looking a title over is cheaper than resolving a value. */
const COST_A_TITLE = 0.2;

export const isBlockedForChildren = ({ details }: OnDemand): boolean =>
  (details.rating?.age ?? 0) > OLDEST_CHILD;

export function isForChildren(item: OnDemand): boolean {
  const { categories = [] } = titleOf(item).details;
  return (
    titleTypeOf(item).startsWith('Kids') || categories.some((name) => /^(kids|children|barn)/i.test(name))
  );
}

export function passes(item: OnDemand, filter: Filter | null | undefined): boolean {
  if (filter?.onlyKidsContent && !isForChildren(item)) return false;
  return !(isForChild(filter) && isBlockedForChildren(item));
}

export const isForChild = (filter: Filter | null | undefined): boolean =>
  Boolean(filter?.kidsFilter || filter?.onlyKidsContent);

export class Scope {
  readonly child: boolean;
  private readonly marks: Map<string, Mark>;
  /** For each title that has been begun, the latest first. */
  private readonly lastWatched = new Map<Title, LastWatched>();

  constructor(
    readonly visit: Visit,
    readonly habits: Habits,
    private readonly filter?: Filter | null,
  ) {
    this.child = visit.child || isForChild(filter);
    this.marks = new Map(habits.history.map((mark) => [mark.id, mark]));
    for (const { id } of habits.history) {
      const item = visit.shelf.byId.get(id);
      if (!item || item.kind === 'series' || item.kind === 'trailer' || this.lastWatched.has(titleOf(item)))
        continue;
      this.lastWatched.set(titleOf(item), { id, finished: this.progressOf(item)!.finished });
    }
  }

  /** What is adult, or above a child's limit, does not exist here. */
  shows(item: OnDemand): boolean {
    const { ageLimit } = this.visit;
    return (
      suits(item.details, ageLimit) && suits(titleOf(item).details, ageLimit) && passes(item, this.filter)
    );
  }

  find(id: string | null | undefined): OnDemand | undefined {
    const item = this.visit.shelf.byId.get(id ?? '');
    return item && this.shows(item) ? item : undefined;
  }

  isAvailable(item: OnDemand): boolean {
    return availabilityOf(item, this.visit.now) === 'available';
  }

  /** Of these, the ones that may be played now. */
  findAvailable(ids: readonly (string | undefined)[]): OnDemand[] {
    this.visit.budget.spend(ids.length * COST_A_TITLE);
    return [...new Set(ids)].flatMap((id) => this.find(id) ?? []).filter((item) => this.isAvailable(item));
  }

  titles(query: TitleQuery = {}): Title[] {
    const { shelf, now, locale, budget } = this.visit;
    const { titles } = titlesOn(shelf, now, { ...query, locale, where: (title) => this.shows(title) });
    budget.spend((query.category === undefined ? shelf.titles : titles).length * COST_A_TITLE);
    return titles;
  }

  like(ids: readonly string[]): Title[] {
    const { shelf, now, ageLimit, budget } = this.visit;
    budget.spend(shelf.titles.length * COST_A_TITLE);
    return recommendedOn(shelf, now, ids, { ageLimit }).filter((title) => this.shows(title));
  }

  /** Oldest first. A single is its own one episode. */
  videosOf(title: Title, wanted: 'available' | 'upcoming' = 'available'): (Single | Episode)[] {
    const { now, budget } = this.visit;
    if (title.kind === 'single') return availabilityOf(title, now) === wanted ? [title] : [];
    budget.spend(title.episodes.length * COST_A_TITLE);
    return episodesOf(title, now, wanted).filter((episode) => this.shows(episode));
  }

  /** What its play button starts. */
  videoOf(item: OnDemand): Video | undefined {
    if (item.kind !== 'series') return item;
    return episodeToPlay(titleTypeOf(item), this.videosOf(item), this.lastWatched.get(item), this.child);
  }

  keepWatching(): (Single | Episode)[] {
    return [...this.lastWatched].flatMap(([title, last]) =>
      this.shows(title)
        ? (keepWatching(titleTypeOf(title), this.videosOf(title), last, this.child) ?? [])
        : [],
    );
  }

  isFavourite(item: OnDemand): boolean {
    return this.habits.favourites.includes(titleOf(item).id);
  }

  /** `percent` is whole. Reaching the credits is finishing. */
  progressOf(item: OnDemand): { seconds: number; percent: number; finished: boolean } | undefined {
    const mark = this.marks.get(item.id);
    if (!mark || item.kind === 'series') return undefined;
    const { durationSeconds: length, creditsAt = length * 0.95 } = item.details;
    const seconds = Math.max(0, Math.min(length, mark.seconds ?? (length * (mark.percent ?? 0)) / 100));
    return {
      seconds: Math.floor(seconds),
      percent: Math.floor((100 * seconds) / length),
      finished: seconds >= creditsAt,
    };
  }
}

/**
 * A signed-on viewer's own history and list replace those that are sent, except where `asSent` lets a client ask
 * what follows a history of its own.
 */
export async function scopeFor(visit: Visit, args: ScopeArgs, asSent = false): Promise<Scope> {
  const sent = sentHabits(args);
  visit.budget.spend(sent.history.length + sent.favourites.length);
  const stored = await visit.habits?.();
  const history = !stored || (asSent && sent.history.length > 0) ? sent.history : stored.history;
  return new Scope(visit, { history, favourites: (stored ?? sent).favourites }, args.filter);
}
