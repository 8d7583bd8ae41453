import type { Tile } from '../../core/pages';
import { DAY, SECOND } from '../../core/time';
import { fetchAdvert } from '../backend/ad-server';
import type { Http } from '../runtime/http';
import type { Runtime } from '../runtime/runtime';
import { Resource } from './resource';

const MOST_KEPT = 20;
/** A resource adds this to each wait. */
const SLACK_MS = SECOND;

/** What each ad banner shows now. Its server is asked only while the banner is on screen. */
export class Adverts {
  private readonly banners = new Map<string, Resource<Tile>>();

  constructor(
    private readonly runtime: Runtime,
    private readonly http: Http,
  ) {}

  /** Any other tile is itself, and so is a banner whose server has not answered. */
  current(tile: Tile, onScreen = false): Tile {
    const advert = tile.subject.kind === 'link' && tile.subject.advert;
    if (!advert) return tile;
    let banner = this.banners.get(tile.id);
    if (!banner) {
      banner = new Resource(this.runtime, async () => {
        const subject = await fetchAdvert(this.http, advert.url);
        const maxAgeMs = subject && advert.refreshMs ? advert.refreshMs - SLACK_MS : DAY;
        return { value: subject ? { ...tile, subject } : tile, maxAgeMs };
      });
      if (this.banners.size >= MOST_KEPT) this.banners.delete(this.banners.keys().next().value!);
      this.banners.set(tile.id, banner);
    }
    if (onScreen) banner.want();
    return banner.value ?? tile;
  }
}
