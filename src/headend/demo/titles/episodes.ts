/** A demo title's episodes and their groups, dated by the clock. Times are Unix seconds. */
import { groupingOf } from '../../../core/play-order';
import { DAY, HOUR, SECOND, toUnixSeconds } from '../../../core/time';
import type { EpisodeGroup } from '../../catalogue/model';
import type { VideoDraft } from '../../catalogue/put-titles';
import { pictureIds } from '../pictures';
import { Random } from '../random';
import { episodeRecipes } from './artwork';
import type { DemoTitle, EpisodeText, Timetable } from './title';

export const WEEK = toUnixSeconds(7 * DAY);
const WEEKS_BETWEEN_PARTS = 20;
/** So that one is still upcoming when the demo is slow to roll on. */
const EDITIONS_AHEAD = 2;
/** Seconds: long enough for a countdown to the next episode, even in the shortest. */
const CREDITS = { least: 14, most: 90, share: 0.04 };

export interface Episodes {
  groups: EpisodeGroup[];
  episodes: Omit<VideoDraft, 'stream'>[];
}

/** Dates move on once a week, so the demo always has something new, something leaving and something to come. */
export const weekOf = (now: number): number => now - (now % WEEK);
export const inAFewDays = (now: number): number => weekOf(now) + WEEK + toUnixSeconds(2 * DAY + 18 * HOUR);

/** When a title, or its latest episode, came out. */
export function releaseOf({ title, rent }: DemoTitle, now: number): number {
  const days = new Random(`${title} release`).whole(1, rent === 'new' ? 10 : 120);
  return weekOf(now) - toUnixSeconds(days * DAY - 18 * HOUR);
}

export function lengthOf({ minutes }: DemoTitle): { durationSeconds: number; creditsAt: number } {
  const durationSeconds = Math.round(minutes * 60);
  const credits = Math.min(
    CREDITS.most,
    Math.max(CREDITS.least, Math.round(durationSeconds * CREDITS.share)),
  );
  return { durationSeconds, creditsAt: durationSeconds - credits };
}

function described(title: DemoTitle, [name, synopsis]: EpisodeText, index: number): VideoDraft['details'] {
  return {
    ...lengthOf(title),
    episodeTitle: name ? { en: name } : undefined,
    synopsis: { en: synopsis },
    tags: title.tags,
    pictures: pictureIds(episodeRecipes(title, index)),
  };
}

function weekly(title: DemoTitle, id: string, now: number): Episodes {
  const kind = groupingOf(title.type, title.sections ?? false) as EpisodeGroup['kind'];
  const groups = title.parts.map(({ name }, at): EpisodeGroup => ({
    id: `${id}-s${at + 1}`,
    kind,
    ...(name ? { name } : { number: at + 1 }),
  }));
  const all = title.parts.flatMap(({ episodes }, part) =>
    episodes.map((text, at) => ({ text, part, number: at + 1 })),
  );
  const episodes = all.map(({ text, part, number }, index) => {
    const weeksAgo = all.length - 1 - index + (groups.length - 1 - part) * WEEKS_BETWEEN_PARTS;
    const isToCome = weeksAgo === 0 && title.soon === 'coming';
    const validFrom = isToCome ? inAFewDays(now) : releaseOf(title, now) - weeksAgo * WEEK;
    const groupId = groups[part]!.id;
    return {
      id: `${groupId}e${number}`,
      details: { ...described(title, text, index), groupId, episode: number, validFrom },
    };
  });
  return { groups, episodes };
}

function monthOf(id: string, time: number): EpisodeGroup {
  const date = new Date(time * SECOND);
  const named = (locale: string): string => {
    const name = date.toLocaleDateString(locale, { month: 'long', year: 'numeric', timeZone: 'UTC' });
    return name[0]!.toUpperCase() + name.slice(1);
  };
  return {
    id: `${id}-${date.toISOString().slice(0, 7)}`,
    kind: 'productionPeriod',
    name: { en: named('en'), sv_SE: named('sv') },
  };
}

function timetabled(
  title: DemoTitle,
  id: string,
  now: number,
  { everyHours, atHour = 0, kept }: Timetable,
): Episodes {
  const [period, offset] = [toUnixSeconds(everyHours * HOUR), toUnixSeconds(atHour * HOUR)];
  const latest = Math.floor((now - offset) / period);
  const texts = title.parts[0]!.episodes;
  const groups = new Map<string, EpisodeGroup>();
  const episodes = Array.from({ length: kept + 1 + EDITIONS_AHEAD }, (_, at) => {
    const edition = latest - kept + at;
    const start = edition * period + offset;
    const group = monthOf(id, start);
    groups.set(group.id, group);
    const details = described(title, texts[edition % texts.length]!, edition % texts.length);
    const live = { start, end: start + details.durationSeconds };
    const stamp = new Date(start * SECOND).toISOString().slice(0, 13).replace(/\D/g, '');
    return {
      id: `${id}-${stamp}`,
      details: { ...details, groupId: group.id, live, year: new Date(start * SECOND).getUTCFullYear() },
    };
  });
  return { groups: [...groups.values()], episodes };
}

export function episodesFor(title: DemoTitle, id: string, now: number): Episodes {
  return title.timetable ? timetabled(title, id, now, title.timetable) : weekly(title, id, now);
}
