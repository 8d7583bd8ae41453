/** Times and facts as a viewer reads them, in the box's time zone. */
import type { Channel, Description, Item, Listing, Programme, TrackListing } from '../../core/content';
import { languageOf } from '../../core/languages';
import { covers } from '../../core/schedule';
import { daysBetween, HOUR, MINUTE, SECOND } from '../../core/time';
import { isStringKey, t } from './strings';

const twoDigits = (value: number): string => (value < 10 ? `0${value}` : String(value));

export function timeOfDay(time: number): string {
  const date = new Date(time);
  return t('time', { hours: twoDigits(date.getHours()), minutes: twoDigits(date.getMinutes()) });
}

/** By the calendar, so that a 23- or 25-hour day counts as one. */
export function dayName(time: number, now: number): string {
  const near = (['yesterday', 'today', 'tomorrow'] as const)[daysBetween(now, time) + 1];
  if (near) return t(near);
  const date = new Date(time);
  return t('date', {
    weekday: t('weekdays').split(',')[date.getDay()] ?? '',
    day: date.getDate(),
    month: t('months').split(',')[date.getMonth()] ?? '',
  });
}

export function dayAndTime(time: number, now: number): string {
  return t('day-time', { day: dayName(time, now), time: timeOfDay(time) });
}

export function timeSpan({ start, end }: Programme): string {
  return t('time-span', { start: timeOfDay(start), end: timeOfDay(end) });
}

/** The span, with its day unless it is on now. */
export function airTime(programme: Programme, now: number): string {
  const time = timeSpan(programme);
  return covers(programme, now) ? time : t('day-time', { day: dayName(programme.start, now), time });
}

export function duration(ms: number): string {
  const total = Math.ceil(ms / MINUTE);
  const values = { hours: Math.floor(total / 60), minutes: total % 60 };
  if (values.hours === 0) return t('minutes', values);
  return t(values.minutes === 0 ? 'hours' : 'hours-minutes', values);
}

/** `4:05`, or `1:04:05`. */
export function position(ms: number): string {
  const seconds = twoDigits(Math.floor(ms / SECOND) % 60);
  const minutes = Math.floor(ms / MINUTE) % 60;
  return ms < HOUR ? `${minutes}:${seconds}` : `${Math.floor(ms / HOUR)}:${twoDigits(minutes)}:${seconds}`;
}

export function joinFacts(...facts: (string | number | undefined | false)[]): string {
  return facts.filter((fact) => fact).join('  ·  ');
}

export function episodeOf({ season, episode, episodeTitle }: Description): string {
  const number = episode
    ? season
      ? t('season-episode', { season, episode })
      : t('episode', { episode })
    : '';
  return [number, episodeTitle].filter((part) => part).join('  ');
}

export function channelNumber(channel: Channel | undefined): string {
  return channel ? t('channel-number', { number: channel.number }) : '';
}

export function ratingOf({ rating }: Description): string {
  return rating && t('rated', { rating });
}

export function timeLeft({ end }: Programme, now: number): string {
  return t('left', { duration: duration(end - now) });
}

/** A language that has no name in the table keeps its code. */
export function trackNames(
  tracks: readonly TrackListing[],
  assistive: 'described' | 'hard-of-hearing',
): string {
  const names = tracks.map((track) => {
    const key = `language.${languageOf(track.language)}`;
    const language = isStringKey(key) ? t(key) : track.language.toUpperCase();
    return track.assistive ? t(assistive, { language }) : language;
  });
  return Array.from(new Set(names)).join(', ');
}

export function creditsOf({ actors, directors, audio, subtitles, qualities }: Listing): [string, string][] {
  return [
    [t('credits.cast'), actors.join(', ')],
    [t('credits.director'), directors.join(', ')],
    [t('credits.audio'), trackNames(audio, 'described')],
    [t('credits.subtitles'), trackNames(subtitles, 'hard-of-hearing')],
    [t('credits.format'), qualities.join(', ')],
  ];
}

/** The line under a title. `channel` is the one that shows it. */
export function factsOf(item: Item, channel: Channel | undefined, now: number): string {
  const rating = ratingOf(item);
  switch (item.kind) {
    case 'channel':
      return joinFacts(channelNumber(channel), item.genre, rating);
    case 'film':
      return joinFacts(item.year, item.durationMs > 0 && duration(item.durationMs), item.genre, rating);
    case 'series':
      return joinFacts(item.year, item.genre, rating);
    case 'programme':
      return joinFacts(channel?.title, airTime(item, now), item.genre, rating);
  }
}
