import type { TrackListing } from '../../core/content';
import type { Profile } from '../../core/household';
import { MINUTE, SECOND } from '../../core/time';
import { record, text } from '../backend/read';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import type { Storage } from '../runtime/storage';
import type { KeptList } from './kept-list';

const STORAGE_PATIENCE_MS = SECOND;
/** So that a run through the channels is one call, not one for each. */
const SEND_CHANNEL_AFTER_MS = MINUTE;

type TrackKind = 'audio' | 'subtitles';

export type Switch = 'resumeLastChannel' | 'favouritesOnly' | 'loadAhead' | 'analytics';

/** The active profile, and its lists. */
export interface Viewer {
  profile(): Profile;
  /** The box knows which profile that is. */
  recall: Promise<void>;
  channels: KeptList;
  choices: KeptList;
}

/** What the viewer has chosen and watched. The switches are the box's, and all else is the profile's. */
export class Preferences {
  /** Storage has answered, or has taken too long. A start on the last channel waits for it. */
  ready = false;
  /** Channel ids; '' where there is none. */
  lastChannel = '';
  previousChannel = '';
  /** Replaced at each change, so that what is derived from it can tell. */
  favourites: ReadonlySet<string> = new Set();
  /** The profile that has changed channel on this box. What it watches on another no longer counts here. */
  private zapper: string | null = null;
  /** The last channel as it is stored. */
  private kept = '';
  private switches: Record<string, boolean> = {};
  private readonly defaults: Record<Switch, boolean>;
  private readonly recalled: Promise<void>;

  constructor(
    runtime: Runtime,
    private readonly storage: Pick<Storage, 'read' | 'write'>,
    { resumeLastChannel, loadAhead, analytics }: Settings,
    private readonly viewer: Viewer,
  ) {
    this.defaults = { resumeLastChannel, loadAhead, analytics, favouritesOnly: false };
    viewer.channels.onReplaced = () => this.readFavourites();
    viewer.choices.onReplaced = () => this.readLastChannels();
    // Slow storage may answer after the viewer has begun: both its choices and the new ones are kept.
    this.recalled = storage.read('switches').then((switches) => {
      this.switches = { ...(record(switches) as Record<string, boolean>), ...this.switches };
    });
    const all = Promise.all([this.recalled, viewer.recall.then(() => viewer.choices.loaded)]);
    void runtime.scheduler.atMost(STORAGE_PATIENCE_MS, all).then(() => {
      this.ready = true;
      runtime.changes.announce();
    });
  }

  /** What to choose on any stream that has it. Null is its own sound, or no subtitles. */
  get tracks(): Record<TrackKind, TrackListing | null> {
    return { audio: this.wish('audio'), subtitles: this.wish('subtitles') };
  }

  watched(channelId: string): void {
    this.zapper = this.viewer.profile().id;
    if (channelId === this.lastChannel) return;
    this.previousChannel = this.lastChannel;
    this.lastChannel = channelId;
  }

  /** Only a channel that has played is kept for the next start, which would otherwise open on its refusal. */
  played(): void {
    const { lastChannel: last, previousChannel: previous } = this;
    if (last === this.kept) return;
    this.kept = last;
    this.viewer.choices.put({ id: 'channels', metadata: { last, previous } }, SEND_CHANNEL_AFTER_MS);
  }

  isFavourite(channelId: string): boolean {
    return this.favourites.has(channelId);
  }

  toggleFavourite(channelId: string): void {
    if (this.isFavourite(channelId)) this.viewer.channels.remove(channelId);
    else this.viewer.channels.put({ id: channelId });
    this.readFavourites();
  }

  isOn(name: Switch): boolean {
    const chosen = this.switches[name];
    return typeof chosen === 'boolean' ? chosen : this.defaults[name];
  }

  toggle(name: Switch): void {
    this.switches[name] = !this.isOn(name);
    void this.recalled.then(() => this.storage.write('switches', this.switches));
  }

  /** A choice in the player holds until the profile's own language for that kind is changed. */
  wishFor(kind: TrackKind, track: TrackListing | null): void {
    const metadata = { language: track?.language, assistive: track?.assistive, over: this.usual(kind) };
    this.viewer.choices.put({ id: kind, metadata });
  }

  private wish(kind: TrackKind): TrackListing | null {
    const usual = this.usual(kind);
    const { language, assistive, over } = this.choice(kind);
    if (over !== usual) return usual ? { language: usual, assistive: false } : null;
    return typeof language === 'string' ? { language, assistive: assistive === true } : null;
  }

  private usual(kind: TrackKind): string {
    const { audio, subtitles, language } = this.viewer.profile();
    return kind === 'audio' ? audio || language : subtitles;
  }

  private choice(id: string): Record<string, unknown> {
    return this.viewer.choices.items.find((item) => item.id === id)?.metadata ?? {};
  }

  private readFavourites(): void {
    this.favourites = new Set(this.viewer.channels.items.map(({ id }) => id));
  }

  private readLastChannels(): void {
    if (this.zapper === this.viewer.profile().id) return;
    const { last, previous } = this.choice('channels');
    this.zapper = null;
    this.lastChannel = this.kept = text(last);
    this.previousChannel = text(previous);
  }
}
