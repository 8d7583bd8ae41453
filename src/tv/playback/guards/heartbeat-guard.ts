import { backoffMs } from '../../../core/backoff';
import type { Fault } from '../../../core/faults';
import type { Asset } from '../../../core/playback';
import type { Authorisation } from '../../backend/authoriser';
import { HeartbeatCalls, readNews, readRefusal, type News } from '../../backend/heartbeat';
import type { Line, Lines } from '../../runtime/lines';
import type { Runtime } from '../../runtime/runtime';
import type { Job } from '../../runtime/scheduler';
import type { Settings } from '../../runtime/settings';
import type { GuardListener, GuardState, StreamGuard } from './guard';
import { BEAT_SLACK_MS } from './keep-alive';
import { Releases } from './releases';

interface Playback {
  asset: Asset;
  listener: GuardListener;
  line: Line;
  /** Null while it is not known, or where the playback needs no heartbeat. */
  calls: HeartbeatCalls | null;
  /** Settles `open`. Null once it has. */
  opened: ((fault?: unknown) => void) | null;
  /** The calls of the beat that is under way, and which of their addresses it has reached. */
  sent: HeartbeatCalls | null;
  leg: number;
  /** A beat has gone out, so the platform may hold a place. */
  claimed: boolean;
  failures: number;
  /** The position for its bookmark, as last read. */
  offsetMs: number;
}

/** Tells the platform that a playback goes on, and the playback what has changed. */
export class HeartbeatGuard implements StreamGuard {
  readonly name = 'heartbeat';
  private playback: Playback | null = null;
  private leaving = false;
  private readonly job: Job;
  private readonly releases: Releases;

  constructor(
    runtime: Runtime,
    private readonly settings: Settings,
    private readonly lines: Lines,
    private readonly secondary: boolean,
  ) {
    this.job = runtime.scheduler.job(() => this.beat(this.playback!), BEAT_SLACK_MS);
    this.releases = new Releases(runtime, lines);
  }

  get state(): GuardState {
    const { playback } = this;
    if (playback?.opened) return 'opening';
    if (playback?.calls) return playback.failures > 0 ? 'reopening' : 'open';
    return this.releases.owing ? 'closing' : 'closed';
  }

  open(asset: Asset, authorisation: Promise<Authorisation>, listener: GuardListener): Promise<void> {
    this.close();
    this.leaving = false;
    return new Promise((resolve, reject) => {
      const playback: Playback = {
        asset,
        listener,
        line: this.lines.open((status, body) => this.hear(playback, status, body)),
        calls: null,
        opened: (fault) => {
          playback.opened = null;
          if (fault) reject(fault);
          else resolve();
        },
        sent: null,
        leg: 0,
        claimed: false,
        failures: 0,
        offsetMs: 0,
      };
      this.playback = playback;
      authorisation
        .then(async (authorised) => {
          if (authorised.heartbeat && playback === this.playback) await this.releases.settle();
          // A renewal may have overtaken it.
          if (playback === this.playback && !playback.calls) this.renew(authorised);
        })
        .catch((error) => playback === this.playback && this.refuse(playback, error));
    });
  }

  renew({ heartbeat: grant }: Authorisation): void {
    const { playback } = this;
    if (!playback) return;
    const earlier = playback.calls;
    if (!grant) {
      this.job.cancel();
      this.release(playback);
      playback.calls = null;
      playback.claimed = false;
      playback.opened?.();
      return;
    }
    const calls = (playback.calls = new HeartbeatCalls(this.settings, grant, this.secondary));
    if (calls.periodMs === earlier?.periodMs) return;
    // At once, since the platform reckons a place's life from the period of the last beat.
    this.job.every(calls.periodMs);
    this.beat(playback);
  }

  close(leaving = false): void {
    const { playback } = this;
    this.leaving ||= leaving;
    this.playback = null;
    this.job.cancel();
    if (playback) {
      this.readPosition(playback);
      this.release(playback);
      playback.opened?.();
    }
    if (leaving) this.releases.sendAll(true);
  }

  licenceToken(): string {
    return '';
  }

  private release({ calls, claimed, offsetMs, asset }: Playback): void {
    if (!calls || !claimed) return;
    const title = offsetMs > 0 ? asset.content.id : '';
    for (const release of calls.releases(offsetMs)) this.releases.add(release, this.leaving, title);
  }

  private refuse(playback: Playback, fault: Fault): void {
    const starting = playback.opened !== null;
    playback.opened?.(fault);
    this.close();
    if (!starting) playback.listener.refused(fault);
  }

  /** Before the start, the position is still that of whatever played last. */
  private readPosition(playback: Playback): void {
    if (playback.opened || playback.asset.mode !== 'vod' || !this.settings.heartbeat.recordBookmark) return;
    playback.offsetMs = Math.floor(playback.listener.positionMs()) || playback.offsetMs;
  }

  private beat(playback: Playback): void {
    if (playback.sent) return;
    this.readPosition(playback);
    this.send(playback, 0);
  }

  private send(playback: Playback, leg: number): void {
    playback.sent = playback.calls;
    playback.leg = leg;
    playback.claimed = true;
    playback.line.send(playback.calls!.beat(leg, playback.offsetMs));
  }

  private hear(playback: Playback, status: number, body: string): void {
    const { sent, calls } = playback;
    playback.sent = null;
    const accepted = status >= 200 && status < 300;
    if (playback !== this.playback) {
      // The beat may have arrived after its own tear-down, and taken the place again.
      if (accepted && this.playback?.calls?.grant !== calls?.grant) this.release(playback);
      return;
    }
    if (!calls) return;
    // What is said of a token that has been replaced may not hold for the new one.
    if (sent !== calls && body !== '') return this.send(playback, 0);

    const news = accepted && body !== '' ? readNews(body) : undefined;
    if (!accepted || news === null) {
      const refusal = readRefusal(status, body);
      return refusal ? this.refuse(playback, refusal) : this.failed(playback);
    }
    if (news) this.pass(playback, news);
    if (playback !== this.playback || !playback.calls) return;
    if (playback.leg + 1 < calls.urls.length) this.send(playback, playback.leg + 1);
    else this.succeeded(playback);
  }

  private pass(playback: Playback, { token, blackout, times, outdated }: News): void {
    // In the authorisation itself, from which the playback's renewal takes it.
    if (token) playback.calls!.grant.token = token;
    if (outdated) playback.listener.outdated();
    if (times) playback.listener.moved(times.start, times.end);
    if (blackout !== undefined && playback === this.playback) playback.listener.blackout(blackout);
  }

  private succeeded(playback: Playback): void {
    const wasLost = this.isLost(playback);
    playback.failures = 0;
    if (playback.offsetMs > 0 && this.releases.owing) this.releases.forgetBookmark(playback.asset.content.id);
    playback.opened?.();
    if (wasLost) playback.listener.regained();
  }

  private failed(playback: Playback): void {
    const wasLost = this.isLost(playback);
    playback.failures++;
    playback.opened?.();
    if (!this.isLost(playback)) return;
    // The picture waits for a beat to get through, so the next is not left for a whole period.
    this.job.within(backoffMs(playback.failures - this.settings.heartbeat.maxAllowedFailures));
    if (!wasLost) playback.listener.lost();
  }

  private isLost({ asset, failures }: Playback): boolean {
    return failures > Math.max(0, this.settings.heartbeat.maxAllowedFailures) && asset.mode !== 'vod';
  }
}
