import type { Vault } from '../backend/vault';
import type { Catalogue } from './catalogue';
import { History } from './history';
import { MyList } from './my-list';
import type { PersonalParts } from './personal';
import { Search } from './search';
import { Titles, type Libraries } from './titles';

export interface OnDemand {
  titles: Titles;
  history: History;
  myList: MyList;
  search: Search;
}

export function openOnDemand(
  parts: PersonalParts,
  vault: Vault,
  libraries: Libraries,
  { updates }: Pick<Catalogue, 'updates'>,
): OnDemand {
  const titles = new Titles(parts.runtime, libraries, parts.household);
  const history = new History(parts, vault);
  const myList = new MyList(parts, vault);
  updates.onTitles(() => titles.expire());
  return { titles, history, myList, search: new Search(parts, libraries) };
}
