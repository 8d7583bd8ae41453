import type { RailItem, RailSection } from '../../../wire/content-delivery';

/** One place in a rail. It is filled only if the page that was asked for holds it. */
export interface Entry {
  /** What a rail shows once, whichever of its sections give it. */
  key?: string;
  fill(): RailSection | Promise<RailSection>;
}

/** A section's entries in order, found only as far as the caller goes. */
export type Feed = AsyncIterable<Entry> | Iterable<Entry>;

export function itemEntry(key: string, make: () => RailItem | Promise<RailItem>): Entry {
  return {
    key,
    async fill() {
      const item = await make();
      return { type: 'ContentItem', name: item.title, properties: {}, contents: [item] };
    },
  };
}
