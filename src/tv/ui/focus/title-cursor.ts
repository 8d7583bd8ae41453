import type { Item } from '../../../core/content';
import type { Key } from '../../../core/keys';
import type { EpisodeGroup, TitleDetails } from '../../../core/library';
import { Place } from './place';

export type Zone = 'buttons' | 'groups' | 'episodes' | 'recommendations';

type Lists = Pick<TitleDetails, 'groups' | 'recommendations'>;

/** The focus on a title's screen. Each season remembers its own episode. */
export class TitleCursor {
  zone: Zone = 'buttons';
  private readonly group = new Place<EpisodeGroup>();
  private readonly places = new Map<string, Place<Item>>();

  /** Those that there are, from the top. A zone that has gone gives the focus back to the buttons. */
  zones({ groups, recommendations }: Lists): Zone[] {
    const zones: Zone[] = ['buttons'];
    if (groups.length > 1) zones.push('groups');
    if (groups.length > 0) zones.push('episodes');
    if (recommendations.length > 0) zones.push('recommendations');
    if (!zones.includes(this.zone)) this.zone = 'buttons';
    return zones;
  }

  groupIn({ groups }: Lists): EpisodeGroup | undefined {
    return this.group.itemIn(groups);
  }

  /** A row's items, and the place among them. */
  row(lists: Lists, zone: Zone): { items: readonly Item[]; place: Place<Item> } {
    const group = zone === 'episodes' ? this.groupIn(lists) : undefined;
    const key = `${zone} ${group?.id}`;
    const place = this.places.get(key) ?? new Place<Item>();
    this.places.set(key, place);
    return { place, items: group?.episodes ?? (zone === 'recommendations' ? lists.recommendations : []) };
  }

  /** The episode or recommendation that has the focus. */
  item(lists: Lists): Item | undefined {
    const { items, place } = this.row(lists, this.zone);
    return place.itemIn(items);
  }

  /** Turns the rows to an episode, and leaves the focus in its zone. */
  turnTo(lists: Lists, episodeId: string): void {
    const group = lists.groups.find(({ episodes }) => episodes.some(({ id }) => id === episodeId));
    if (!group) return;
    this.group.goTo(group.id);
    this.row(lists, 'episodes').place.goTo(episodeId);
  }

  /** Returns whether the focus moved. Steps among the buttons are not its own. */
  move(lists: Lists, key: Key): boolean {
    const by = key === 'up' || key === 'left' ? -1 : 1;
    if (key === 'up' || key === 'down') {
      const zones = this.zones(lists);
      const next = zones[zones.indexOf(this.zone) + by];
      this.zone = next ?? this.zone;
      return next !== undefined;
    }
    if (key !== 'left' && key !== 'right') return false;
    if (this.zone === 'groups') return this.group.move(lists.groups, by);
    const { items, place } = this.row(lists, this.zone);
    return place.move(items, by);
  }
}
