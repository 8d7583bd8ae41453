/** One section of a rail is one tile. What the app does not know, or cannot read, is skipped. */
import type { Item } from '../../core/content';
import { linkTo, type Link, type Target, type Tile } from '../../core/pages';
import { SECOND } from '../../core/time';
import type { Component, PackCollectionDetails, PackSection, RailItem } from '../../wire/content-delivery';
import { Groups } from './groups';
import { readOffer } from './products';
import { list, numeric, record, text, type Loose } from './read';
import { readChannel, readFilm, readProgramme, readSeries } from './records';

export type Section = Loose<PackSection, 'content'>;

/** Where and for whom sections are read. */
export interface Reading {
  backend: string;
  locale: string;
}

/** An ad server is asked no more often than this, whatever its banner says. */
const LEAST_REFRESH_MS = 5 * SECOND;

export function typeOf(sectionOrRail: unknown): string {
  return text(record<Component>(record<PackSection>(sectionOrRail).configurationProperties).type);
}

function readItem(value: unknown): Item | null {
  const { playbackType, contentType } = record<RailItem>(value);
  switch (playbackType) {
    case 'live-event':
    case 'live-stcu-event':
      return readProgramme(value);
    case 'channel':
      return readChannel(value);
    case 'vod-ed':
      return contentType === 'series' ? readSeries(value) : readFilm(value);
    default:
      return null;
  }
}

/** A page where one is named, else an address. */
export function targetOf(pageId: string, url: string): Target | null {
  return pageId ? { to: 'page', pageId } : url ? { to: 'address', url } : null;
}

/** A section names its template itself, or in one of its groups. */
export function templateOf(section: Section): string {
  const naming = [section.configurationProperties, ...list(section.extendedAttributes)];
  return naming.map((each) => text(record<Component>(each).template_id)).find((id) => id) ?? '';
}

/** Of a pack collection's details, those in the viewer's locale, else language, else the first. */
export function detailsOf(section: Section, locale: string): Loose<PackCollectionDetails> {
  const all = list(section.contents)
    .filter((each) => each)
    .map((each) => record<PackCollectionDetails>(each));
  const sharing = (length: number): Loose<PackCollectionDetails> | undefined =>
    all.find(
      (each) => text(each.locale).slice(0, length).toLowerCase() === locale.slice(0, length).toLowerCase(),
    );
  return sharing(5) ?? sharing(2) ?? all[0] ?? {};
}

export function readCollection(section: Section, target: Target, { backend, locale }: Reading): Link {
  const { Title, Description, purchasePrice: value, currency, recurrence } = detailsOf(section, locale);
  const { address, description } = new Groups(section.extendedAttributes, backend).picture;
  const id = text(section.collectionId, section.name);
  const link = linkTo(target, id, text(Title, description, section.name), address, text(Description));
  const lowest = readOffer({ id: 'lowest', price: { value, currency }, recurrence })!;
  if (lowest.price) link.price = { price: lowest.price, recurrence: lowest.recurrence };
  return link;
}

function appIds(component: Record<string, unknown>): Record<string, string> {
  const ids: Record<string, string> = {};
  for (const key of Object.keys(component)) {
    if (/_id$/.test(key) && text(component[key])) ids[key] = text(component[key]);
  }
  return ids;
}

function readComponent(section: Section, groups: Groups): Link | null {
  const component = record<Component>(section.configurationProperties);
  const { type } = component;
  const url = text(component.ad_server_url);
  const target: Target | null =
    type === 'application' || type === 'preinstalled_application'
      ? { to: 'app', ids: appIds(component) }
      : type === 'advertisement_banner'
        ? targetOf('', url)
        : type === 'feature_banner'
          ? targetOf(templateOf(section), text(groups.find('promo_banner')?.url))
          : null;
  if (!target) return null;
  const { address, description } = groups.picture;
  const title = text(component.title, description, component.instance, section.name);
  // A component has no id, and one instance may stand in a rail twice with two targets.
  const id = `${text(component.instance, title)} ${text(templateOf(section), url, section.name)}`;
  const link = linkTo(target, id, title, address, text(component.subtitle));
  const [, rgb] = /^#?([0-9a-f]{6})$/i.exec(text(component.background_colour)) ?? [];
  if (rgb) link.colour = parseInt(`ff${rgb}`, 16);
  const intervalMs = (numeric(component.refresh_interval) ?? 0) * SECOND;
  if (url) link.advert = { url, refreshMs: intervalMs > 0 ? Math.max(LEAST_REFRESH_MS, intervalMs) : 0 };
  return link;
}

function readSubject(section: Section, reading: Reading): Item | Link | null {
  if (section.type === 'NonContentItem')
    return readComponent(section, new Groups(section.extendedAttributes, reading.backend));
  if (section.type === 'PackCollectionItem') {
    const target = targetOf(templateOf(section), '');
    return target && readCollection(section, target, reading);
  }
  const item = readItem(list(section.contents ?? section.content).find((each) => each));
  return item?.adult ? null : item;
}

export function readSection(value: unknown, reading: Reading): Tile | null {
  const section: Section = record(value);
  const subject = readSubject(section, reading);
  if (!subject) return null;
  const { extendedAttributes: groups } = section;
  const logo = list(groups).length > 0 && new Groups(groups, reading.backend).tileLogo;
  return logo ? { id: subject.id, subject, logo } : { id: subject.id, subject };
}
