import { toUnixSeconds } from '../../../core/time';
import type { OnDemandDetails, OriginStream, ProductDetails } from '../../catalogue/model';
import { putTitles, type TitleDraft } from '../../catalogue/put-titles';
import type { Catalogue } from '../../catalogue/titles';
import { describeShow, slug } from '../describe';
import { OWNER } from '../owner';
import { pictureIds } from '../pictures';
import { rentalFor } from '../products';
import { Random } from '../random';
import { reelClip, reelFor } from '../video/clips';
import { TITLES } from './all';
import { titleRecipes } from './artwork';
import { episodesFor, inAFewDays, lengthOf, releaseOf } from './episodes';
import type { DemoTitle } from './title';

const TRAILER_SECONDS = 30;
/** What is shorter than this needs no trailer. */
const TRAILED_MINUTES = 14;

export function titleId({ type, title }: Pick<DemoTitle, 'type' | 'title'>): string {
  const plain = title.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('Ø', 'O');
  return `demo-${type === 'Single' ? 'film' : 'show'}-${slug(plain)}`;
}

function rentalOf(title: DemoTitle): { id: string; details: ProductDetails } | undefined {
  const { rent, swedishTitle } = title;
  return (
    rent &&
    rentalFor(titleId(title), `demo-rent-${rent}`, {
      en: title.title,
      ...(swedishTitle && { sv_SE: swedishTitle }),
    })
  );
}

/** A product for each title that is to rent. */
export const RENTAL_PRODUCTS = TITLES.flatMap((title) => rentalOf(title) ?? []).map(
  ({ id, details }) => [id, details] as const,
);

function describeTitle(title: DemoTitle): OnDemandDetails {
  const { type, categories, tags, year, timetable } = title;
  const form = type === 'Single' ? 'feature' : timetable || type === 'TvShow' ? 'magazine' : 'series';
  const genre = categories.includes('Documentary') ? 'Documentary' : 'Drama';
  const shared = describeShow({ ...title, form, episodes: [] }, { genre, typeface: 'serif' });
  const productId = title.pack ?? rentalOf(title)?.id;
  return {
    ...shared,
    year: year ?? shared.year,
    categories,
    tags,
    pictures: pictureIds(titleRecipes(title)),
    productIds: productId ? [productId] : [],
    popularity: new Random(`${title.title} popularity`).whole(20, 99),
  };
}

function draftOf(title: DemoTitle, position: number, now: number): TitleDraft {
  const { type, soon, alternativeTitle, timetable } = title;
  const id = titleId(title);
  const format = position % 2 === 0 ? 'hls' : 'dash';
  const stream: OriginStream = { kind: 'origin', assetId: reelClip(reelFor(title.look)).assetId, format };
  const hasTrailer = type !== 'TvShow' && !timetable && title.minutes >= TRAILED_MINUTES;
  const trailer = hasTrailer
    ? { id: `${id}-trailer`, details: { durationSeconds: TRAILER_SECONDS }, stream }
    : undefined;
  if (type === 'Single') {
    const details = {
      ...describeTitle(title),
      ...lengthOf(title),
      alternativeTitle: alternativeTitle ? { en: alternativeTitle } : undefined,
      validFrom: soon === 'coming' ? inAFewDays(now) : releaseOf(title, now),
      validTo: soon === 'leaving' ? inAFewDays(now) : undefined,
    };
    return { id, details, stream, trailer };
  }
  const { groups, episodes } = episodesFor(title, id, now);
  const details = {
    ...describeTitle(title),
    titleType: type,
    groups,
    episodic: type.endsWith('Series'),
    timeFocused: Boolean(timetable),
  };
  return { id, details, trailer, episodes: episodes.map((episode) => ({ ...episode, stream })) };
}

/** Makes the demo's titles what they should be now. The news moves on with the clock. */
export async function installTitles(catalogue: Catalogue): Promise<void> {
  const now = toUnixSeconds(catalogue.clock.now());
  await putTitles(
    catalogue,
    OWNER,
    TITLES.map((title, position) => draftOf(title, position, now)),
  );
}
