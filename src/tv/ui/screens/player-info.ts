/** What the player's bar says, in each mode. */
import type { Channel, Film, Programme } from '../../../core/content';
import { progressOf } from '../../../core/schedule';
import { HOUR, SECOND } from '../../../core/time';
import type { Guide } from '../../stores/guide';
import type { Info } from '../components/info-bar';
import { airTime, episodeOf, factsOf, joinFacts, position, ratingOf, timeLeft, timeOfDay } from '../format';
import { frames } from '../frames';
import type { Services } from '../screen';
import { t } from '../strings';
import type { TimeShift } from './time-shift';
import type { Tuning } from './tuning';

/** How far past the end of what is on to look for what follows. */
const NEXT_WITHIN_MS = 3 * HOUR;

/** Asks the guide for them, too. */
export function nowAndNext(
  guide: Guide,
  channel: Channel,
  time: number,
): [Programme | null, Programme | null] {
  guide.want(channel.id, time, time + 1);
  const { programme, end } = guide.slotAt(channel.id, time);
  guide.want(channel.id, end, end + NEXT_WITHIN_MS);
  const next = guide
    .slots(channel.id, end, end + NEXT_WITHIN_MS)
    .find((slot) => slot.programme && slot.start >= end);
  return [programme, next?.programme ?? null];
}

/** For a stream with an end: how far it has got, of how long. */
function elapsed(
  atMs: number,
  lengthMs: number,
): Pick<Info, 'progress' | 'reached' | 'start' | 'end' | 'point'> {
  return {
    progress: lengthMs > 0 ? progressOf({ start: 0, end: lengthMs }, atMs) : null,
    reached: 0,
    start: position(atMs),
    end: position(lengthMs),
    point: position(atMs),
  };
}

function filmInfo({ player }: Services, film: Film, shift: TimeShift): Omit<Info, 'hint'> {
  return {
    live: false,
    badge: '',
    logo: '',
    source: '',
    title: (player.current && film.realTitle) || film.title,
    facts: joinFacts(episodeOf(film), factsOf(film, undefined, 0)),
    next: '',
    ...elapsed(shift.shownMs, player.controls.currentWindowDurationMs || film.durationMs),
  };
}

function channelInfo(services: Services, tuning: Tuning, shift: TimeShift): Omit<Info, 'hint'> {
  const { guide, clock, preferences, player } = services;
  const channel = tuning.channel!;
  const { mode, programme, viewId } = tuning.asset!;
  const now = clock.now();
  const shifted = shift.behindLive || shift.scrubber.target !== null;
  const time = shift.scrubber.target === null ? shift.onAirTime() : shift.shownTime;
  const passing = frames.flying && !player.current;
  const [listed, next] = passing ? [null, null] : nowAndNext(guide, channel, time);
  const on = mode === 'catchup' && programme ? programme : listed;
  const behindMs = Math.max(0, player.controls.currentWindowDurationMs - shift.shownMs);
  const view = player.current?.views.find(({ id }) => id === viewId);
  const info = {
    live: !shifted,
    badge: !shifted
      ? ''
      : mode === 'live'
        ? t('behind-live', { time: position(behindMs) })
        : t(mode === 'restart' ? 'mode.restart' : 'mode.catchup'),
    favourite: preferences.isFavourite(channel.id),
    logo: channel.artwork.logo,
    source: joinFacts(t('channel', { number: channel.number, name: channel.title }), view?.title),
    // Whatever plays has had its PIN.
    title: (player.current && (on ?? channel).realTitle) || (on ?? channel).title,
    facts: on ? joinFacts(episodeOf(on), on.genre, ratingOf(on), timeLeft(on, time)) : '',
    next: next ? t('next', { time: timeOfDay(next.start), title: next.title }) : '',
  };
  if (mode === 'catchup' && on) {
    const lengthMs = player.controls.currentWindowDurationMs || on.end - on.start;
    const facts = joinFacts(episodeOf(on), airTime(on, now), on.genre, ratingOf(on));
    return { ...info, facts, next: '', ...elapsed(shift.shownMs, lengthMs) };
  }
  // With no guide, a viewer who has gone back is shown the window itself.
  const span = on ?? (shifted ? { start: time - shift.shownMs, end: time + behindMs } : null);
  return {
    ...info,
    progress: span && progressOf(span, time),
    reached: span && shifted ? progressOf(span, now) : 0,
    start: span ? timeOfDay(span.start) : '',
    end: span ? timeOfDay(span.end) : '',
    point: behindMs < SECOND ? t('live') : t('behind-live', { time: position(behindMs) }),
  };
}

/** @param buttons they, a message or a slate make the usual hint untrue */
export function infoOf(services: Services, tuning: Tuning, shift: TimeShift, buttons: boolean): Info {
  const { state, content, asset } = tuning;
  const waiting = !tuning.gate.lock && (state === 'loading' || state === 'buffering');
  const keys = tuning.panoramic ? 'hint.360' : asset?.mode === 'live' ? 'hint.live' : 'hint.replay';
  const hint = waiting ? t('loading') : state === 'paused' ? t('paused') : buttons ? '' : t(keys);
  return {
    hint,
    ...(content?.kind === 'film' ? filmInfo(services, content, shift) : channelInfo(services, tuning, shift)),
  };
}
