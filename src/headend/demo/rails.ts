import type { RailDefinition, RailFeed } from '../catalogue/model';
import { HOME_PAGE, menuPage, type RailEntry } from '../catalogue/pages';
import { slug } from './describe';

export const PAGES = [
  menuPage('films', 40, 'Films', 'page'),
  menuPage('sport', 50, 'Sport', 'page'),
  menuPage('kids', 60, 'Kids', 'page'),
];

function rail(en: string, sv_SE: string, feed: RailFeed): RailDefinition {
  return { title: { en, sv_SE }, layout: feed.kind === 'on-demand' ? 'portrait' : 'landscape', feed };
}

/** A rail of what is coming up looks only as far ahead as its channels go without repeating a show. */
const RAILS_BY_PAGE: Record<string, RailDefinition[]> = {
  [HOME_PAGE]: [
    rail('On now', 'Just nu', { kind: 'on-now' }),
    rail('Films for tonight', 'Filmer för i kväll', { kind: 'on-demand' }),
    rail('Coming up', 'Snart på tv', { kind: 'coming-up', hours: 2 }),
    rail('Catch up', 'Se i efterhand', { kind: 'catch-up' }),
    rail('Entertainment on now', 'Underhållning just nu', { kind: 'on-now', group: 'Entertainment' }),
    rail('The natural world', 'Djur och natur', { kind: 'coming-up', category: 'Nature', hours: 5 }),
    rail('Sport coming up', 'Kommande sport', { kind: 'coming-up', category: 'Sport', hours: 4 }),
    rail('Channels', 'Kanaler', { kind: 'channels' }),
  ],
  films: [
    rail('All films', 'Alla filmer', { kind: 'on-demand' }),
    rail('Films on TV', 'Film på tv', { kind: 'coming-up', category: 'Film', hours: 10 }),
    rail('For the whole family', 'För hela familjen', { kind: 'on-demand', category: 'Family' }),
    rail('Drama on TV', 'Drama på tv', { kind: 'coming-up', category: 'Drama', hours: 4 }),
  ],
  sport: [
    rail('Live sport', 'Sport just nu', { kind: 'on-now', group: 'Sport' }),
    rail('Coming up', 'Snart på tv', { kind: 'coming-up', category: 'Sport', hours: 5 }),
    rail('Sporting stories', 'Sportfilmer', { kind: 'on-demand', category: 'Sport' }),
    rail('Sport channels', 'Sportkanaler', { kind: 'channels', group: 'Sport' }),
  ],
  kids: [
    rail('On now', 'Just nu', { kind: 'on-now', group: 'Kids' }),
    rail('Coming up', 'Snart på tv', { kind: 'coming-up', category: 'Kids', hours: 2 }),
    rail('Family films', 'Familjefilmer', { kind: 'on-demand', category: 'Family' }),
    rail('Kids’ channels', 'Barnkanaler', { kind: 'channels', group: 'Kids' }),
  ],
};

export const RAILS: RailEntry[] = Object.entries(RAILS_BY_PAGE).flatMap(([pageId, definitions]) =>
  definitions.map((definition, index) => ({
    id: `demo-${pageId}-${slug(definition.title.en!)}`,
    pageId,
    position: (index + 1) * 10,
    definition,
  })),
);
