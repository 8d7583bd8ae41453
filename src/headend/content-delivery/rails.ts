/** A rail as it is sent: its sections flattened, one for each item. */
import type { Blueprint, RailAnswer, RailSection } from '../../wire/content-delivery';
import { blueprintOf } from './blueprints';
import { collectionTile, packRailSections } from './collections';
import { adBanner, appLauncher, featureBanner, ownComponent } from './components';
import { byIds, onDemand, query } from './feeds/chosen';
import type { Feed } from './feeds/entry';
import { catchUp, channels, comingUp, onNow } from './feeds/live';
import { continueWatching, favourites, purchases, recommended } from './feeds/personal';
import { say, type Rail } from './format/file';
import type { Section, SectionOf } from './format/sections';
import { contentLogoGroups, railGroups } from './groups';
import type { PackRail } from './site';
import { isFor, type Visit } from './visit';

export interface Paging {
  offset: number;
  limit: number;
}

type Contents = Pick<RailAnswer, 'sections' | 'hasNext'>;

const one = (section: RailSection | undefined): Feed => (section ? [{ fill: () => section }] : []);

const FEEDS: { [Kind in Section['kind']]: (visit: Visit, section: SectionOf<Kind>) => Feed } = {
  curated: (visit, { items }) => byIds(visit, items),
  query,
  'on-now': onNow,
  channels,
  'catch-up': catchUp,
  'coming-up': comingUp,
  'on-demand': onDemand,
  recommended,
  'continue-watching': continueWatching,
  favourites,
  purchases,
  banner: (visit, section) => one(featureBanner(visit, section)),
  ad: (visit, section) => one(adBanner(visit, section)),
  app: (visit, section) => one(appLauncher(visit, section)),
  component: (visit, section) => one(ownComponent(visit, section)),
  collection: (visit, { collection }) => one(collectionTile(visit, collection)),
};

const PERSONAL: Section['kind'][] = ['recommended', 'continue-watching', 'favourites', 'purchases'];
const isPersonal = ({ kind }: Section): boolean => PERSONAL.includes(kind);

function sectionsFor(visit: Visit, { sections = [] }: Rail): Section[] {
  return sections.filter((section) => isFor(visit, section));
}

/** A rail none of whose sections is for this viewer is not listed, which saves the box a request. */
export function isShown(visit: Visit, rail: Rail): boolean {
  return isFor(visit, rail) && (!rail.sections?.length || sectionsFor(visit, rail).length > 0);
}

function dressed(visit: Visit, filled: RailSection, { properties = {}, contentLogo }: Section): RailSection {
  const groups = [...(filled.extendedAttributes ?? []), ...contentLogoGroups(visit, contentLogo)];
  return { ...filled, properties, extendedAttributes: groups.length > 0 ? groups : undefined };
}

async function contentsOf(visit: Visit, rail: Rail | PackRail, { offset, limit }: Paging): Promise<Contents> {
  if ('part' in rail) {
    const all = packRailSections(visit, rail);
    return { sections: all.slice(offset, offset + limit), hasNext: all.length > offset + limit };
  }
  const wanted = sectionsFor(visit, rail);
  // Even a page that ends before a personal section depends on it for `hasNext`.
  visit.personal ||= wanted.some(isPersonal);
  const sections: RailSection[] = [];
  const seen = new Set<string>();
  let place = 0;
  for (const section of wanted) {
    const end = place + (section.limit ?? Infinity);
    for await (const { key, fill } of FEEDS[section.kind](visit, section as never)) {
      if (key !== undefined && seen.has(key)) continue;
      if (key !== undefined) seen.add(key);
      if (sections.length === limit) return { sections, hasNext: true };
      if (place >= offset) sections.push(dressed(visit, await fill(), section));
      if (++place === end) break;
    }
  }
  return { sections, hasNext: false };
}

function blueprintFor({ site }: Visit, rail: Rail | PackRail): Blueprint | undefined {
  if (!('part' in rail)) return blueprintOf(rail, site.instances);
  const hidden = rail.part === 'header' ? rail.collection.buyButton === 'rail' : undefined;
  return { type: rail.part, instance: say(rail.collection.title), hide_buy_button: hidden };
}

function isPortrait({ properties }: Rail, blueprint: Blueprint | undefined): boolean {
  const first = blueprint?.tile_pattern?.[0] ?? blueprint?.hero_tile_aspect_ratio ?? properties?.tile_shape;
  return first === '2x3';
}

/** Without `paging`, it is the rail as a template's summary lists it. */
export async function railAnswer(visit: Visit, rail: Rail | PackRail, paging?: Paging): Promise<RailAnswer> {
  const blueprint = blueprintFor(visit, rail);
  const groups = railGroups(visit, rail);
  return {
    id: rail.id,
    name: say(rail.title),
    title: say(rail.title, visit.locale),
    layout: isPortrait(rail, blueprint) ? 'portrait' : 'landscape',
    properties: {
      ...rail.properties,
      ...(sectionsFor(visit, rail).some(isPersonal) && { personal: 'true' }),
    },
    blueprintId: blueprint?.type,
    configurationProperties: blueprint,
    extendedAttributes: groups.length > 0 ? groups : undefined,
    ...(paging ? await contentsOf(visit, rail, paging) : { sections: [], hasNext: null }),
  };
}
