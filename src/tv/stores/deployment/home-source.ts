import type { Channel, Programme } from '../../../core/content';
import { SECOND } from '../../../core/time';
import type { HomeChannel } from '../../backend/gateway';
import type { LiveSource } from '../../backend/live-source';
import { list, texts } from '../../backend/read';
import type { Fresh } from '../../backend/session';
import type { OfflineCache } from '../../runtime/offline-cache';
import type { Runtime } from '../../runtime/runtime';
import { Feed, Patience, type Reading } from './feed';
import type { Joined } from './match-channels';
import type { CarrierOf } from './triplets';

/** After these, what the other party has is shown. A tuner or gateway is near; the server's list is long. */
const HOME_PATIENCE_MS = 1.5 * SECOND;
const SERVER_PATIENCE_MS = 3 * SECOND;

const SERVED_KEY = 'deployment.served';
const SELLING_KEY = 'deployment.selling';

export interface HomeParts {
  runtime: Runtime;
  metadata: LiveSource;
  cache: OfflineCache;
  carrierOf: CarrierOf;
}

/** The stores that a source fills, for what it learns between their calls. */
export interface Follower {
  channelsChanged(): void;
  /** Of one channel, or of all; in the window that starts at `from`, or in all. */
  programmesChanged(channelId?: string, from?: number): void;
  /** What is held of a window, if only from the last run. */
  held(channelId: string, from: number): Programme[] | undefined;
}

/** What a tuner's and a gateway's deployments share: a channel list from the home, beside the server's. */
export abstract class HomeSource implements LiveSource {
  follower: Follower | undefined;
  protected joined: Joined | undefined;
  protected readonly patience: { home: Patience; server: Patience };
  private readonly home: Feed<HomeChannel>;
  private readonly served: Feed<Channel>;
  /** The channels that have shown a programme with products of its own. */
  private selling: readonly string[] = [];
  private readonly restored: Promise<void>;

  /** @param homeKey under which the home's list is kept for the next start */
  constructor(
    protected readonly parts: HomeParts,
    private readonly homeKey: string,
  ) {
    const { runtime, cache } = parts;
    const changed = (): void => this.follower?.channelsChanged();
    this.patience = {
      home: new Patience(runtime, HOME_PATIENCE_MS),
      server: new Patience(runtime, SERVER_PATIENCE_MS),
    };
    this.home = new Feed(this.patience.home, changed);
    this.served = new Feed(this.patience.server, changed);
    const restoring = Promise.all([homeKey, SERVED_KEY, SELLING_KEY].map((key) => cache.read(key))).then(
      ([home, served, selling]) => {
        if (list(home).length > 0) this.home.last ??= home as HomeChannel[];
        if (list(served).length > 0) this.served.last ??= served as Channel[];
        this.selling = this.selling.concat(texts(selling));
      },
    );
    this.restored = runtime.scheduler.atMost(HOME_PATIENCE_MS, restoring);
  }

  abstract window(channelId: string, from: number, to: number, version?: string): Promise<Fresh<Programme[]>>;
  protected abstract fetchList(): Promise<Fresh<HomeChannel[]>>;
  /** Rejects where the two give nothing to show. */
  protected abstract join(home: Reading<HomeChannel>, served: Reading<Channel>): Promise<Fresh<Joined>>;

  async channels(version?: string): Promise<Fresh<Channel[]>> {
    const [home, served] = await Promise.all([
      this.readList(this.home, this.homeKey, () => this.fetchList()),
      this.readList(this.served, SERVED_KEY, () => this.parts.metadata.channels(version)),
    ]);
    const fresh = await this.join(home, served);
    this.joined = fresh.value;
    return { ...fresh, value: fresh.value.channels };
  }

  /** Whether only the home lists this channel, so that the server has nothing to say of it. */
  isOwn(channelId: string): boolean {
    return this.joined?.own.has(channelId) === true;
  }

  /** The home's stream of one of the server's channels. None unless all that it shows is free, as far as is known. */
  freeStream({ id, products }: Channel): Channel['local'] {
    const known = this.served.last?.some((channel) => channel.id === id);
    const free = known && products.length === 0 && !this.selling.includes(id);
    return free ? this.joined?.entries.get(id)?.stream : undefined;
  }

  protected async serverWindow(...asked: Parameters<LiveSource['window']>): Promise<Fresh<Programme[]>> {
    const [channelId] = asked;
    const fresh = await this.parts.metadata.window(...asked);
    if (!this.selling.includes(channelId) && fresh.value.some(({ products }) => products.length > 0)) {
      this.selling = this.selling.concat(channelId);
      void this.parts.cache.write(SELLING_KEY, this.selling);
    }
    return fresh;
  }

  private async readList<T>(
    feed: Feed<T>,
    key: string,
    fetch: () => Promise<Fresh<T[]>>,
  ): Promise<Reading<T>> {
    const reading = await feed.read(async () => {
      const fresh = await fetch();
      // A list is fetched far more often than it changes, and writes wear a box's flash.
      if (JSON.stringify(fresh.value) !== JSON.stringify(feed.last))
        void this.parts.cache.write(key, fresh.value);
      return fresh;
    });
    if (!reading.value) await this.restored;
    return { ...reading, value: feed.last };
  }
}
