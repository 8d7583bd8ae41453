import type { Film } from '../../core/content';
import { CONTENTO_PREFIX, linkId } from '../../core/library';
import type { LastPlayed, Library, PlayQueue, TitleDetails } from '../../core/library';
import { MINUTE } from '../../core/time';
import type { Runtime } from '../runtime/runtime';
import type { Household } from './household';
import { Resource } from './resource';

const FRESH_MS = 5 * MINUTE;
/** Enough for a viewer to follow a few recommendations and come back. */
const MAX_KEPT = 24;

export interface Libraries {
  opentv: Library;
  contento?: Library;
}

/** The library that a link's id belongs to. */
export function libraryOf({ opentv, contento }: Libraries, link: string): Library {
  return (link.indexOf(CONTENTO_PREFIX) === 0 && contento) || opentv;
}

export function bareId(link: string): string {
  return link.indexOf(CONTENTO_PREFIX) === 0 ? link.slice(CONTENTO_PREFIX.length) : link;
}

/** What is known of the few films and series that were opened or played last, from either catalogue. */
export class Titles {
  private readonly kept = new Map<string, Resource<unknown>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly libraries: Libraries,
    private readonly household: Pick<Household, 'profile' | 'onProfile'>,
  ) {
    // Recommendations and queues depend on who is watching.
    household.onProfile(() => this.kept.clear());
  }

  /** The catalogue has changed. */
  expire(): void {
    this.kept.forEach((resource) => resource.expire());
  }

  /** @param link see `linkId` */
  details(link: string): Resource<TitleDetails | null> {
    return this.keep(`details ${link}`, link, async (library) => {
      const details = await library.details(bareId(link));
      if (details) details.recommendations = details.recommendations.filter(({ adult }) => !adult);
      return details;
    });
  }

  queueAfter(episode: Film): Resource<PlayQueue> {
    const link = linkId(episode, episode.id);
    const { child } = this.household.profile;
    return this.keep(`queue ${link}`, link, (library) => library.queueAfter(episode, child));
  }

  /** Where all has been seen, it is the one that a new viewer starts with. */
  episodeToWatch(series: TitleDetails, last: LastPlayed | null): Resource<Film | null> {
    const link = linkId(series.title, series.title.id);
    const { child } = this.household.profile;
    const key = `episode ${link} ${last?.id} ${last?.finished} ${series.groups.map((group) => group.episodes.length).join()}`;
    return this.keep(
      key,
      link,
      async (library) =>
        (await library.episodeToWatch(series, last, child)) ?? library.episodeToWatch(series, null, child),
    );
  }

  private keep<T>(key: string, link: string, ask: (library: Library) => Promise<T>): Resource<T> {
    const { kept } = this;
    const resource =
      (kept.get(key) as Resource<T> | undefined) ??
      new Resource(this.runtime, async () => ({
        value: await ask(libraryOf(this.libraries, link)),
        maxAgeMs: FRESH_MS,
      }));
    // Last in the map is the most recently used.
    kept.delete(key);
    kept.set(key, resource);
    if (kept.size > MAX_KEPT) kept.delete(kept.keys().next().value!);
    return resource;
  }
}
