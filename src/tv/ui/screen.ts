import type { Lightning } from '@lightningjs/sdk';
import type { Item } from '../../core/content';
import type { Key } from '../../core/keys';
import type { Player } from '../playback/player';
import type { Runtime } from '../runtime/runtime';
import type { Catalogue } from '../stores/catalogue';
import type { Preferences } from '../stores/preferences';
import type { Rights } from '../stores/rights';

export interface Services extends Runtime, Catalogue {
  preferences: Preferences;
  rights: Rights;
  player: Player;
}

export interface Focus {
  kind: string;
  id: string;
  label: string;
}

/** Something that can hold the focus. */
export interface Focusable {
  /** Changes state only; a draw follows. Returns false to leave the key to the shell. */
  press(key: Key): boolean;
  focus(): Focus;
}

/** What a screen may ask of the shell. */
export interface Navigator {
  /** Plays what can be played, and explains what cannot. */
  choose(item: Item): void;
  back(): void;
}

export interface Screen extends Focusable, Pick<Lightning.Element, 'visible'> {
  /** Brings the views in line with the stores, and asks the stores for what it shows. */
  draw(focused: boolean): void;
}

/** The focus of a screen that is waiting for its first data. */
export const LOADING_KIND = 'loading';
