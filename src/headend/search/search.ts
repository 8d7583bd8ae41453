/** Search across channels, programmes, catch-up, titles and people. */
import { toUnixSeconds } from '../../core/time';
import { suits } from '../catalogue/audience';
import { programmeAt } from '../catalogue/on-air';
import type { Catalogue } from '../catalogue/titles';
import { Cast } from './cast';
import { findChannels, findProgrammes } from './in-guide';
import { findTitles } from './in-titles';
import { needleOf } from './match';
import { SEARCH_KINDS, type Candidate, type SearchHit, type SearchKind } from './model';

export interface SearchRequest {
  /** Names match in all their languages. */
  query: string;
  /** All, unless given. A person's works are of these kinds too, unless only people are asked for. */
  kinds?: readonly SearchKind[];
  category?: string;
  /** A child's. What is adult is always left out. */
  ageLimit?: number | null;
  offset?: number;
  limit?: number;
  /** The most of each kind. Singles and series count as one. */
  limitPerKind?: number;
}

export const DEFAULT_HITS = 50;
const MOST_WORKS = 30;

/** The sort is stable, so channels and titles that score alike keep the operator's order. */
const bestFirst = (candidates: Candidate[]): Candidate[] =>
  candidates.sort((a, b) => b.score - a.score || (a.key === b.key ? 0 : a.key < b.key ? -1 : 1));

function capped(candidates: Candidate[], most = Infinity): Candidate[] {
  const counts = new Map<SearchKind, number>();
  return candidates.filter(({ found }) => {
    const kind = found.kind === 'series' ? 'single' : found.kind;
    return counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind)! <= most;
  });
}

/** Best first. `total` counts the hits on all pages. */
export async function searchCatalogue(
  catalogue: Catalogue,
  request: SearchRequest,
): Promise<{ total: number; hits: SearchHit[] }> {
  const { query, kinds = SEARCH_KINDS, offset = 0, limit = DEFAULT_HITS } = request;
  const needle = needleOf(query);
  if (!needle) return { total: 0, hits: [] };
  const ageLimit = request.ageLimit ?? Infinity;
  const now = toUnixSeconds(catalogue.clock.now());
  const question = { needle, now, ageLimit, category: request.category?.toLowerCase() };
  const workKinds = kinds.every((kind) => kind === 'person') ? SEARCH_KINDS : kinds;
  const wants = (...some: SearchKind[]): boolean => some.some((kind) => workKinds.includes(kind));
  const cast = kinds.includes('person') && !needle.isBrief ? new Cast(needle) : undefined;

  async function hitsOf(candidates: Candidate[]): Promise<SearchHit[]> {
    const hits: SearchHit[] = [];
    for (const { found } of candidates) {
      if ('channelId' in found) {
        const programme = await programmeAt(catalogue.db, found.channelId, found.start);
        // An import may have replaced it since the index was read.
        if (programme && suits(programme.details, ageLimit))
          hits.push({ kind: found.kind, programme, showings: found.showings });
      } else if (found.kind === 'person') {
        const works = found.works().filter((work) => workKinds.includes(work.found.kind));
        const shown = await hitsOf(bestFirst(works).slice(0, MOST_WORKS));
        if (shown.length > 0) hits.push({ kind: 'person', name: found.name, hits: shown });
      } else hits.push(found);
    }
    return hits;
  }

  const found = [
    wants('channel') ? await findChannels(catalogue, question) : [],
    wants('single', 'series', 'episode') ? await findTitles(catalogue, question, cast) : [],
    wants('programme', 'catch-up') ? await findProgrammes(catalogue, question, cast) : [],
    cast?.candidates ?? [],
  ].flatMap((candidates) => candidates.filter((candidate) => kinds.includes(candidate.found.kind)));
  const all = capped(bestFirst(found), request.limitPerKind);
  return { total: all.length, hits: await hitsOf(all.slice(offset, offset + limit)) };
}
