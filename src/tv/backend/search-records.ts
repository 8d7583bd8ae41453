import type { Item } from '../../core/content';
import type { SearchGroup } from '../../core/library';
import { list, readAll, record, text } from './read';
import { readChannel, readFilm, readProgramme, readSeries } from './records';

type Result = Partial<Record<'type' | 'record' | 'name' | 'results', unknown>>;

const TYPES: [type: string, group: SearchGroup['kind'], read: (value: unknown) => Item | null][] = [
  ['channel', 'channels', readChannel],
  ['programme', 'programmes', readProgramme],
  ['stcu', 'catch-up', readProgramme],
  ['ltcu', 'catch-up', readProgramme],
  ['vod', 'titles', readFilm],
  ['series', 'titles', readSeries],
];

function readResult(value: unknown): { kind: SearchGroup['kind']; item: Item } | null {
  const result: Result = record(value);
  const known = TYPES.find(([type]) => type === result.type);
  const item = known?.[2](result.record);
  if (!known || !item) return null;
  return { kind: item.kind === 'film' && item.seriesId ? 'episodes' : known[1], item };
}

/** Each group stands where its best result does. */
export function readSearch(results: unknown): SearchGroup[] {
  const groups: SearchGroup[] = [];
  for (const value of list(results)) {
    const { type, name, results: works }: Result = record(value);
    const found = readResult(value);
    const group = groups.find(({ kind }) => kind === found?.kind);
    if (group) group.items.push(found!.item);
    else if (found) groups.push({ kind: found.kind, items: [found.item] });
    else if (type === 'person' && text(name))
      groups.push({
        kind: 'person',
        name: text(name),
        items: readAll(works, readResult).map(({ item }) => item),
      });
  }
  return groups.filter(({ items }) => items.length > 0);
}
