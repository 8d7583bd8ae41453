import type { Film, Item, Title } from '../../../core/content';
import type { EpisodeGroup, LastPlayed, Library, PlayQueue } from '../../../core/library';
import type { SearchGroup, TitleDetails } from '../../../core/library';
import type { Tile } from '../../../core/pages';
import type { WireListable, WireSelection } from '../../../wire/contento';
import { list, readAll, record, text } from '../read';
import { dataBelow } from './analytics';
import type { ContentoClient } from './client';
import { DETAILS, QUEUE, SEARCH, SMART_START } from './queries';
import { readTeasers, readTile, readTitle, words } from './teasers';

type Page = Partial<Record<'isUpcomingVOD' | 'isUpcomingLive' | 'associatedContent' | 'item', unknown>>;

export const filterFor = (child: boolean): object | undefined => (child ? { kidsFilter: true } : undefined);

/** Titles from Contento, whose server decides their names, their order and what plays next. */
export class ContentoLibrary implements Library {
  /** @param analytics is given what goes with each title that is listed */
  constructor(
    private readonly client: Pick<ContentoClient, 'ask' | 'images'>,
    private readonly isChild: () => boolean,
    private readonly analytics: WeakMap<object, unknown>,
  ) {}

  async details(id: string): Promise<TitleDetails | null> {
    const asked = await this.page(id);
    const seriesId = asked?.title.kind === 'film' && asked.title.seriesId;
    return (seriesId && (await this.page(seriesId))) || asked;
  }

  async queueAfter({ id, videoId = id, title }: Film, child: boolean): Promise<PlayQueue> {
    const { nextToPlay, whenToDisplaySkipToNext } = record<object, 'nextToPlay' | 'whenToDisplaySkipToNext'>(
      await this.client.ask(QUEUE, { id: videoId, filter: filterFor(child) }),
    );
    const next = readTitle(this.client.images, nextToPlay, title);
    return next?.kind === 'film'
      ? { next, skipToNext: typeof whenToDisplaySkipToNext === 'number' }
      : { next: null, skipToNext: false };
  }

  async episodeToWatch(series: TitleDetails, last: LastPlayed | null, child: boolean): Promise<Film | null> {
    // How far it has got does not bear on which episode is meant.
    const history = last ? [{ id: last.id, progressFraction: last.finished ? 100 : 1 }] : [];
    const start = await this.client.ask(SMART_START, {
      id: series.title.id,
      history,
      filter: filterFor(child),
    });
    const { svtId } = record<WireListable>(record<Page>(start).item);
    const episodes = ([] as Film[]).concat(...series.groups.map((group) => group.episodes));
    return episodes.find(({ id }) => id === svtId) ?? null;
  }

  async search(query: string): Promise<SearchGroup[]> {
    const page = await this.client.ask(SEARCH, { query, filter: filterFor(this.isChild()) });
    const { hits } = record<object, 'hits'>(record<object, 'flat'>(page).flat);
    const above = dataBelow({}, page);
    const tiles = readAll(hits, (hit) =>
      readTile(this.client.images, record<object, 'teaser'>(hit).teaser, above),
    );
    const groups: SearchGroup[] = [];
    for (const item of this.titlesOf(tiles)) {
      const kind = item.episodeTitle ? 'episodes' : 'titles';
      const group = groups.find((each) => each.kind === kind);
      if (group) group.items.push(item);
      else groups.push({ kind, items: [item] });
    }
    return groups;
  }

  private async page(id: string): Promise<TitleDetails | null> {
    const { images } = this.client;
    const page: Page = record(await this.client.ask(DETAILS, { id, filter: filterFor(this.isChild()) }));
    const title = readTitle(images, { ...page, upcomingOverlay: page.isUpcomingVOD || page.isUpcomingLive });
    if (!title) return null;
    const above = dataBelow({}, page);
    const groups: EpisodeGroup[] = [];
    let recommendations: Item[] = [];
    let trailer: Film | null = null;
    for (const value of list(page.associatedContent)) {
      const { id: listId, name, selectionType } = record<WireSelection>(value);
      const related = listId === 'related' || selectionType === 'related';
      const titles = this.titlesOf(readTeasers(images, value, above, related ? '' : title.title).tiles);
      const episodes = titles.filter((each): each is Film => each.kind === 'film');
      if (related) recommendations = titles;
      else if (!trailer && episodes[0]?.isTrailer) trailer = episodes.shift()!;
      if (!related && episodes.length > 0 && title.kind === 'series')
        groups.push({ id: text(listId, groups.length), title: words(name), episodes });
    }
    return { title, groups, trailer, recommendations, actors: [], directors: [] };
  }

  private titlesOf(tiles: Tile[]): Title[] {
    tiles.forEach(({ subject, analytics }) => this.analytics.set(subject, analytics));
    return tiles.map(({ subject }) => subject as Title);
  }
}
