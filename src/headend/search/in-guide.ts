/** Finds channels, programmes, catch-up and the people in them. */
import { toUnixSeconds } from '../../core/time';
import { suits } from '../catalogue/audience';
import { lineUp } from '../catalogue/line-up';
import { prunedBefore } from '../catalogue/prune';
import { replayTerms } from '../catalogue/replay';
import type { Catalogue } from '../catalogue/titles';
import { untilCatalogueChanges } from '../catalogue/version';
import type { Cast } from './cast';
import { guideIndex, type Listing } from './guide-index';
import { episodeScore, EXACT, holds, scoreOf, wordsOf } from './match';
import { isInCategory, type Candidate, type Question, type Slot } from './model';

/** Of names that match alike, a channel comes first, then a title, then what is on now, to come and past. */
const BONUS = { channel: 6, now: 2, programme: 1, 'catch-up': 0 };

const namedChannels = untilCatalogueChanges(async (db) =>
  (await lineUp(db)).map((channel) => ({ channel, words: wordsOf(Object.values(channel.details.title)) })),
);

export async function findChannels({ db }: Catalogue, question: Question): Promise<Candidate[]> {
  const { needle, ageLimit } = question;
  return (await namedChannels(db)).flatMap(({ channel, words }): Candidate | [] => {
    const score = needle.phrase === ` ${channel.number}` ? EXACT : scoreOf(needle, words);
    if (!score || !suits(channel.details, ageLimit) || !isInCategory(channel.details, question)) return [];
    return { score: score + BONUS.channel, key: '', found: { kind: 'channel', channel } };
  });
}

/** Where a channel's showings are on offer. */
interface Outlet {
  channelId: string;
  /** The earliest start that can be caught up with. */
  replayFrom: number;
}

/** Merges the showings of each programme: one candidate for what is on or to come, and one for catch-up. */
class Showings {
  private readonly merged = {
    programme: new Map<string, Candidate & { found: Slot }>(),
    'catch-up': new Map<string, Candidate & { found: Slot }>(),
  };

  constructor(private readonly now: number) {}

  get candidates(): Candidate[] {
    return [...this.merged.programme.values(), ...this.merged['catch-up'].values()];
  }

  /** Of showings that start together, the first to be added stays. */
  add({ billing, times }: Listing, { channelId, replayFrom }: Outlet, key: string, match: number): void {
    for (let at = 0; at < times.length; at += 2) {
      const start = times[at]!;
      const isOver = times[at + 1]! <= this.now;
      if (isOver && !(billing.catchUp && start > replayFrom)) continue;
      const kind = isOver ? 'catch-up' : 'programme';
      const best = this.merged[kind].get(key);
      const showings = best ? ++best.found.showings : 1;
      if (best && (isOver ? start <= best.found.start : start >= best.found.start)) continue;
      const score = match + BONUS[!isOver && start <= this.now ? 'now' : kind];
      this.merged[kind].set(key, { score, key, found: { kind, channelId, start, showings } });
    }
  }
}

export async function findProgrammes(
  catalogue: Catalogue,
  question: Question,
  cast?: Cast,
): Promise<Candidate[]> {
  const { needle, now, ageLimit } = question;
  const index = await guideIndex(catalogue);
  const kept = await prunedBefore(catalogue.db);
  const showings = new Showings(now);
  const worksOf = (parts: [Listing, Outlet][]): Candidate[] => {
    const works = new Showings(now);
    for (const [listing, outlet] of parts) works.add(listing, outlet, listing.billing.key, 0);
    return works.candidates;
  };
  const isOffered = ({ billing }: Listing): boolean =>
    billing.age <= ageLimit && isInCategory(billing, question);
  const credit = cast?.creditor(worksOf);

  for (const channel of await lineUp(catalogue.db)) {
    const indexed = index.get(channel.id);
    if (!indexed || !suits(channel.details, ageLimit)) continue;
    const { catchUp, reachMs } = replayTerms(channel);
    const outlet = {
      channelId: channel.id,
      replayFrom: catchUp ? Math.max(kept, now - toUnixSeconds(reachMs)) : Infinity,
    };
    for (const show of indexed.byName.candidates(needle)) {
      const byTitle = scoreOf(needle, show[0]!.billing.title);
      if (!byTitle && needle.isBrief) continue;
      for (const listing of show) {
        const { key, title, episode } = listing.billing;
        const score = byTitle || episodeScore(needle, title, episode);
        if (score && isOffered(listing)) showings.add(listing, outlet, byTitle ? key : key + episode, score);
      }
    }
    for (const listing of credit ? indexed.byPerson.candidates(needle).flat() : []) {
      for (const person of listing.billing.people) {
        if (holds(needle, person.words) && isOffered(listing)) credit!(person, [listing, outlet]);
      }
    }
  }
  return showings.candidates;
}
