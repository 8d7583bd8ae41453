import type { Runtime } from '../runtime/runtime';
import type { Household } from './household';
import type { KeptList } from './kept-list';
import type { Pages } from './pages';
import type { Rights } from './rights';

export interface PersonalPagesParts {
  runtime: Runtime;
  pages: Pages;
  household: Household;
  rights: Rights;
  /** The favourite channels. */
  channelList: KeptList;
  /** The platform knows who this box is, if only as a guest. */
  signedOn(): boolean;
}

/** Keeps the pages the present viewer's, and their personal rails in step with what that viewer does. */
export function keepPagesPersonal({
  runtime,
  pages,
  household,
  rights,
  channelList,
  signedOn,
}: PersonalPagesParts): void {
  household.onAccount(() => {
    if (!household.ready || !(household.account || signedOn())) return;
    const { id, child, ageLimit } = household.profile;
    const viewer = JSON.stringify([household.account?.id, id, child, ageLimit]);
    pages.belongTo(viewer, child ? (ageLimit ?? undefined) : undefined);
  });
  channelList.onSaved = () => pages.expirePersonal();
  let { held } = rights;
  runtime.changes.subscribe(() => {
    const before = held;
    held = rights.held;
    if (before && before !== held) pages.expirePersonal();
  });
}
