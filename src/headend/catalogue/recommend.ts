/** Recommendations by likeness: what shares categories, tags and people with what was watched. */
import { toUnixSeconds } from '../../core/time';
import { suits } from './audience';
import { availabilityOf, titleOf, titleTypeOf, type Title } from './on-demand';
import { indexBy, perShelf, shelfOf, type Shelf } from './shelf';
import type { Catalogue } from './titles';

const DEFAULT_LIMIT = 20;
/** A history counts this far back, each title for a little less than the one after it. */
const MOST_SEEDS = 20;
const FADING = 0.85;
/** By a trait's first letter: category, editorial tag, director, actor, type. */
const WEIGHTS: Record<string, number> = { c: 3, e: 2, d: 1.5, a: 1, t: 1 };
/** Popularity, of up to 100, only settles what is nearly a tie. */
const POPULARITY_WEIGHT = 0.002;

function traitsOf(title: Title): string[] {
  const { categories = [], tags = [], directors = [], actors = [] } = title.details;
  const traits = { c: categories, e: tags, d: directors, a: actors, t: [titleTypeOf(title)] };
  return Object.entries(traits).flatMap(([kind, names]) => names.map((name) => kind + name.toLowerCase()));
}

const byTrait = perShelf(({ titles }) => indexBy(titles, traitsOf));
const isForChildren = (title: Title): boolean => titleTypeOf(title).startsWith('Kids');

/**
 * Titles like those of `ids` (singles, series or episodes; the latest first), best first, then popular ones. What
 * follows a children's title is never rated for anyone older than it is, or than seven.
 */
export async function recommendedFor(
  { db, clock }: Catalogue,
  ids: readonly string[],
  options: { ageLimit?: number | null; limit?: number } = {},
): Promise<Title[]> {
  return recommendedOn(await shelfOf(db), toUnixSeconds(clock.now()), ids, options);
}

/** The same with no read, for a caller that makes many lists from one shelf. */
export function recommendedOn(
  shelf: Shelf,
  now: number,
  ids: readonly string[],
  { ageLimit, limit = DEFAULT_LIMIT }: { ageLimit?: number | null; limit?: number },
): Title[] {
  const seen = new Set(ids.flatMap((id) => shelf.byId.get(id) ?? []).map(titleOf));
  const seeds = [...seen].filter(({ details }) => suits(details)).slice(0, MOST_SEEDS);
  const taste = new Map<string, number>();
  for (const [place, seed] of seeds.entries()) {
    for (const trait of traitsOf(seed)) taste.set(trait, (taste.get(trait) ?? 0) + FADING ** place);
  }
  const scores = new Map<Title, number>();
  for (const [trait, strength] of taste) {
    const sharing = byTrait(shelf).get(trait)!;
    // A trait says more, the fewer have it.
    const weight = strength * WEIGHTS[trait[0]!]! * Math.log(1 + shelf.titles.length / sharing.length);
    for (const title of sharing) scores.set(title, (scores.get(title) ?? 0) + weight);
  }
  const childrensAge =
    seeds.length > 0 && seeds.every(isForChildren)
      ? Math.max(7, ...seeds.map(({ details }) => details.rating?.age ?? 0))
      : Infinity;
  const age = Math.min(ageLimit ?? Infinity, childrensAge);
  return shelf.titles
    .filter(
      (title) => !seen.has(title) && suits(title.details, age) && availabilityOf(title, now) === 'available',
    )
    .map((title) => ({
      title,
      score: (scores.get(title) ?? 0) + (title.details.popularity ?? 0) * POPULARITY_WEIGHT,
    }))
    .sort((a, b) => b.score - a.score)
    .slice(0, limit)
    .map(({ title }) => title);
}
