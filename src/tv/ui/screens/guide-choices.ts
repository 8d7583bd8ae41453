/** The lists that the guide's buttons open. */
import { addDays, daysBetween } from '../../../core/time';
import { groupsOf, type Filter, type FilteredChannels } from '../../stores/channel-filter';
import type { Option } from '../components/option-list';
import type { Choice } from '../components/picker';
import { DAYS_AHEAD, DAYS_BACK, type GuideCursor } from '../focus/guide-cursor';
import { dayName } from '../format';
import type { Navigator, Services } from '../screen';
import { t } from '../strings';

export function filterName(filter: Filter): string {
  return 'name' in filter ? filter.name : t(`filter.${filter.kind}`);
}

/** @param chosen called once a filter is in force */
export function filterChoice(
  { lineup, genres }: Services,
  navigator: Navigator,
  list: FilteredChannels,
  chosen: () => void,
): Choice {
  const option = (filter: Filter): Option => ({
    id: `${filter.kind} ${filterName(filter)}`,
    text: filterName(filter),
    ticked: filter.kind === list.filter.kind && filterName(filter) === filterName(list.filter),
    run() {
      list.choose(filter);
      chosen();
    },
  });
  const among = (kind: 'group' | 'genre', names: () => readonly string[], empty?: () => string): Option => ({
    id: kind,
    text: t(`filter.${kind}`),
    ticked: list.filter.kind === kind,
    run() {
      const options = (): Option[] => names().map((name) => option({ kind, name }));
      navigator.offer({ title: t(`filter.${kind}.title`), options, empty, parent: choice });
    },
  });
  const wantGenres = (): string[] => {
    genres.names.want();
    return genres.names.value ?? [];
  };
  const noGenres = (): string => {
    const { value, fault } = genres.names;
    return t(value ? 'filter.no-genres' : fault ? `${fault.kind}.title` : 'loading');
  };

  const groups = groupsOf(lineup.channels);
  const options = [option({ kind: 'all' }), option({ kind: 'favourites' }), option({ kind: 'mine' })];
  if (lineup.channels.some(({ radio }) => radio)) options.push(option({ kind: 'radio' }));
  if (groups.length > 0) options.push(among('group', () => groups));
  options.push(among('genre', wantGenres, noGenres));
  const choice: Choice = { title: t('filter.title'), options: () => options };
  return choice;
}

export function dayChoice(cursor: GuideCursor, now: number, chosen: () => void): Choice {
  const options: Option[] = [];
  for (let day = -DAYS_BACK; day <= DAYS_AHEAD; day++) {
    options.push({
      id: String(day),
      text: dayName(addDays(now, day), now),
      ticked: day === daysBetween(now, cursor.time),
      run() {
        cursor.toDay(day);
        chosen();
      },
    });
  }
  return { title: t('day.title'), options: () => options };
}
