import type { TrackListing } from '../../core/content';
import { SECOND } from '../../core/time';
import { record, text, texts } from '../backend/read';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import type { Storage } from '../runtime/storage';

const STORAGE_PATIENCE_MS = SECOND;

type TrackKind = 'audio' | 'subtitles';

function readWish(value: unknown): TrackListing | null {
  const { language, assistive } = record<TrackListing>(value);
  return typeof language === 'string' ? { language, assistive: assistive === true } : null;
}

export type Switch = 'resumeLastChannel' | 'favouritesOnly' | 'loadAhead';

/** What the viewer has chosen and watched on this box. */
export class Preferences {
  /** Storage has answered, or has taken too long. A start on the last channel waits for it. */
  ready = false;
  /** Channel ids; '' where there is none. */
  lastChannel = '';
  previousChannel = '';
  /** Replaced at each change, so that what is derived from it can tell. */
  favourites: ReadonlySet<string> = new Set();
  /** What to choose on any stream that has it. Null is its own sound, or no subtitles. */
  readonly tracks: Record<TrackKind, TrackListing | null> = { audio: null, subtitles: null };
  private keptChannel = '';
  private tracksChosen = false;
  private switches: Record<string, boolean> = {};
  private readonly defaults: Record<Switch, boolean>;
  private readonly recalled: Promise<void>;

  constructor(
    private readonly runtime: Runtime,
    private readonly storage: Pick<Storage, 'read' | 'write'>,
    { resumeLastChannel, loadAhead }: Settings,
  ) {
    this.defaults = { resumeLastChannel, loadAhead, favouritesOnly: false };
    this.recalled = this.recall();
    void runtime.scheduler.atMost(STORAGE_PATIENCE_MS, this.recalled).then(() => {
      this.ready = true;
      runtime.changes.announce();
    });
  }

  watched(channelId: string): void {
    if (channelId === this.lastChannel) return;
    this.previousChannel = this.lastChannel;
    this.lastChannel = channelId;
  }

  /** Only a channel that has played is kept for the next start, which would otherwise open on its refusal. */
  played(): void {
    if (this.lastChannel === this.keptChannel) return;
    this.keptChannel = this.lastChannel;
    void this.storage.write('lastChannel', this.lastChannel);
    void this.storage.write('previousChannel', this.previousChannel);
  }

  isFavourite(channelId: string): boolean {
    return this.favourites.has(channelId);
  }

  toggleFavourite(channelId: string): void {
    const favourites = new Set(Array.from(this.favourites));
    if (!favourites.delete(channelId)) favourites.add(channelId);
    this.favourites = favourites;
    void this.recalled.then(() => this.storage.write('favourites', Array.from(this.favourites)));
  }

  isOn(name: Switch): boolean {
    const chosen = this.switches[name];
    return typeof chosen === 'boolean' ? chosen : this.defaults[name];
  }

  toggle(name: Switch): void {
    this.switches[name] = !this.isOn(name);
    void this.recalled.then(() => this.storage.write('switches', this.switches));
  }

  wishFor(kind: TrackKind, track: TrackListing | null): void {
    this.tracks[kind] = readWish(track);
    this.tracksChosen = true;
    void this.storage.write('tracks', { ...this.tracks });
  }

  /** Slow storage may answer after the viewer has begun: both its choices and the new ones are kept. */
  private async recall(): Promise<void> {
    const { storage } = this;
    const [last, previous, favourites, switches, tracks] = await Promise.all([
      storage.read('lastChannel'),
      storage.read('previousChannel'),
      storage.read('favourites'),
      storage.read('switches'),
      storage.read('tracks'),
    ]);
    this.lastChannel ||= text(last);
    this.previousChannel ||= text(previous);
    this.favourites = new Set(texts(favourites).concat(Array.from(this.favourites)));
    this.switches = { ...(record(switches) as Record<string, boolean>), ...this.switches };
    if (!this.tracksChosen) {
      this.tracks.audio = readWish(tracks?.audio);
      this.tracks.subtitles = readWish(tracks?.subtitles);
    }
    this.runtime.changes.announce();
  }
}
