import type { Channel, Programme } from '../../../core/content';
import { Fault } from '../../../core/faults';
import { DAY } from '../../../core/time';
import { fetchGatewayChannels, type HomeChannel } from '../../backend/gateway';
import type { Fresh } from '../../backend/session';
import type { Http } from '../../runtime/http';
import { madeOf, type Reading } from './feed';
import { HomeSource, type HomeParts } from './home-source';
import { joinGateway, type Joined } from './match-channels';

/** A companion: the gateway says which channels there are, and the server all else. */
export class GatewaySource extends HomeSource {
  private address = '';

  /** @param find gives the gateway's address, or '' where there is none */
  constructor(
    parts: HomeParts,
    private readonly http: Http,
    private readonly find: () => Promise<string>,
  ) {
    super(parts, 'deployment.gateway');
  }

  window(channelId: string, from: number, to: number, version?: string): Promise<Fresh<Programme[]>> {
    if (this.isOwn(channelId)) return Promise.resolve({ value: [], maxAgeMs: DAY });
    return this.serverWindow(channelId, from, to, version);
  }

  protected async fetchList(): Promise<Fresh<HomeChannel[]>> {
    try {
      this.address ||= await this.find();
      if (this.address) return await fetchGatewayChannels(this.http, this.address);
    } catch (error) {
      // A home's addresses change, so it is looked for again.
      this.address = '';
      throw new Fault('no-gateway', '', error instanceof Fault ? error.status : undefined);
    }
    throw new Fault('no-gateway');
  }

  protected async join(home: Reading<HomeChannel>, served: Reading<Channel>): Promise<Fresh<Joined>> {
    // The server's list cannot stand in: it has other channels, under other numbers.
    const list = home.value ?? (await home.answer).value;
    return madeOf(joinGateway(list, served.value ?? [], this.parts.carrierOf), home, served);
  }
}
