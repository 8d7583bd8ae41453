/** What the catalogue's items are called. */
import { localise } from '../catalogue/locale';
import type { EpisodeGroup } from '../catalogue/model';
import { titleOf, type Episode, type OnDemand } from '../catalogue/on-demand';
import { Calendar } from './rules/calendar';
import { episodeName } from './rules/episode-name';
import { wordsFor, type Words } from './rules/words';

/** A language, and a day to reckon "today" from. */
export interface Voice {
  locale: string;
  words: Words;
  calendar: Calendar;
}

export function voiceOf(locale: string, timeZone: string, now: number): Voice {
  const words = wordsFor(locale);
  return { locale, words, calendar: new Calendar(words, timeZone, now) };
}

export const numberOf = ({ details, position }: Episode): number => details.episode ?? position + 1;

export function nameOf(item: OnDemand, { locale, words, calendar }: Voice): string {
  if (item.kind === 'series') return localise(item.details.title, locale);
  if (item.kind === 'trailer') return words.trailer;
  const { details } = item;
  const series = item.kind === 'episode' ? item.series.details : undefined;
  const facts = {
    single: !series,
    programTitle: localise(details.title, locale),
    alternativeTitle: localise(details.alternativeTitle, locale),
    officialTitle: localise(details.episodeTitle, locale),
    episodic: series?.episodic ?? false,
    timeFocused: series?.timeFocused ?? false,
    number: item.kind === 'episode' ? numberOf(item) : 1,
    airsAt: details.live?.start ?? details.publishedAt ?? details.validFrom,
  };
  return episodeName(facts, words, calendar);
}

export const titleNameOf = (item: OnDemand, voice: Voice): string => nameOf(titleOf(item), voice);

export function groupNameOf(group: EpisodeGroup | undefined, { locale, words }: Voice): string {
  if (group?.name) return localise(group.name, locale);
  return group?.number === undefined ? words.episodes : `${words.season} ${group.number}`;
}

export function groupOf({ series, details }: Episode): EpisodeGroup | undefined {
  return series.details.groups.find(({ id }) => id === details.groupId);
}
