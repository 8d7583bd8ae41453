/** Finds singles, series, episodes and the people in them. */
import { suits } from '../catalogue/audience';
import type { ContentDetails, OnDemandDetails } from '../catalogue/model';
import { availabilityOf, titleOf, type Episode, type Title } from '../catalogue/on-demand';
import { perShelf, shelfOf } from '../catalogue/shelf';
import type { Catalogue } from '../catalogue/titles';
import type { Cast } from './cast';
import { episodeScore, holds, scoreOf, wordsOf, type Words } from './match';
import { isInCategory, peopleIn, personOf, type Candidate, type Person, type Question } from './model';
import { WordIndex } from './word-index';

interface Texts {
  title: Words;
  episode: Words;
  categories: Words;
  people: Person[];
}

/** Above any programme, which must be waited for, and below a channel. Popularity adds up to 2. */
const TITLE_BONUS = 3;
/** A title that is only in the category that was typed comes after all that are called so. */
const CATEGORY_SHARE = 0.15;
const LEAST_CATEGORY_MATCH = 80;

/** Details stay the same object until their row changes, so a change folds only its own text again. */
const folded = new WeakMap<OnDemandDetails, Texts>();

const indexed = perShelf(({ titles }) => {
  const people = new Map<string, Person>();
  const personNamed = (name: string): Person =>
    people.get(name) ?? people.set(name, personOf(name)).get(name)!;
  const textsOf = (details: OnDemandDetails & Pick<ContentDetails, 'alternativeTitle'>): Texts => {
    const texts = folded.get(details) ?? {
      title: wordsOf([details.title, details.alternativeTitle ?? {}].flatMap(Object.values)),
      episode: details.episodeTitle ? wordsOf(Object.values(details.episodeTitle)) : '',
      categories: wordsOf(details.categories ?? []),
      people: peopleIn(details).map(personNamed),
    };
    folded.set(details, texts);
    return texts;
  };
  const entries = titles
    .flatMap((title): (Title | Episode)[] => (title.kind === 'series' ? [title, ...title.episodes] : [title]))
    .map((item) => ({ item, texts: textsOf(item.details) }));
  return {
    byName: new WordIndex(entries, ({ texts }) => [texts.title, texts.episode, texts.categories]),
    byPerson: new WordIndex(entries, ({ texts }) => texts.people.map(({ words }) => words)),
  };
});

function candidateOf(item: Title | Episode, match: number): Candidate {
  const found =
    item.kind === 'episode' ? { kind: item.kind, episode: item } : { kind: item.kind, title: item };
  return { score: match + TITLE_BONUS + (titleOf(item).details.popularity ?? 0) / 50, key: '', found };
}

function matchOf({ needle }: Question, item: Title | Episode, { title, episode, categories }: Texts): number {
  // A series' name finds the series, not each of its episodes.
  if (item.kind === 'episode') return holds(needle, title) ? 0 : episodeScore(needle, title, episode);
  const byName = scoreOf(needle, title);
  const byCategory = byName || needle.isBrief ? 0 : scoreOf(needle, categories);
  return byName || (byCategory >= LEAST_CATEGORY_MATCH ? byCategory * CATEGORY_SHARE : 0);
}

export async function findTitles({ db }: Catalogue, question: Question, cast?: Cast): Promise<Candidate[]> {
  const { needle, now, ageLimit } = question;
  const isOffered = (item: Title | Episode): boolean =>
    suits(item.details, ageLimit) &&
    suits(titleOf(item).details, ageLimit) &&
    isInCategory(item.details, question) &&
    availabilityOf(item, now) === 'available';
  const credit = cast?.creditor((titles: Title[]) =>
    [...new Set(titles)].map((title) => candidateOf(title, 0)),
  );
  const candidates: Candidate[] = [];
  const { byName, byPerson } = indexed(await shelfOf(db));
  for (const { item, texts } of byName.candidates(needle)) {
    const match = matchOf(question, item, texts);
    if (match && isOffered(item)) candidates.push(candidateOf(item, match));
  }
  for (const { item, texts } of credit ? byPerson.candidates(needle) : []) {
    for (const person of texts.people) {
      if (holds(needle, person.words) && isOffered(item)) credit!(person, titleOf(item));
    }
  }
  return candidates;
}
