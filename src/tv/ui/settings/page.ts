/** The settings are pages of rows. A page is data, and the settings screen draws any of them. */
import type { Profile } from '../../../core/household';
import type { Switch } from '../../stores/preferences';
import { CLOSE, type Message } from '../messages';
import type { Navigator, Services } from '../screen';
import { t, type StringKey } from '../strings';

export interface Row {
  id: string;
  text: string;
  /** What stands at its right. */
  value?: string;
  /** It is the one in force. */
  ticked?: boolean;
  /** Shown beside the list while the row has the focus. */
  about?: string;
  /** Whose picture stands above that. */
  profile?: Profile;
  /** What OK opens. */
  page?(): Page;
  /** What OK does. A row with neither only informs. */
  run?(): void;
}

/** A text to be typed on the on-screen keyboard. */
export interface Entry {
  about: string;
  maxLength: number;
  /** What it starts with. */
  text?: string;
  capital?: boolean;
  secret?: boolean;
  done(text: string): void;
}

export interface Page {
  title: string;
  /** Asked at each draw, so it may `want` what it shows. */
  rows?(): Row[];
  /** In place of the rows. */
  entry?: Entry;
  /** Stands above the rows: some words, a code to type, and a link as a QR code. */
  poster?(): { words: string; code: string; link: string };
  /** Lies over the page while there is one. */
  message?(): Message | null;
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
  /** Waits for the platform, and says why where it refuses. */
  attempt(work: Promise<unknown>, done?: () => void): void;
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

/** A longer value may be cut short in its row, so it is shown beside it too. */
const SURE_TO_FIT = 30;

/** Rows that only inform. One with no value is left out. */
export function facts(all: [name: StringKey, value: string | undefined][]): Row[] {
  return all
    .filter(([, value]) => value)
    .map(([name, value = '']) => ({
      id: name,
      text: t(name),
      value,
      about: value.length > SURE_TO_FIT ? value : '',
    }));
}

/** The focus starts on the answer that changes nothing. */
export function confirm(
  { navigator }: Context,
  title: string,
  body: string,
  label: StringKey,
  run: () => void,
): void {
  navigator.ask({
    title,
    body,
    actions: [
      { ...CLOSE, label: 'button.not-now' },
      { label, run },
    ],
  });
}
