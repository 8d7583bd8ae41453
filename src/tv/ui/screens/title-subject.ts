import type { Film, Title } from '../../../core/content';
import { Fault } from '../../../core/faults';
import { linkId, type TitleDetails } from '../../../core/library';
import { bareId } from '../../stores/titles';
import type { Services } from '../screen';

/** What a title screen was opened for. */
export interface TitleSubject {
  /** See `linkId`. */
  link: string;
  /** The episode that was asked for, until something is played. */
  episodeId?: string;
  /** The title as its tile had it, to show before the server answers. */
  seen?: Title;
  /** It is the end screen of this single or episode. */
  ended?: Film;
  /** What the main button played at the last draw. */
  film?: Film | null;
}

export function subjectOf(title: Title): TitleSubject {
  const seriesId = title.kind === 'film' && title.seriesId;
  return { link: linkId(title, seriesId || title.id), episodeId: title.id, seen: title };
}

export function linkedSubject(link: string): TitleSubject {
  return { link, episodeId: bareId(link) };
}

/** Undefined while it is being asked. */
function filmToPlay(
  services: Services,
  subject: TitleSubject,
  details: TitleDetails,
): Film | null | undefined {
  const { titles, history } = services;
  const { title, groups } = details;
  if (title.kind === 'film') return title;
  const episodes = ([] as Film[]).concat(...groups.map((group) => group.episodes));
  if (subject.ended) {
    const queue = titles.queueAfter(subject.ended);
    queue.want();
    return queue.value || queue.fault ? (queue.value?.next ?? subject.ended) : undefined;
  }
  const asked = episodes.find(({ id }) => id === subject.episodeId);
  if (asked) return asked;
  // An early OK must not start the first episode of a series that is half seen.
  const { value, outdated, fault } = history.loaded;
  if ((!value || outdated) && !fault) return undefined;
  const episode = titles.episodeToWatch(details, history.lastPlayed(title));
  episode.want();
  return episode.value === undefined && !episode.fault ? undefined : (episode.value ?? episodes[0] ?? null);
}

/** Asks the stores for a subject, and sets its `film`. Null while it is on its way; a `Fault` where it will not come. */
export function findTitle(services: Services, subject: TitleSubject): TitleDetails | Fault | null {
  const details = services.titles.details(subject.link);
  [details, services.history.loaded, services.myList.loaded].forEach((resource) => resource.want());
  if (!details.value) return details.value === null ? new Fault('not-found') : details.fault;
  const film = filmToPlay(services, subject, details.value);
  if (film !== undefined) subject.film = film;
  return subject.film === undefined ? null : details.value;
}
