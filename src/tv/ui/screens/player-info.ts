/** What the player's bar says about a channel or a film. */
import type { Channel, Film, Programme } from '../../../core/content';
import { progressOf } from '../../../core/schedule';
import { HOUR } from '../../../core/time';
import type { Guide } from '../../stores/guide';
import type { Info } from '../components/info-bar';
import { episodeOf, factsOf, joinFacts, position, ratingOf, timeLeft, timeOfDay } from '../format';
import { t } from '../strings';

/** How far past the end of what is on to look for what follows. */
const NEXT_WITHIN_MS = 3 * HOUR;

/** Asks the guide for them, too. */
export function nowAndNext(
  guide: Guide,
  channel: Channel,
  now: number,
): [Programme | null, Programme | null] {
  guide.want(channel.id, now, now + 1);
  const { programme, end } = guide.slotAt(channel.id, now);
  guide.want(channel.id, end, end + NEXT_WITHIN_MS);
  const next = guide
    .slots(channel.id, end, end + NEXT_WITHIN_MS)
    .find((slot) => slot.programme && slot.start >= end);
  return [programme, next?.programme ?? null];
}

export function channelInfo(
  channel: Channel,
  [on, next]: ReturnType<typeof nowAndNext>,
  now: number,
  hint: string,
): Info {
  return {
    live: true,
    logo: channel.artwork.logo,
    source: t('channel', { number: channel.number, name: channel.title }),
    title: on?.title ?? channel.title,
    facts: on ? joinFacts(episodeOf(on), on.genre, ratingOf(on), timeLeft(on, now)) : '',
    progress: on && progressOf(on, now),
    start: on ? timeOfDay(on.start) : '',
    end: on ? timeOfDay(on.end) : '',
    next: next ? t('next', { time: timeOfDay(next.start), title: next.title }) : '',
    hint,
  };
}

export function filmInfo(film: Film, positionMs: number, durationMs: number, status: string): Info {
  return {
    live: false,
    logo: '',
    source: status,
    title: film.title,
    facts: factsOf(film, undefined, 0),
    progress: durationMs > 0 ? progressOf({ start: 0, end: durationMs }, positionMs) : null,
    start: position(positionMs),
    end: position(durationMs),
    next: '',
    hint: t('hint.film'),
  };
}
