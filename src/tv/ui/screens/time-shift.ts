import type { Programme } from '../../../core/content';
import { replayOffer } from '../../../core/replay';
import { SECOND } from '../../../core/time';
import type { Job } from '../../runtime/scheduler';
import { Scrubber } from '../focus/scrubber';
import { frames } from '../frames';
import type { Services } from '../screen';
import type { Tuning } from './tuning';

/** How long the thumbnail stays after the last key. */
const PREVIEW_MS = 1.5 * SECOND;

/** Moving in time in any mode: a press skips at once, and a held key scrubs until it is let go. */
export class TimeShift {
  readonly scrubber = new Scrubber();
  private readonly preview: Job;

  constructor(
    private readonly services: Services,
    private readonly tuning: Tuning,
  ) {
    this.preview = services.scheduler.job(frames.invalidate);
  }

  get previewing(): boolean {
    return this.preview.pending;
  }

  /** The point that the bar shows, from the start of the window. Before a live window it is negative. */
  get shownMs(): number {
    const { controls, current } = this.services.player;
    const atMs = controls.currentWindowDurationMs > 0 ? controls.currentTimeInWindowMs : current?.positionMs;
    return this.scrubber.target ?? atMs ?? 0;
  }

  /** The time of day at that point. It is the present until a stream has said, and means nothing in a film. */
  get shownTime(): number {
    const { player, clock } = this.services;
    const { currentEpochTimeMs, currentTimeInWindowMs } = player.controls;
    return isNaN(currentEpochTimeMs)
      ? clock.now()
      : currentEpochTimeMs + this.shownMs - currentTimeInWindowMs;
  }

  /** Whether there is a live edge to go back to. */
  get behindLive(): boolean {
    const mode = this.tuning.asset?.mode;
    return (
      mode !== 'vod' && (mode !== 'live' || this.services.player.controls.currentOffsetFromLiveEdgeMs > 0)
    );
  }

  /** The programme at the playhead, if it can be played from its start. */
  restartable(): Programme | null {
    const { guide, clock } = this.services;
    const { channel, asset } = this.tuning;
    if (!channel || asset?.viewId) return null;
    const programme = guide.slotAt(channel.id, this.onAirTime()).programme;
    return programme && replayOffer(channel, programme, clock.now()) ? programme : null;
  }

  step(direction: 1 | -1): void {
    const { player, clock } = this.services;
    const { currentTimeInWindowMs: at, currentWindowDurationMs: to, currentEpochTimeMs } = player.controls;
    if (to === 0) return;
    // Where the programme can be restarted, the way back goes on past the live window.
    const programme = this.tuning.asset?.mode === 'live' ? this.restartable() : null;
    const from = Math.min(0, (programme && at + programme.start - currentEpochTimeMs) || 0);
    this.scrubber.step(direction, { at, from, to }, frames.flying, clock.monotonic());
    this.preview.after(PREVIEW_MS);
    this.settle();
  }

  /** Call it at each draw: it goes where a held key was let go. Returns whether it did. */
  settle(): boolean {
    if (frames.flying || this.scrubber.target === null) return false;
    const { shownTime } = this;
    const target = this.scrubber.finish()!;
    const programme = target < 0 && this.restartable();
    if (programme) this.tuning.replay(programme, shownTime);
    else this.services.player.controls.seek(target);
    return true;
  }

  cancel(): void {
    this.scrubber.finish();
    this.preview.cancel();
  }

  toStart(): void {
    const programme = this.tuning.asset?.mode === 'live' && this.restartable();
    if (programme) this.tuning.replay(programme);
    else this.services.player.controls.seek(0);
  }

  toLive(): void {
    const { controls } = this.services.player;
    const { asset, channel } = this.tuning;
    // Only a live playback follows the channel from programme to programme.
    if (channel && (asset?.mode !== 'live' || this.tuning.gate.lock))
      return this.tuning.watch({ content: channel, mode: 'live' });
    controls.seekToLiveEdge();
  }

  /** The time whose programme the viewer is watching. At the edge it is the present, as the guide has it. */
  onAirTime(): number {
    const { asset } = this.tuning;
    const { lock, place } = this.tuning.gate;
    if (lock) return place.startAtEpochMs ?? this.services.clock.now();
    const time = this.services.player.controls.currentEpochTimeMs;
    if (asset?.programme && asset.mode !== 'live') return Math.max(asset.programme.start, time || 0);
    return this.behindLive && time ? time : this.services.clock.now();
  }
}
