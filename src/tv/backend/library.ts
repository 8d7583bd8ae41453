import { veilOn } from '../../core/adult';
import type { Film, Item, Title } from '../../core/content';
import { toFault } from '../../core/faults';
import type {
  EpisodeGroup,
  LastPlayed,
  Library,
  PlayQueue,
  SearchGroup,
  TitleDetails,
} from '../../core/library';
import { episodeToPlay, isTitleType, presented, queueAfter, skipsToNext } from '../../core/play-order';
import type { TitleType } from '../../core/play-order';
import type { MdsSeason, MdsVod } from '../../wire/mds';
import type { Metadata } from './metadata';
import { queryString } from './query-string';
import { list, numeric, readAll, record, text, texts } from './read';
import { flatten, readFilm, readSeries, readTitle } from './records';
import { readSearch } from './search-records';
import type { Session } from './session';

const RECOMMENDATIONS = 20;
const FOUND_PER_TYPE = 20;

/** A vendor's editorial is large unless its fields are named. */
const FIELDS = (
  'id Title ShortTitle SeriesTitle Description Rating Ratings Categories Year SeasonNumber episodeNumber ' +
  'PromoImages Images productRefs duration seriesRef seasonRef contentType mainContentRef period isValid ' +
  'isVisible creditsAt publishedAt live Actors Directors promotions'
)
  .split(' ')
  .map((name) => `editorial.${name}`)
  .concat('technical.media', 'product.id');

/** A series' type, and the episodes that can be played, oldest first. */
interface Run {
  type: TitleType;
  episodes: Film[];
}

const isExpired = (value: unknown): boolean => record<MdsVod>(value).isVisible === false;

function detailsOf(title: Title, value: unknown, groups: EpisodeGroup[]): TitleDetails {
  const { promotions, Actors, Directors } = record<MdsVod>(flatten(value));
  const trailer = readAll(promotions, readFilm)[0];
  return {
    title,
    groups,
    // A trailer is no less adult than its title.
    trailer: trailer && !title.adult ? { ...trailer, age: trailer.age ?? title.age, isTrailer: true } : null,
    recommendations: [],
    actors: title.adult ? [] : texts(Actors),
    directors: title.adult ? [] : texts(Directors),
  };
}

function readSeason(value: unknown): EpisodeGroup | null {
  const { id, Title, SeasonNumber, SeasonNumberNumeric } = record<MdsSeason>(flatten(value));
  const season = numeric(SeasonNumberNumeric, SeasonNumber);
  return text(id) ? { id: text(id), title: text(Title), season, episodes: [] } : null;
}

/** Films and series from OpenTV's metadata server, played by the behaviour grid. */
export class OpenTvLibrary implements Library {
  private readonly runs = new WeakMap<TitleDetails, Run>();

  constructor(
    private readonly session: Session,
    private readonly metadata: Metadata,
  ) {}

  async details(id: string): Promise<TitleDetails | null> {
    const [details, recommendations] = await Promise.all([this.find(id), this.recommendations(id)]);
    if (details) details.recommendations = recommendations;
    return details;
  }

  async queueAfter({ id, seriesId }: Film, child: boolean): Promise<PlayQueue> {
    const series = seriesId ? await this.series(seriesId) : null;
    if (!series) return { next: null, skipToNext: false };
    const { type, episodes } = this.runs.get(series)!;
    return { next: queueAfter(type, episodes, id, child)[0] ?? null, skipToNext: skipsToNext(type) };
  }

  episodeToWatch(series: TitleDetails, last: LastPlayed | null, child: boolean): Promise<Film | null> {
    const run = this.runs.get(series);
    return Promise.resolve((run && episodeToPlay(run.type, run.episodes, last ?? undefined, child)) ?? null);
  }

  async search(q: string): Promise<SearchGroup[]> {
    const query = queryString({ q, limit: 6 * FOUND_PER_TYPE, limitPerType: FOUND_PER_TYPE });
    return readSearch((await this.session.getList(`/search/v1/search?${query}`, 'results')).items);
  }

  private async find(id: string): Promise<TitleDetails | null> {
    const [[value], series] = await Promise.all([this.editorials({ 'editorial.id': id }), this.series(id)]);
    const film = readFilm(value);
    if (series || !film || isExpired(value)) return series;
    return (film.seriesId && (await this.series(film.seriesId))) || detailsOf(film, value, []);
  }

  private async series(id: string): Promise<TitleDetails | null> {
    const [value] = await this.query('vod/series', { id });
    const title = readSeries(value);
    if (!title || isExpired(value)) return null;
    const { titleType } = record<MdsVod>(value);
    const known = isTitleType(titleType);
    const type = known ? titleType : 'TvSeries';

    const seasons = readAll(await this.query('vod/series', { seriesRef: id }), readSeason);
    // A vendor's server links an episode to its season, and leaves the order to the numbers.
    const records = await this.editorials(
      known || seasons.length === 0
        ? { 'editorial.seriesRef': id }
        : { 'editorial.seasonRef': { $in: seasons.map((season) => season.id) } },
    );
    const rest: EpisodeGroup = { id, title: '', episodes: [] };
    const groups = seasons.concat(rest);
    const all = readAll(records, (each) => {
      const film = readFilm(each);
      const { seasonRef } = record<MdsVod>(flatten(each));
      const group = seasons.find((season) => season.id === seasonRef) ?? rest;
      if (!film || film.isTrailer) return null;
      const episodeTitle = film.episodeTitle || (film.title === title.title ? '' : film.title);
      const episode = veilOn(title, { ...film, title: title.title, episodeTitle, seriesId: id });
      episode.age ??= title.age;
      episode.season ??= group.season;
      group.episodes.push(episode);
      return episode;
    });
    if (!known) {
      const byNumber = (a: Partial<Film>, b: Partial<Film>): number =>
        (a.season ?? 0) - (b.season ?? 0) || (a.episode ?? 0) - (b.episode ?? 0);
      [all, ...groups.map(({ episodes }) => episodes)].forEach((episodes) => episodes.sort(byNumber));
      groups.sort((a, b) => byNumber({ season: a.season }, { season: b.season }));
    }
    const shown = groups
      .filter(({ episodes }) => episodes.length > 0)
      .map((group) => ({
        ...group,
        title: title.adult ? '' : group.title,
        episodes: presented(type, group.episodes),
      }));
    const details = detailsOf(title, value, presented(type, shown));
    this.runs.set(details, { type, episodes: all.filter(({ availableFrom }) => !availableFrom) });
    return details;
  }

  /** The route is Tenfoot's own, and a title is worth showing without it. */
  private recommendations(content: string): Promise<Item[]> {
    return this.session
      .call(`/metadata/v1/recommendations?${queryString({ content, limit: RECOMMENDATIONS })}`)
      .then(
        ({ body }) => readAll(list(record<object, 'recommendations'>(body).recommendations), readTitle),
        () => [],
      );
  }

  private editorials(filter: object): Promise<unknown[]> {
    return this.query('vod/editorials', filter, FIELDS);
  }

  /** A platform with nothing on demand may lack these routes. */
  private query(resource: string, filter: object, fields?: string[]): Promise<unknown[]> {
    return this.metadata.query(resource, filter, { fields, cache: false }).then(
      ({ value }) => value,
      (error) => (toFault(error).status === 404 ? [] : Promise.reject(error)),
    );
  }
}
