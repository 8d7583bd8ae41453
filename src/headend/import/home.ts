import type { RailDefinition } from '../catalogue/model';
import { HOME_PAGE, type RailEntry } from '../catalogue/pages';
import type { ListedChannel } from './line-up/line-up';
import { digest } from './text';

const FIRST_POSITION = 100;
const MAX_GROUP_RAILS = 12;
const COMING_UP_HOURS = 3;

/** The largest groups, in the order of their lowest channel numbers. */
function mainGroups(channels: ListedChannel[]): string[] {
  const sizes = new Map<string, number>();
  for (const { details } of channels.toSorted((a, b) => a.number - b.number)) {
    for (const group of details.categories ?? []) sizes.set(group, (sizes.get(group) ?? 0) + 1);
  }
  const groups = [...sizes.keys()];
  const largest = groups.toSorted((a, b) => sizes.get(b)! - sizes.get(a)!).slice(0, MAX_GROUP_RAILS);
  return groups.filter((group) => largest.includes(group));
}

/** The home page of an imported service. With no guide, "On now" shows the channels themselves. */
export function homeRails(channels: ListedChannel[]): RailEntry[] {
  if (channels.length === 0) return [];
  const rails: [string, RailDefinition['title'], RailDefinition['feed']][] = [
    ['on-now', { en: 'On now', sv: 'Just nu' }, { kind: 'on-now' }],
  ];
  for (const group of mainGroups(channels)) {
    rails.push([`group-${digest(group)}`, { '': group }, { kind: 'on-now', group }]);
  }
  if (channels.some(({ feeds }) => feeds.some(({ channel }) => channel.window))) {
    rails.push(
      ['coming-up', { en: 'Coming up', sv: 'Snart på tv' }, { kind: 'coming-up', hours: COMING_UP_HOURS }],
      // The app hides a rail that is empty, as this one is for a playlist with no archive.
      ['catch-up', { en: 'Catch up', sv: 'Se i efterhand' }, { kind: 'catch-up' }],
      ['channels', { en: 'All channels', sv: 'Alla kanaler' }, { kind: 'channels' }],
    );
  }
  return rails.map(([name, title, feed], index) => ({
    id: `import-${name}`,
    pageId: HOME_PAGE,
    position: FIRST_POSITION + index,
    definition: { title, layout: 'landscape', feed },
  }));
}
