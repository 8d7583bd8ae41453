/** Turns selections, and the start page's modules, into rails. */
import { HERO, linkTo, POSTERS, RATIO, WIDE } from '../../../core/pages';
import type { Layout, RailHeading, Target, Tile } from '../../../core/pages';
import type { WireCard, WireSelection } from '../../../wire/contento';
import { readAll, record, text, type Loose } from '../read';
import { dataAt, dataBelow, type AnalyticsData } from './analytics';
import { readBadge, readFeature, readPicture, readTeasers, words } from './teasers';

/** A login promotion has no id, so it is dismissed by this one. */
export const LOGIN = 'loginPromotion';

/** For a banner with no picture. */
const NOTICE: Layout = { kind: 'banners', across: 1, ratio: 8 };
/** Any other `listPresentation` is a plain strip. */
const LAYOUTS = new Map<unknown, Layout>([
  ['PortraitPosters', POSTERS],
  ['Showcase', { kind: 'strip', pattern: [RATIO.wide], large: true }],
]);

type Field =
  'breaking' | 'superhero' | 'selection' | 'continueWatching' | 'favorites' | 'survey' | typeof LOGIN;
type Card = Loose<WireCard, 'badge' | 'actionButtonText'>;

/** Null where it has nothing to show. */
export function readRail(images: string, value: unknown, above: AnalyticsData): RailHeading | null {
  const { id, name, listPresentation } = record<WireSelection>(value);
  const { tiles, sent, total } = readTeasers(images, value, above);
  const moreFrom = sent > 0 && sent < total ? sent : undefined;
  if (!text(id) || (tiles.length === 0 && !moreFrom)) return null;
  return { id: text(id), title: words(name), layout: LAYOUTS.get(listPresentation) ?? WIDE, tiles, moreFrom };
}

/** Its banner, if it has one, and then its list. A module that the app does not know has neither. */
export function readModule(
  images: string,
  value: unknown,
  above: AnalyticsData,
  dismissed: readonly string[],
): RailHeading[] {
  const module = record<object, Field>(value);
  const field = (['breaking', 'superhero', 'survey', LOGIN] as const).find((name) => module[name]);
  const card: Card = record(field && module[field]);
  const heading = words(card.heading);
  const subheading = words(text(card.subheading, card.subHeading, card.text));
  const wide = card.image ?? record<WireCard['cleanImages']>(card.cleanImages).wide;
  const id = text(card.id, field);

  // News with nothing to watch yet is a notice, as a call to action is.
  const target: Target = {
    to: 'prompt',
    url: text(card.surveyUrl),
    dismiss: words(card.hideButtonText),
    signOn: words(card.actionButtonText),
  };
  const prompts = !dismissed.includes(id) && (field === 'survey' ? target.url : field !== 'superhero');
  const subject =
    readFeature(images, card, wide) ??
    (prompts && heading && linkTo(target, id, heading, readPicture(images, wide), subheading));
  const teaser = { heading, badge: words(card.tagline) || readBadge(card.badge) };
  const tiles: Tile[] = subject ? [{ id, subject, teaser, analytics: dataAt(above, card) }] : [];

  const lists = [
    card.selection,
    card.relatedList,
    module.selection,
    module.continueWatching,
    module.favorites,
  ];
  const rails = readAll(lists, (list) => readRail(images, list, dataBelow(above, card)));
  return subject
    ? [{ id: `${field} ${id}`, title: '', layout: wide ? HERO : NOTICE, tiles }, ...rails]
    : rails;
}
