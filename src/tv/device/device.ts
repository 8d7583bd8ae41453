import { BACKSPACE, type Digit, type Key } from '../../core/keys';
import type { Link } from '../../core/pages';
import type { Tuner } from './tuner';

/** Ids from the box's conditional access system. A device id is never passed off as one of these. */
export interface CardIdentity {
  smartcardId?: string;
  caSerial?: string;
  nuId?: string;
  /** The secret that the operator gave the box, which proves that these ids are its own. */
  provisionPwd?: string;
}

export type KeyTable = Record<number, Key>;

/** All that differs between platforms. Each platform overrides what it must of `baseDevice`. */
export interface Device {
  card(): Promise<CardIdentity>;
  /** What the household's list of devices calls a box that has no card. */
  make: { manufacturer?: string; model: string };
  /** Where the box receives a broadcast. */
  tuner?: Tuner;
  /** The address of the home's gateway box; '' where none is found. */
  findGateway(): Promise<string>;
  /** How many videos it can decode at once. */
  decoders(): number;
  /** The height of the screen, in pixels. */
  screenHeight(): number;
  /** `repeat` is true for the presses that a held key makes. */
  onKey(listener: (key: Key, repeat: boolean) => void): void;
  /** What is typed on a real keyboard. A keystroke that the listener takes is no key of the remote. */
  onText(listener: (text: string) => boolean): void;
  /** Whether a field on screen has the focus. */
  wantText(wanted: boolean): void;
  /** The box went to standby, or the app was hidden (false); it came back (true). */
  onVisible(listener: (visible: boolean) => void): void;
  /** The app is being closed from outside. */
  onLeave(listener: () => void): void;
  /** Opens another app, given its id on each platform under OpenTV's names. False where it is not there. */
  launchApp(ids: Readonly<Record<string, string>>): Promise<boolean>;
  /** What other apps offer through Android TV's channels, for a rail with that group. `type` may be ''. */
  appChannels(type: string): Promise<Link[]>;
  /** Leaves the app, where the platform allows it. */
  exit(): void;
  /** Starts the app afresh, with nothing left in memory and no deep link. */
  restart(): void;
}

/** The codes that all platforms share. Any other means different things on different ones. */
const COMMON_KEYS: KeyTable = { 37: 'left', 38: 'up', 39: 'right', 40: 'down', 13: 'ok' };
for (let digit = 0; digit <= 9; digit++) COMMON_KEYS[48 + digit] = String(digit) as Digit;

export function baseDevice(platformKeys: KeyTable): Device {
  const keys = { ...COMMON_KEYS, ...platformKeys };
  return {
    card: () => Promise.resolve({}),
    make: { model: 'TV' },
    findGateway: () => Promise.resolve(''),
    decoders: () => 1,
    screenHeight: () => window.innerHeight * window.devicePixelRatio,
    onKey(listener) {
      window.addEventListener('keydown', (event) => {
        const key = keys[event.keyCode];
        if (!key || event.defaultPrevented || event.ctrlKey || event.altKey || event.metaKey) return;
        event.preventDefault();
        listener(key, event.repeat);
      });
    },
    onText(listener) {
      const typed = (event: KeyboardEvent): void => {
        const { key = '', ctrlKey, altKey, metaKey, isComposing } = event;
        const text = key === 'Backspace' ? BACKSPACE : key;
        // Ctrl with Alt is AltGr, which types. A key with no character has a name of several letters.
        if (isComposing || text.length !== 1 || metaKey || (ctrlKey && !altKey) || !listener(text)) return;
        event.preventDefault();
      };
      window.addEventListener('keydown', typed, true);
    },
    wantText: () => undefined,
    onVisible(listener) {
      document.addEventListener('visibilitychange', () => listener(!document.hidden));
    },
    onLeave: (listener) => window.addEventListener('pagehide', listener),
    launchApp: () => Promise.resolve(false),
    appChannels: () => Promise.resolve([]),
    exit: () => window.close(),
    restart() {
      history.replaceState(null, '', location.pathname + location.search);
      location.reload();
    },
  };
}
