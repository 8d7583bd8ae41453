import type { Item } from '../../core/content';

/** Makes the items of one answer share whatever they have in common, in place. */
export function compact<T extends Item>(items: T[]): T[] {
  const [texts, objects] = [new Map<string, unknown>(), new Map<string, unknown>()];
  function shared<Value>(value: Value): Value {
    const seen = typeof value === 'string' ? texts : objects;
    const key = typeof value === 'string' ? value : JSON.stringify(value);
    if (!seen.has(key)) seen.set(key, value);
    return seen.get(key) as Value;
  }
  items.forEach((item: Item) => {
    item.title = shared(item.title);
    item.synopsis = shared(item.synopsis);
    item.categories = shared(item.categories);
    item.genre = shared(item.genre);
    item.products = shared(item.products);
    item.artwork = shared(item.artwork);
    if (item.kind === 'channel') item.carriers = shared(item.carriers);
    if (item.kind === 'programme') item.channelId = shared(item.channelId);
  });
  return items;
}
