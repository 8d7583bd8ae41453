import { POSTER_INSTANCE } from '../content-delivery/blueprints';
import type { Rail } from '../content-delivery/format/file';
import type { Section } from '../content-delivery/format/sections';
import type { ListedChannel } from './line-up/line-up';
import { digest } from './text';

const MAX_GROUP_RAILS = 12;

function rail(name: string, en: string, sv: string, section: Section, blueprint?: string): Rail {
  return { id: `import-${name}`, title: { en, sv }, blueprint, sections: [section] };
}

// The app hides a rail that is empty, as most of these are until there is something for them.
const LEADING = [
  rail('on-now', 'On now', 'Just nu', { kind: 'on-now' }),
  rail('favourites', 'Your channels', 'Dina kanaler', { kind: 'favourites', list: 'channels' }),
  rail('continue', 'Continue watching', 'Fortsätt titta', { kind: 'continue-watching' }),
];
const FROM_THE_GUIDE = [
  rail('coming-up', 'Coming up', 'Snart på tv', { kind: 'coming-up', hours: 3 }),
  rail('catch-up', 'Catch up', 'Se i efterhand', { kind: 'catch-up' }),
  rail('channels', 'All channels', 'Alla kanaler', { kind: 'channels' }),
];
const ON_DEMAND = [
  rail('my-list', 'My list', 'Min lista', { kind: 'favourites' }),
  rail('purchases', 'Yours to watch', 'Dina köp', { kind: 'purchases' }),
  rail('recommended', 'Picked for you', 'Utvalt för dig', { kind: 'recommended', limit: 20 }),
  rail('on-demand', 'On demand', 'Se när du vill', { kind: 'on-demand', sort: 'newest' }, POSTER_INSTANCE),
];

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
export function homeRails(channels: ListedChannel[]): Rail[] {
  if (channels.length === 0) return [];
  const hasGuide = channels.some(({ feeds }) => feeds.some(({ channel }) => channel.window));
  const groups = mainGroups(channels).map((group): Rail => ({
    id: `import-group-${digest(group)}`,
    title: group,
    sections: [{ kind: 'on-now', group }],
  }));
  return [...LEADING, ...groups, ...(hasGuide ? FROM_THE_GUIDE : []), ...ON_DEMAND];
}
