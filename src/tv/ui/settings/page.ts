/** The settings are pages of rows. A page is data, and the settings screen draws any of them. */
import type { Switch } from '../../stores/preferences';
import type { Navigator, Services } from '../screen';
import { t } from '../strings';

export interface Row {
  id: string;
  text: string;
  /** What stands at its right. */
  value?: string;
  /** It is the one in force. */
  ticked?: boolean;
  /** Shown beside the list while the row has the focus. */
  about?: string;
  /** What OK opens. */
  page?(): Page;
  /** What OK does. A row with neither only informs. */
  run?(): void;
}

export interface Page {
  title: string;
  /** Asked at each draw, so it may `want` what it shows. */
  rows(): Row[];
  /** What to say while there are no rows. */
  empty?(): string;
}

/** What a page's rows may use. */
export interface Context {
  services: Services;
  navigator: Navigator;
  open(page: Page): void;
  /** Goes back to the page before. */
  close(): void;
}

export function switchRow({ services: { preferences } }: Context, name: Switch): Row {
  return {
    id: name,
    text: t(`setting.${name}`),
    value: t(preferences.isOn(name) ? 'on' : 'off'),
    about: t(`setting.${name}.about`),
    run: () => preferences.toggle(name),
  };
}
