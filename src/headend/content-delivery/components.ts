/** The sections that lead somewhere, and the adverts that the head-end serves itself. */
import { MINUTE, SECOND } from '../../core/time';
import type { AdAnswer, Component, ComponentSection, KeyValueGroup } from '../../wire/content-delivery';
import { imageUrl } from '../images/urls';
import { named, say } from './format/file';
import type { SectionOf } from './format/sections';
import { group, image, pictureId } from './groups';
import { mayOpen, type Visit } from './visit';

export const ADS_PATH = '/contentdelivery/v1/ads';
/** How long each of a slot's adverts has its turn. */
const TURN_SECONDS = MINUTE / SECOND;

function component(keys: Component, extendedAttributes: KeyValueGroup[]): ComponentSection {
  return {
    type: 'NonContentItem',
    name: keys.instance,
    properties: {},
    contents: [],
    configurationProperties: keys,
    extendedAttributes,
  };
}

/** None where it leads to a page that is not for this viewer. */
export function featureBanner(visit: Visit, banner: SectionOf<'banner'>): ComponentSection | undefined {
  const { page, url } = banner;
  if (page && !mayOpen(visit, visit.site.templates.get(page))) return undefined;
  const instance = say(banner.title);
  const title = say(banner.title, visit.locale);
  const subtitle = say(banner.subtitle, visit.locale) || undefined;
  return component({ type: 'feature_banner', instance, title, subtitle, template_id: page }, [
    ...(url ? [group('promo_banner', instance, { url })] : []),
    ...image(visit, banner.picture, 'background', title),
  ]);
}

export function adBanner(
  visit: Visit,
  { slot, server, refreshSeconds, picture }: SectionOf<'ad'>,
): ComponentSection {
  const adverts = (slot && named(visit.site.file.ads, slot)) || [];
  const keys = {
    type: 'advertisement_banner',
    instance: slot ?? 'Advertisement',
    ad_server_url: server ?? `${visit.base}${ADS_PATH}/${slot}`,
    refresh_interval: refreshSeconds ?? (adverts.length > 1 ? TURN_SECONDS : 0),
  };
  return component(keys, image(visit, picture ?? adverts[0]?.picture, 'background'));
}

export function appLauncher(
  visit: Visit,
  { title, ids, colour, picture }: SectionOf<'app'>,
): ComponentSection {
  const keys = { instance: say(title), title: say(title, visit.locale), background_colour: colour, ...ids };
  return component({ type: 'application', ...keys }, image(visit, picture, 'background', keys.title));
}

export function ownComponent(visit: Visit, section: SectionOf<'component'>): ComponentSection {
  const { type, instance, settings, picture } = section;
  return component({ ...settings, type, instance }, image(visit, picture, 'background'));
}

/** The advert whose turn it is, which is the same for everyone, and the seconds left of that turn. */
export function advertOf(
  view: Pick<Visit, 'site' | 'base' | 'locale' | 'now'>,
  slot: string,
): { answer: AdAnswer; seconds: number } | undefined {
  const adverts = named(view.site.file.ads, slot);
  if (!adverts) return undefined;
  const turn = Math.floor(view.now / TURN_SECONDS) % adverts.length;
  const { title, subtitle, picture, page, url } = adverts[turn]!;
  const answer = {
    id: `${slot}-${turn + 1}`,
    title: say(title, view.locale),
    subtitle: say(subtitle, view.locale) || undefined,
    image: imageUrl(view.base, pictureId(view, picture)),
    template_id: page,
    url,
  };
  return { answer, seconds: TURN_SECONDS - (view.now % TURN_SECONDS) };
}
