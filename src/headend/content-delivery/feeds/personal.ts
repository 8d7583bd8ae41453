/** Feeds that follow what the profile has watched and kept, and what the household has bought. */
import { keepWatching } from '../../../core/play-order';
import { SECOND } from '../../../core/time';
import { episodesOf, titleOf, type OnDemand } from '../../catalogue/on-demand';
import { recommendedFor } from '../../catalogue/recommend';
import { indexBy, perShelf, shelfOf } from '../../catalogue/shelf';
import { heldRights } from '../../commerce/held';
import { bookmarksOf, type Bookmark } from '../../vault/bookmarks';
import { favouritesOf } from '../../vault/favourites';
import type { SectionOf } from '../format/sections';
import { CHILD_SEGMENT } from '../segments';
import type { Visit } from '../visit';
import { byIds, isListed, titleEntry } from './chosen';
import type { Entry } from './entry';
import { onNow } from './live';

const RECOMMENDATIONS = 100;
const MY_LIST = 'my-list';

const bookmarks = ({ db, viewer, now }: Visit): Promise<Bookmark[]> => bookmarksOf(db, viewer, now * SECOND);

/** The latest first. */
async function myList({ db, viewer }: Visit): Promise<string[]> {
  return (await favouritesOf(db, viewer, MY_LIST)).map(({ contentId }) => contentId).reverse();
}

export async function* recommended(
  visit: Visit,
  { limit = RECOMMENDATIONS }: SectionOf<'recommended'>,
): AsyncGenerator<Entry> {
  const seeds = [...(await bookmarks(visit)).map(({ contentId }) => contentId), ...(await myList(visit))];
  // More than the limit, since some may be in the rail already.
  const wanted = { ageLimit: visit.ageLimit, limit: limit + RECOMMENDATIONS };
  for (const title of await recommendedFor(visit, seeds, wanted)) yield titleEntry(visit, title);
}

/** What follows from the bookmark that was last set in a title. */
function nextUp(visit: Visit, watched: OnDemand, { finished, offsetMs }: Bookmark): OnDemand | undefined {
  if (watched.kind === 'single') return finished || offsetMs === 0 ? undefined : watched;
  if (watched.kind !== 'episode') return undefined;
  const { series, id } = watched;
  const child = visit.segments.has(CHILD_SEGMENT);
  return keepWatching(series.details.titleType, episodesOf(series, visit.now), { id, finished }, child);
}

/** One item for each title that has been begun and has something left, the latest first. */
export async function* continueWatching(visit: Visit): AsyncGenerator<Entry> {
  const { byId } = await shelfOf(visit.db);
  const all = await bookmarks(visit);
  const seen = new Set<OnDemand>();
  for (const bookmark of all) {
    const watched = byId.get(bookmark.contentId);
    if (!watched || watched.kind === 'trailer' || seen.has(titleOf(watched))) continue;
    seen.add(titleOf(watched));
    const next = nextUp(visit, watched, bookmark);
    if (!next || !isListed(visit, next)) continue;
    const begun = all.find(({ contentId, finished }) => contentId === next.id && !finished);
    yield titleEntry(visit, next, Math.floor((begun?.offsetMs ?? 0) / SECOND));
  }
}

export async function* favourites(
  visit: Visit,
  { list = MY_LIST }: SectionOf<'favourites'>,
): AsyncGenerator<Entry> {
  if (list === MY_LIST) return yield* byIds(visit, await myList(visit));
  const channels = (await favouritesOf(visit.db, visit.viewer, list)).map(({ contentId }) => contentId);
  yield* onNow(visit, { channels });
}

const byProduct = perShelf(({ byId }) => indexBy(byId.values(), ({ details }) => details.productIds ?? []));

/** The titles that the household has paid for singly and may still watch, the latest first. */
export async function* purchases(visit: Visit): AsyncGenerator<Entry> {
  const held = await heldRights(visit.db, visit.viewer.accountUid, visit.now);
  const opened = byProduct(await shelfOf(visit.db));
  for (const { productId } of held.filter(({ product }) => product?.type === 'single').reverse()) {
    const items = opened.get(productId) ?? [];
    // A whole series stands for its episodes.
    const whole = items.filter(
      (item) => titleOf(item) === item || (item.kind === 'episode' && !items.includes(item.series)),
    );
    for (const item of whole) if (isListed(visit, item)) yield titleEntry(visit, item);
  }
}
