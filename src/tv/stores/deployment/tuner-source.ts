import type { Channel, Programme } from '../../../core/content';
import { Fault } from '../../../core/faults';
import { readHomeChannel, type HomeChannel } from '../../backend/gateway';
import { numeric, readAll, record, text } from '../../backend/read';
import type { Fresh } from '../../backend/session';
import type { Triplet, Tuner, TunerChange, TunerEvent, TunerService } from '../../device/tuner';
import { MAX_BLOCKS } from '../guide';
import { Feed, madeOf, type Reading } from './feed';
import { HomeSource, type HomeParts } from './home-source';
import { joinTuner, type Joined } from './match-channels';
import { isBroadcastOnly, joinEvents, MAX_SHIFT_MS } from './match-events';
import { locatorOf } from './triplets';

interface WindowFeeds {
  aired: Feed<TunerEvent>;
  served: Feed<Programme>;
}

/** Nothing vouches for a broadcast's tables, so they are read as a server's answers are. */
function readService(value: unknown): HomeChannel | null {
  const { lcn, name, radio, stream } = record<TunerService>(value);
  const channel = readHomeChannel({ triplet: value, number: lcn, name, radio, stream });
  return channel?.triplet ? channel : null;
}

function readEvent(value: unknown): TunerEvent | null {
  const event = record<TunerEvent>(value);
  const [eventId, start, durationMs = 0] = [event.eventId, event.start, event.durationMs].map((each) =>
    numeric(each),
  );
  if (eventId === undefined || start === undefined || durationMs <= 0) return null;
  return { eventId, start, durationMs, title: text(event.title), shortText: text(event.shortText) };
}

/** The tuner's list and near guide, extended and enriched from the server. */
export class TunerSource extends HomeSource {
  /** The least recently asked for comes first. */
  private readonly windows = new Map<string, WindowFeeds>();
  private firstList: Promise<Fresh<Channel[]>> | undefined;

  constructor(
    parts: HomeParts,
    private readonly tuner: Tuner,
  ) {
    super(parts, 'deployment.tuner');
    try {
      tuner.onChange((change) => this.follow(change));
    } catch {
      // Its changes are then seen as each list falls due.
    }
  }

  override async channels(version?: string): Promise<Fresh<Channel[]>> {
    const first = !this.firstList;
    const before = this.joined;
    const asked = super.channels(version);
    this.firstList ??= asked;
    const fresh = await asked;
    if (first) return fresh;
    // A guide that was joined to another service's events, or to none, is wrong now.
    const serviceOf = (id: string, joined?: Joined): string =>
      JSON.stringify(joined?.entries.get(id)?.triplet);
    for (const { id } of fresh.value) {
      if (serviceOf(id, before) !== serviceOf(id, this.joined)) this.follower?.programmesChanged(id);
    }
    return fresh;
  }

  async window(channelId: string, from: number, to: number, version?: string): Promise<Fresh<Programme[]>> {
    // A warm start asks for the guide before the list has come.
    await (this.firstList ?? this.channels()).catch(() => undefined);
    const service = this.joined?.entries.get(channelId)?.triplet;
    if (!service) return this.serverWindow(channelId, from, to, version);

    // An event that has moved over the window's edge must still meet its twin.
    const [early, late] = [from - MAX_SHIFT_MS, to + MAX_SHIFT_MS];
    const feeds = this.feedsOf(channelId, from, to);
    const [aired, served] = await Promise.all([
      feeds.aired.read(() => this.fetchEvents(service, early, late)),
      this.isOwn(channelId)
        ? null
        : feeds.served.read(() => this.serverWindow(channelId, early, late, version)),
    ]);
    if (!served && !aired.value) throw new Fault('bad-answer');
    const events = aired.value ?? [];
    const programmes = served && (served.value ?? (events.length > 0 ? [] : (await served.answer).value));
    const value = joinEvents(channelId, events, programmes ?? []).filter(
      ({ start, end }) => end > from && start < to,
    );
    return madeOf(value, aired, served ?? aired);
  }

  protected async fetchList(): Promise<Fresh<HomeChannel[]>> {
    return { value: readAll(await this.tuner.services(), readService), maxAgeMs: 0 };
  }

  protected async join(home: Reading<HomeChannel>, served: Reading<Channel>): Promise<Fresh<Joined>> {
    const services = home.value ?? [];
    const channels = served.value ?? (services.length > 0 ? [] : (await served.answer).value);
    return madeOf(joinTuner(services, channels, this.parts.carrierOf), home, served);
  }

  private async fetchEvents(service: Triplet, from: number, to: number): Promise<Fresh<TunerEvent[]>> {
    const events = readAll(await this.tuner.events(service, from, to), readEvent);
    return {
      value: events.filter(({ start, durationMs }) => start < to && start + durationMs > from),
      maxAgeMs: 0,
    };
  }

  private feedsOf(channelId: string, from: number, to: number): WindowFeeds {
    const key = `${from} ${to} ${channelId}`;
    const changed = (): void => this.follower?.programmesChanged(channelId, from);
    const feeds = this.windows.get(key) ?? {
      aired: new Feed(this.patience.home, changed),
      served: new Feed(this.patience.server, changed),
    };
    if (!feeds.served.last) {
      // So that an offline start does not trade the last run's descriptions and ids for the broadcast's.
      const kept = this.follower?.held(channelId, from)?.filter((programme) => !isBroadcastOnly(programme));
      if (kept?.length) feeds.served.last = kept;
    }
    this.windows.delete(key);
    this.windows.set(key, feeds);
    if (this.windows.size > MAX_BLOCKS) this.windows.delete(this.windows.keys().next().value!);
    return feeds;
  }

  private follow(change: TunerChange): void {
    if (change.of === 'services') return this.follower?.channelsChanged();
    if (!change.service) return this.follower?.programmesChanged();
    const locator = locatorOf(change.service);
    this.joined?.entries.forEach(({ triplet }, id) => {
      if (locatorOf(triplet!) === locator) this.follower?.programmesChanged(id);
    });
  }
}
