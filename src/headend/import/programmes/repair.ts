import type { Localised, ProgrammeDetails } from '../../catalogue/model';
import type { Listing } from '../store/guide-copy';
import { digest } from '../text';
import { firstText } from '../xmltv/programme';
import { DEFAULT_LENGTH, LONGEST_INFERRED } from './periods';

export type Timed<Item> = Item & { stop: number };
export type OnRepair<Item> = (listing: Item, message: string) => void;

const MAX_PER_START = 20;

/** Those that share a start, each title once. Of duplicates, the one that says most is kept. */
function* byStart<Item extends Listing>(listings: Iterable<Item>, report: OnRepair<Item>): Generator<Item[]> {
  let group: Item[] = [];
  for (const listing of listings) {
    if (group[0] && group[0].start !== listing.start) {
      yield group;
      group = [];
    }
    if (listing.stop !== null && listing.stop <= listing.start) {
      report(listing, 'A stop is not after its start; the next start was used');
      listing.stop = null;
    }
    const twin = group.find(({ title, inClump }) => title === listing.title && !inClump);
    if (twin) {
      report(listing, 'A programme is listed twice; one was kept');
      const stop = twin.stop ?? listing.stop;
      Object.assign(twin, listing.details.length > twin.details.length && listing, { stop });
    } else if (group.length < MAX_PER_START) group.push(listing);
    else report(listing, `Skipped a programme: ${MAX_PER_START} others share its start`);
  }
  if (group.length > 0) yield group;
}

function joinTexts(texts: (Localised | undefined)[], separator: string): Localised | undefined {
  const locales = [...new Set(texts.flatMap((text) => Object.keys(text ?? {})))];
  const joined = (locale: string): string =>
    [...new Set(texts.map((text) => text?.[locale] ?? firstText(text)))].filter(Boolean).join(separator);
  return locales.length > 0
    ? Object.fromEntries(locales.map((locale) => [locale, joined(locale)]))
    : undefined;
}

/** A clump shares one slot on purpose, so it becomes one programme that shows every title. */
function joinClump<Item extends Listing>(group: Item[]): Item[] {
  const clump = group.filter(({ inClump }) => inClump);
  if (clump.length < 2) return group;
  const parts = clump.map(({ details }): ProgrammeDetails => JSON.parse(details));
  const joined = (field: 'title' | 'episodeTitle' | 'synopsis', separator: string): Localised | undefined =>
    joinTexts(
      parts.map((part) => part[field]),
      separator,
    );
  const categories = [...new Set(parts.flatMap((part) => part.categories ?? []))];
  const details = {
    title: joined('title', ' / '),
    episodeTitle: joined('episodeTitle', ' / '),
    synopsis: joined('synopsis', '\n'),
    categories: categories.length > 0 ? categories : undefined,
    rating: parts.flatMap(({ rating }) => rating ?? []).sort((a, b) => b.age - a.age)[0],
    pictures: parts[0]!.pictures,
  };
  const stops = clump.flatMap(({ stop }) => stop ?? []);
  const whole = {
    ...clump[0]!,
    stop: stops.length > 0 ? Math.max(...stops) : null,
    title: firstText(details.title),
    details: JSON.stringify(details),
    contentId: `c-${digest(...clump.map(({ contentId }) => contentId))}`,
    seriesId: null,
  };
  return [whole, ...group.filter(({ inClump }) => !inClump)];
}

/** Ends each of a group by `next`, the following start. Where their ends differ, they take turns. */
function fit<Item extends Listing>(group: Item[], next: number, report: OnRepair<Item>): Timed<Item>[] {
  const { start } = group[0]!;
  const inferred = next - start <= LONGEST_INFERRED ? next : start + DEFAULT_LENGTH;
  const timed = group.map((listing) => {
    if (listing.stop !== null && listing.stop > next)
      report(listing, 'A programme overlaps the next; it was shortened');
    return Object.assign(listing, { stop: Math.min(listing.stop ?? inferred, next) });
  });
  timed.sort((a, b) => a.stop - b.stop);
  for (let index = 1; index < timed.length; index++) {
    const [before, listing] = [timed[index - 1]!, timed[index]!];
    report(listing, 'Two programmes share a start; both were kept');
    listing.start = listing.stop > before.stop ? before.stop : before.start;
  }
  return timed;
}

/**
 * A channel's listings, which come by start, with every stop known and no programme lost. They overlap
 * only where different ones claim the very same slot.
 */
export function* repaired<Item extends Listing>(
  listings: Iterable<Item>,
  report: OnRepair<Item>,
): Generator<Timed<Item>> {
  let previous: Item[] | undefined;
  for (const group of byStart(listings, report)) {
    if (previous) yield* fit(previous, group[0]!.start, report);
    previous = group.length > 1 ? joinClump(group) : group;
  }
  if (previous) yield* fit(previous, Infinity, report);
}
