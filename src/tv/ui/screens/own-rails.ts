import type { Title } from '../../../core/content';
import { POSTERS, tileOf, WIDE, type Layout } from '../../../core/pages';
import { Rail } from '../../stores/rail';
import type { Services } from '../screen';
import { t, type StringKey } from '../strings';

/** A guest's history and list never leave the box, so no platform can make rails of them. The box does. */
export class OwnRails {
  private rails: Rail[] = [];
  private revision = -1;

  constructor(private readonly services: Pick<Services, 'history' | 'myList'>) {}

  get all(): Rail[] {
    const { history, myList } = this.services;
    const revision = history.revision + myList.revision;
    if (revision === this.revision) return this.rails;
    this.revision = revision;
    const series = new Set<string>();
    const begun = history.all.filter(
      ({ id, seriesId, finished }) => !series.has(seriesId || id) && series.add(seriesId || id) && !finished,
    );
    const rail = (name: StringKey, layout: Layout, titles: (Title | undefined)[]): Rail => {
      const tiles = titles.filter((title): title is Title => title !== undefined && !title.adult).map(tileOf);
      return new Rail({ id: `\n${name}`, title: t(name), layout, tiles });
    };
    return (this.rails = [
      rail(
        'rail.continue',
        WIDE,
        begun.map(({ film }) => film),
      ),
      rail(
        'rail.my-list',
        POSTERS,
        myList.all.map(({ title }) => title),
      ),
    ]);
  }
}
