import type { MenuEntry } from '../../../core/pages';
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

/** The menu's entries, and which has the focus while it is open. */
export class MenuCursor {
  private isOpen = false;
  private readonly place = new Place<MenuEntry>();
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
    return this.isOpen ? this.place.itemIn(this.entries) : undefined;
  }

  open(at: MenuEntry | undefined): void {
    this.isOpen = true;
    this.place.goTo(at?.id ?? '');
  }

  close(): void {
    this.isOpen = false;
  }

  move(key: Key): void {
    if (key === 'up' || key === 'down') this.place.move(this.entries, key === 'up' ? -1 : 1);
    if (key === 'right') this.close();
  }
}
