import type { MenuEntry } from '../../core/content';
import type { ContentDelivery } from '../backend/content-delivery';
import type { Runtime } from '../runtime/runtime';
import { Rail } from './rail';
import { Resource } from './resource';

/** The menu, and the rails of each page that it leads to. */
export class Pages {
  readonly menu: Resource<MenuEntry[]>;
  private readonly pages = new Map<string, Resource<Rail[]>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly delivery: ContentDelivery,
  ) {
    this.menu = new Resource(runtime, () => delivery.menu());
  }

  page(id: string): Resource<Rail[]> {
    const known = this.pages.get(id);
    if (known) return known;
    const page: Resource<Rail[]> = new Resource(this.runtime, async () => {
      const { value: headings, maxAgeMs } = await this.delivery.headings(id);
      const value = headings.map((heading) => {
        // A rail that is still there keeps its items.
        const rail =
          page.value?.find((old) => old.id === heading.id) ??
          new Rail(heading, this.runtime, (offset, limit) =>
            this.delivery.rail(id, heading.id, offset, limit),
          );
        rail.heading = heading;
        return rail;
      });
      return { value, maxAgeMs };
    });
    this.pages.set(id, page);
    return page;
  }
}
