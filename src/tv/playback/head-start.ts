import type { Authorisation } from '../backend/authoriser';
import type { Clock } from '../runtime/clock';
import { Cmcd } from './cmcd';
import type { TrackWish } from './controls';
import { dashOpening } from './dash-opening';
import { Download, type Loaded } from './download';
import { hlsOpening } from './hls-opening';
import type { ManifestReader, Opening } from './opening';
import type { Timeline } from './timeline';
import { Transfer } from './transfer';

/** An opening serves for its segment's length, and for this share more while the next one loads. */
const GRACE = 0.75;

/** A manifest, an initialisation segment, or a segment of either picture or sound. */
type FileKind = 'm' | 'i' | 'segment';

/** What a head start shares with the deck that it is for. */
export interface DeckHabits {
  readonly timeline: Timeline;
  readonly cmcd: boolean;
  readonly audioWish: TrackWish | null;
}

export interface HeadStartOptions {
  habits?: DeckHabits;
  /** An earlier one under the same authorisation. What still holds is taken from it. */
  previous?: HeadStart | null;
  /** False stops short of the segments, at the files that do not go out of date. */
  segments?: boolean;
  /** It gives up rather than hold more. */
  maxBytes?: number;
}

/**
 * The files of a live stream's first frame, in memory. An engine would ask for them one after another;
 * here they are fetched side by side, and perhaps before the viewer asks.
 */
export class HeadStart {
  /** Settles once the manifests are read and the rest is on its way. Null leaves the start to the engine. */
  readonly opening: Promise<Opening | null>;
  /** The playback that is started from it goes on with the same session. */
  readonly cmcd: Cmcd | null;
  maxBytes: number;
  private readonly habits?: DeckHabits;
  private readonly files = new Map<string, Download>();
  private readonly startedAt: number;
  private readonly withSegments: boolean;
  private previous: HeadStart | null;
  private freshUntil = Infinity;
  private stopped = false;

  constructor(
    readonly authorisation: Authorisation,
    private readonly clock: Clock,
    { habits, previous = null, segments = true, maxBytes = Infinity }: HeadStartOptions = {},
  ) {
    this.habits = habits;
    this.cmcd = previous?.cmcd ?? (habits?.cmcd ? new Cmcd(authorisation.format, true) : null);
    this.previous = previous;
    this.withSegments = segments;
    this.maxBytes = maxBytes;
    this.startedAt = clock.monotonic();
    this.opening = this.open().catch(() => null);
  }

  /** Whether it has, or is fetching, the segments that a start now would need. */
  get fresh(): boolean {
    return this.withSegments && !this.stopped && this.clock.monotonic() < this.freshUntil;
  }

  /** Resolves when nothing is on its way any more: with the opening if all of it came, else with null. */
  async complete(): Promise<Opening | null> {
    const opening = await this.opening;
    return Promise.all(this.downloads().map(({ done }) => done)).then(
      () => (this.stopped ? null : opening),
      () => null,
    );
  }

  /** Hands a file over, once: a second request for a playlist wants a newer one. */
  take(url: string): Download | undefined {
    const file = this.files.get(url);
    this.files.delete(url);
    return file;
  }

  stop(): void {
    this.stopped = true;
    this.downloads().forEach((file) => file.abort());
    this.files.clear();
  }

  private async open(): Promise<Opening | null> {
    const { url, format } = this.authorisation;
    const wish = this.habits?.audioWish ?? null;
    const opening = await (format === 'dash'
      ? dashOpening(url, this.readManifest, this.clock, wish)
      : hlsOpening(url, this.readManifest, wish));
    opening?.headers.concat(this.withSegments ? opening.segments : []).forEach((url) => {
      this.add(url, opening.headers.includes(url) ? 'i' : 'segment', this.previous?.files.get(url));
    });
    this.freshUntil = this.startedAt + (opening?.periodMs ?? 0) * (1 + GRACE);
    this.previous = null;
    return opening;
  }

  private readonly readManifest: ManifestReader = async (url, isCurrent) => {
    const old = this.previous?.files.get(url);
    const holds = old && isCurrent((await old.done).data as string, this.clock.monotonic() - old.startedAt);
    return this.add(url, 'm', holds ? old : undefined).done as Promise<Loaded<string>>;
  };

  private add(url: string, kind: FileKind, old: Download | undefined): Download {
    if (this.stopped) throw new Error('The head start was stopped.');
    const file = old ?? this.files.get(url) ?? this.download(url, kind);
    this.files.set(url, file);
    return file;
  }

  /** A file is kept under its plain address, which is what an engine asks for. */
  private download(url: string, kind: FileKind): Download {
    const timeline = this.habits?.timeline;
    const transfer = timeline?.enabled
      ? new Transfer(timeline, kind === 'm' ? 'MANIFEST_DL' : 'SEGMENT_DL', url, {
          stream: this.authorisation.url,
        })
      : undefined;
    const address = this.cmcd?.address(url, { object: kind === 'segment' ? undefined : kind }) ?? url;
    return new Download(address, kind === 'm' ? 'text' : 'arraybuffer', this.clock, this.checkSize, transfer);
  }

  private readonly checkSize = (): void => {
    if (this.downloads().reduce((sum, { bytes }) => sum + bytes, 0) > this.maxBytes) this.stop();
  };

  private downloads(): Download[] {
    return Array.from(this.files.values());
  }
}
