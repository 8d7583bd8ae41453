/** The catalogue's slugs, paths and genres, worked out once for each state of it. */
import { isAdult } from '../catalogue/audience';
import { titleOf, type OnDemand, type Title } from '../catalogue/on-demand';
import type { Shelf } from '../catalogue/shelf';
import type { Db } from '../db/open';
import type { ContentoSettings } from './desk/settings';
import { nameOf, voiceOf } from './names';
import { slugsFor, type SlugOf } from './slugs';

/** Its id is its slug. */
export interface Genre {
  id: string;
  name: string;
}

const scopeOf = (item: OnDemand): string => (item === titleOf(item) ? 'title' : `in:${titleOf(item).id}`);

export class Directory {
  readonly genres: Genre[];
  private readonly genresByName: Map<string, Genre>;
  private readonly bySlug: Map<string, Title>;

  constructor(
    private readonly shelf: Shelf,
    genreNames: Map<string, string>,
    private readonly slugs: SlugOf,
  ) {
    this.genresByName = new Map(
      [...genreNames].map(([key, name]) => [key, { id: slugs('genre', key), name }]),
    );
    this.genres = [...this.genresByName.values()];
    this.bySlug = new Map(shelf.titles.map((title) => [this.slugOf(title), title]));
  }

  slugOf(item: OnDemand): string {
    return this.slugs(scopeOf(item), item.id);
  }

  titleBySlug(slug: string): Title | undefined {
    return this.bySlug.get(slug);
  }

  genresOf({ details }: OnDemand): Genre[] {
    return (details.categories ?? []).flatMap((name) => this.genresByName.get(name.toLowerCase()) ?? []);
  }

  pathOf(item: OnDemand): string {
    const [id, slug] = [item.id, this.slugOf(item)].map(encodeURIComponent);
    if (item.kind === 'trailer') return `/klipp/${id}/${slug}`;
    return item.kind === 'episode' ? `/video/${id}${this.pathOf(item.series)}/${slug}` : `/${slug}`;
  }

  /** The slugs after an id may be left off, or be out of date. */
  atPath(path: string): OnDemand | undefined {
    try {
      const [first = '', second] = path.split(/[?#]/)[0]!.split('/').filter(Boolean).map(decodeURIComponent);
      if (second === undefined) return this.titleBySlug(first);
      return first === 'video' || first === 'klipp' ? this.shelf.byId.get(second) : undefined;
    } catch {
      return undefined;
    }
  }
}

const directories = new WeakMap<Shelf, Directory>();

export async function directoryOf(
  db: Db,
  shelf: Shelf,
  { locale, timeZone }: ContentoSettings,
): Promise<Directory> {
  const known = directories.get(shelf);
  if (known) return known;
  // Seen from 1970 no day is "today", which a slug would say for ever.
  const voice = voiceOf(locale, timeZone, 0);
  const categories = shelf.titles.flatMap(({ details }) =>
    isAdult(details) ? [] : (details.categories ?? []),
  );
  const genreNames = new Map(categories.map((name) => [name.toLowerCase(), name]));
  const slugs = await slugsFor(db, [
    ...[...genreNames].map(([subject, name]) => ({ scope: 'genre', subject, name: () => name })),
    ...[...shelf.byId.values()].map((item) => ({
      scope: scopeOf(item),
      subject: item.id,
      name: () => nameOf(item, voice),
    })),
  ]);
  const directory = new Directory(shelf, genreNames, slugs);
  directories.set(shelf, directory);
  return directory;
}
