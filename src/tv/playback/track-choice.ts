import type { Changes } from '../runtime/changes';
import type { Track, Tracks, TrackWish } from './controls';
import { textAt } from './cues';
import type { Feed } from './feed';
import { bestFor } from './track-wishes';

const NONE: readonly Track[] = [];

/** A deck's tracks. The lists are kept from one change to the next, so that a screen can read them at each draw. */
export class TrackChoice implements Tracks {
  audio = NONE;
  subtitles = NONE;
  audioId = '';
  subtitlesId = '';
  cue = '';
  audioWish: TrackWish | null = null;
  private subtitlesWish: TrackWish | null = null;
  private feed: Feed | null = null;
  /** The viewer has chosen subtitles, or none, for this stream. */
  private chosen = false;

  constructor(private readonly changes: Changes) {}

  chooseAudio(id: string): void {
    if (id === this.audioId || !this.audio.some((track) => track.id === id)) return;
    this.audioId = id;
    this.feed?.chooseAudio(id);
    this.changes.announce();
  }

  chooseSubtitles(id: string): void {
    if (id && !this.subtitles.some((track) => track.id === id)) return;
    this.chosen = true;
    this.showSubtitles(id);
    this.changes.announce();
  }

  prefer(audio: TrackWish | null, subtitles: TrackWish | null): void {
    this.audioWish = audio;
    this.subtitlesWish = subtitles;
  }

  follow(feed: Feed | null): void {
    this.feed = feed;
    this.audio = this.subtitles = NONE;
    this.audioId = this.subtitlesId = this.cue = '';
    this.chosen = false;
  }

  /** Reads the engine's lists again. */
  refresh(quietly: boolean): void {
    const { feed } = this;
    if (!feed) return;
    const before = this.summary();
    this.audio = feed.audio();
    this.subtitles = feed.subtitles();
    this.audioId = feed.audioId();
    if (!this.subtitles.some(({ id }) => id === this.subtitlesId))
      this.showSubtitles(this.chosen ? '' : (bestFor(this.subtitlesWish, this.subtitles)?.id ?? ''));
    if (!quietly && this.summary() !== before) this.changes.announce();
  }

  /** Call it as the playhead moves. */
  reach(positionS: number): void {
    if (!this.subtitlesId || !this.feed) return;
    const cue = textAt(this.feed.cues(), positionS);
    if (cue === this.cue) return;
    this.cue = cue;
    this.changes.announce();
  }

  private showSubtitles(id: string): void {
    if (id === this.subtitlesId) return;
    this.subtitlesId = id;
    this.cue = '';
    this.feed?.chooseSubtitles(id);
  }

  private summary(): string {
    return JSON.stringify([this.audio, this.subtitles, this.audioId, this.subtitlesId]);
  }
}
