/** The start page's modules that are no plain list: the hero, breaking news and the calls to action. */
import { titleOf, type OnDemand } from '../../catalogue/on-demand';
import { localise } from '../../catalogue/locale';
import { textOf, type BreakingNews, type Survey } from '../desk/notices';
import { nameOf, titleNameOf } from '../names';
import { SURVEY_CODE } from '../pictures';
import { MISSING_IMAGE } from '../rules/image-chains';
import { isBlockedForChildren, type Scope } from '../scope';
import {
  analytics,
  badge,
  badgeOf,
  image,
  imageOf,
  liveOf,
  logotypeOf,
  progressFields,
  type View,
} from './parts';
import { selection, type Row } from './selection';

/** A card's analytics are for itself alone, not for the list that it holds. */
const own = (contentType: string, contentId: string): View => analytics({ contentId, contentType }, false);

export function heroCard(scope: Scope, item: OnDemand, window: Row): View {
  const { visit } = scope;
  const title = titleOf(item);
  const video = scope.videoOf(item);
  return {
    id: item.id,
    svtId: item.id,
    videoSvtId: video?.id ?? '',
    titleSvtId: title.id,
    heading: titleNameOf(item, visit),
    subheading: item === title ? localise(title.details.synopsis, visit.locale) : nameOf(item, visit),
    urls: { svtplay: visit.directory.pathOf(item) },
    titleUrls: { svtplay: visit.directory.pathOf(title) },
    cleanImages: { wide: imageOf(item, 'cleanWide'), portrait: imageOf(item, 'cleanPortrait') },
    logotype: { image: logotypeOf(title), logotypeAlignment: 'left' },
    badge: badgeOf(scope, item),
    ...progressFields(scope, video),
    blockedForChildren: isBlockedForChildren(item),
    selection: selection(scope, window),
    analytics: own('Hero', item.id),
  };
}

/** The reference reaches its fields through `current`, and public clients ask for them directly. */
export function breakingCard(scope: Scope, news: BreakingNews, window: Row): View {
  const { locale, words } = scope.visit;
  const [item] = scope.findAvailable([news.contentId]);
  const items = scope.findAvailable(news.relatedIds ?? []);
  const tagline = textOf(news.tagline, locale) || words.breaking;
  const related: Row = {
    id: `breaking_${news.id}`,
    name: tagline,
    type: 'breaking',
    context: 'start',
    items,
  };
  const current = {
    id: news.id,
    level: news.level ?? 1,
    heading: textOf(news.heading, locale),
    subheading: textOf(news.subheading, locale),
    tagline,
    svtId: item?.id,
    videoSvtId: item && scope.videoOf(item)?.id,
    image: item ? imageOf(item, 'cleanWide') : image({ id: MISSING_IMAGE, keyart: false }),
    badge: badge(tagline),
    live: item && liveOf(scope, item),
    playButtonText: item ? words.play : '',
    relatedList: items.length > 0 ? selection(scope, related) : null,
    analytics: own('Breaking', news.id),
  };
  return { ...current, current, selection: selection(scope, window) };
}

export function surveyCard({ visit: { locale } }: Scope, survey: Survey): View {
  return {
    id: survey.id,
    heading: textOf(survey.heading, locale),
    subHeading: textOf(survey.subHeading, locale),
    surveyUrl: survey.surveyUrl,
    qrCodeImage: image({ id: SURVEY_CODE + survey.id, keyart: false }),
    analytics: own('Survey', survey.id),
  };
}

export function promptCard({ visit: { words } }: Scope, kind: 'login' | 'slurp' | 'push'): View {
  return {
    heading: words[`${kind}Heading`],
    text: words[`${kind}Text`],
    actionButtonText: words[`${kind}Action`],
    hideButtonText: words.noThanks,
    analytics: own('Prompt', kind),
  };
}
