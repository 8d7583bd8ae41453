import type { Lightning } from '@lightningjs/sdk';
import type { Channel, Film, Item, Programme } from '../../core/content';
import type { Key } from '../../core/keys';
import type { Player } from '../playback/player';
import type { Timeline } from '../playback/timeline';
import type { Runtime } from '../runtime/runtime';
import type { Access } from '../stores/access';
import type { Admission } from '../stores/admission';
import type { Adverts } from '../stores/adverts';
import type { Analytics } from '../stores/analytics';
import type { Catalogue } from '../stores/catalogue';
import type { Details } from '../stores/details';
import type { Genres } from '../stores/genres';
import type { Household } from '../stores/household';
import type { OnDemand } from '../stores/on-demand';
import type { Management } from '../stores/management';
import type { Preferences } from '../stores/preferences';
import type { Reminders } from '../stores/reminders';
import type { Rights } from '../stores/rights';
import type { Shop } from '../stores/shop';
import type { Choice } from './components/picker';
import type { PinRequest } from './components/pin-pad';
import type { Message } from './messages';
import type { Route } from './routes';
import type { VideoSurface } from './surface';

export interface Services extends Runtime, Catalogue, OnDemand {
  access: Access;
  adverts: Adverts;
  /** Opens another app, given its id on each platform. False where this device does not have it. */
  launchApp(ids: Readonly<Record<string, string>>): Promise<boolean>;
  /** The viewer's, as `sv_SE`. */
  locale(): string;
  details: Details;
  genres: Genres;
  household: Household;
  admission: Admission;
  management: Management;
  /** Null where no catalogue has any. */
  analytics: Analytics | null;
  preferences: Preferences;
  reminders: Reminders;
  rights: Rights;
  shop: Shop;
  player: Player;
  /** Makes the player of a second picture. Null on a device with one decoder. */
  secondPlayer: (() => Player) | null;
  timeline: Timeline;
  surface: VideoSurface;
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

/** Without `submit`, it takes the PIN that lifts the viewer's age limit. */
/** Unless it has its own `submit` and title, it asks for the parental PIN. */
export type PinQuestion = Omit<PinRequest, 'submit' | 'title'> & Partial<PinRequest>;

/** What a screen may ask of the shell. Whatever plays something sells it and asks for the PIN by itself. */
export interface Navigator {
  go(route: Route): void;
  /** Plays what is on or can be caught up with, and opens the details of anything else. */
  choose(item: Item): void;
  /** @param event the viewer chose this, rather than its channel */
  watch(content: Channel | Film, event?: Programme): void;
  /** Plays a film or an episode from its beginning, wherever it was left. */
  restart(film: Film): void;
  /** Plays a programme from its start. Returns whether that is on offer. */
  replay(programme: Programme): boolean;
  inspect(item: Item): void;
  back(): void;
  offer(choice: Choice): void;
  /** Any answer closes it, and so does Back. */
  ask(message: Message): void;
  askPin(question: PinQuestion): void;
  /**
   * Shows these products' offers, and sells one: the PIN, the confirmation and each refusal included.
   * @param title what the viewer wants to watch
   */
  buy(productIds: readonly string[], done?: () => void, title?: string): void;
  /** Shows a long text whole. */
  read(title: string, text: string): void;
  /** Opens the keypad for a channel number. */
  askNumber(): void;
  /** Says something for a few seconds. */
  notify(text: string): void;
}

export interface Screen extends Focusable, Pick<Lightning.Element, 'visible'> {
  /** Brings the views in line with the stores, and asks the stores for what it shows. */
  draw(focused: boolean): void;
  /** It shows a field, so digits are typed, and are no channel number. */
  readonly takesText?: boolean;
  /** Takes text from a real keyboard. Returns false to leave the keystroke to the remote's keys. */
  type?(text: string): boolean;
}

/** The focus of a screen that is waiting for its first data. */
export const LOADING_KIND = 'loading';
