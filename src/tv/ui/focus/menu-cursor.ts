import { pathTo, type MenuEntry } from '../../../core/pages';
import type { Key } from '../../../core/keys';
import { t } from '../strings';
import { Place } from './place';

/** What a box can offer while the operator's menu cannot be had. */
function builtIn(): MenuEntry[] {
  return [
    { id: 'home', title: t('home'), icon: 'home', opens: 'page' },
    { id: 'guide', title: t('button.guide'), icon: 'guide', opens: 'guide' },
  ];
}

function placeAt(entry: MenuEntry | undefined): Place<MenuEntry> {
  const place = new Place<MenuEntry>();
  if (entry) place.goTo(entry.id);
  return place;
}

/** The menu's entries, and which has the focus while it is open. */
export class MenuCursor {
  /** One for each level down to the focus. */
  private places: Place<MenuEntry>[] = [];
  private listed: { from: readonly MenuEntry[] | undefined; entries: readonly MenuEntry[] } | undefined;

  constructor(private readonly operators: () => readonly MenuEntry[] | undefined) {}

  /** The operator's, between search and the settings unless the operator has placed those. */
  get entries(): readonly MenuEntry[] {
    const from = this.operators();
    if (!this.listed || this.listed.from !== from) {
      const given = from ?? builtIn();
      const unlessGiven = (screen: 'search' | 'settings'): MenuEntry[] =>
        given.some(({ opens }) => opens === screen)
          ? []
          : [{ id: screen, title: t(screen), icon: screen, opens: screen }];
      this.listed = { from, entries: [...unlessGiven('search'), ...given, ...unlessGiven('settings')] };
    }
    return this.listed.entries;
  }

  get focused(): MenuEntry | undefined {
    return this.path.pop();
  }

  /** The focused entry after those that it is nested in. Empty while the menu is closed. */
  get path(): MenuEntry[] {
    const path: MenuEntry[] = [];
    for (const place of this.places) {
      const entry = place.itemIn(this.within(path));
      if (!entry) break;
      path.push(entry);
    }
    return path;
  }

  open(at: MenuEntry | undefined): void {
    const path = pathTo(this.entries, at?.id ?? '');
    this.places = (path.length > 0 ? path : [undefined]).map(placeAt);
  }

  close(): void {
    this.places = [];
  }

  /** Out of a nested list. Returns whether the focus was in one. */
  leave(): boolean {
    const { length } = this.path;
    if (length > 1) this.places.length = length - 1;
    return length > 1;
  }

  move(key: Key): void {
    const { path } = this;
    if (key === 'left') this.leave();
    else if (key === 'up' || key === 'down')
      this.places[path.length - 1]?.move(this.within(path.slice(0, -1)), key === 'up' ? -1 : 1);
    else if (key === 'right' && this.within(path).length > 0) this.places[path.length] = placeAt(undefined);
    else if (key === 'right') this.close();
  }

  private within(path: readonly MenuEntry[]): readonly MenuEntry[] {
    return path.length > 0 ? (path[path.length - 1]!.children ?? []) : this.entries;
  }
}
