/** OpenTV's User Activity Vault: the active profile's bookmarks and lists. */
import { Fault } from '../../core/faults';
import { SECOND } from '../../core/time';
import type { VaultMetadata, WireBookmark, WireFavourite, WireFavouritesList } from '../../wire/vault';
import type { JsonAnswer, Method } from '../runtime/http';
import { badAnswer, succeeded } from './platform';
import { instant, readAll, record, secondsAsMs, text, texts } from './read';
import type { Session } from './session';

const IN_PROGRESS = 'In Progress';
/** All that the head-end keeps of one profile's bookmarks, or of one list. */
const ALL = 'limit=500';

export interface Bookmark {
  contentId: string;
  positionMs: number;
  /** 0 where it is not known. */
  durationMs: number;
  /** It was watched to its end. */
  finished: boolean;
  /** '' unless it is an episode. */
  seriesId: string;
  /** Epoch milliseconds. */
  updatedAt: number;
}

export type ListName = 'channels' | 'choices' | 'my-list' | 'reminders';

export interface ListItem {
  id: string;
  /** Any word of the app's, such as `series`. */
  type?: string;
  name?: string;
  /** Up to 2,000 characters of JSON. Nothing vouches for what comes back. */
  metadata?: VaultMetadata;
}

function readBookmark(value: unknown): Bookmark | null {
  const wire = record<WireBookmark>(value);
  const metadata = record<VaultMetadata>(wire.metadata);
  const contentId = text(wire.contentId);
  if (!contentId) return null;
  return {
    contentId,
    positionMs: secondsAsMs(wire.position) ?? 0,
    durationMs: secondsAsMs(metadata.contentDuration) ?? 0,
    finished: !texts(wire.tags).includes(IN_PROGRESS),
    seriesId: text(metadata.seriesId),
    updatedAt: instant(wire.modifiedDate) || 0,
  };
}

function readItem(value: unknown): ListItem | null {
  const { contentId, contentType, name, metadata } = record<WireFavourite>(value);
  const id = text(contentId);
  return id ? { id, type: text(contentType), name: text(name), metadata: record(metadata) } : null;
}

/** Each call is for whoever is signed on when it is made, and rejects with a `Fault`. */
export class Vault {
  /** By profile and name. */
  private readonly listIds = new Map<string, string>();

  constructor(private readonly session: Pick<Session, 'ids' | 'token' | 'send'>) {}

  /** The latest first. The heartbeat keeps them while a title plays. */
  async bookmarks(): Promise<Bookmark[]> {
    const body = await this.send('GET', `${await this.base()}/bookmarks?sort=modifiedDateDesc&${ALL}`);
    return readAll(record<object, 'bookmarks'>(body).bookmarks, readBookmark);
  }

  async bookmark(contentId: string): Promise<Bookmark | null> {
    return readBookmark(await this.send('GET', await this.bookmarkPath(contentId)));
  }

  async putBookmark(bookmark: Omit<Bookmark, 'updatedAt'>): Promise<void> {
    const { contentId, positionMs, durationMs, finished, seriesId } = bookmark;
    await this.send('PUT', await this.bookmarkPath(contentId), {
      account: this.session.ids.account,
      userId: this.session.ids.user,
      contentId,
      contentType: 'vod-ed',
      position: positionMs / SECOND,
      tags: finished ? [] : [IN_PROGRESS],
      metadata: { contentDuration: durationMs / SECOND, seriesId: seriesId || undefined },
    });
  }

  async deleteBookmark(contentId: string): Promise<void> {
    await this.send('DELETE', await this.bookmarkPath(contentId));
  }

  /** Empties the profile's history. */
  async deleteBookmarks(): Promise<void> {
    await this.send('DELETE', `${await this.base()}/bookmarks`);
  }

  /** In the order in which they were added. */
  async items(list: ListName): Promise<ListItem[]> {
    const body = await this.sendToList('GET', list, `?${ALL}`);
    return readAll(record<object, 'favourites'>(body).favourites, readItem);
  }

  /** Adds it, or replaces it in its place. A list with no room left rejects with `list-full`. */
  async putItem(list: ListName, { id, type, name, metadata }: ListItem): Promise<void> {
    await this.sendToList('PUT', list, itemPath(id), { contentId: id, contentType: type, name, metadata });
  }

  async deleteItem(list: ListName, id: string): Promise<void> {
    await this.sendToList('DELETE', list, itemPath(id));
  }

  /** Only an item makes a missing list. One that is remembered may have been deleted elsewhere, and made again. */
  private async sendToList(method: Method, list: ListName, rest: string, item?: object): Promise<unknown> {
    const base = await this.base();
    const isRemembered = this.listIds.has(base + list);
    const id = (await this.findList(base, list)) || (item && (await this.makeList(base, list)));
    if (!id && !item) return undefined;
    const path = `${base}/favouriteslists/${encodeURIComponent(id ?? '')}${rest}`;
    const answer = await this.session.send(method, path, item && { favouriteListId: id, ...item });
    if (answer.status !== 404 || !isRemembered) return bodyOf(answer, !item);
    this.listIds.delete(base + list);
    return this.sendToList(method, list, rest, item);
  }

  private async findList(base: string, name: ListName): Promise<string> {
    if (!this.listIds.has(base + name)) {
      const body = await this.send('GET', `${base}/favouriteslists`);
      const lists = readAll(
        record<object, 'favouritesLists'>(body).favouritesLists,
        record<WireFavouritesList>,
      );
      for (const list of lists) this.listIds.set(base + text(list.name), text(list.id));
    }
    return this.listIds.get(base + name) ?? '';
  }

  private async makeList(base: string, name: ListName): Promise<string> {
    const body = await this.send('POST', `${base}/favouriteslists`, {
      account: this.session.ids.account,
      name,
    });
    return text(record<WireFavouritesList>(body).id);
  }

  /** Tenfoot's head-end keeps a guest's for as long as it knows the guest's device, which is one sign-on. */
  private async base(): Promise<string> {
    await this.session.token();
    const { account, user } = this.session.ids;
    const profile = user ? `/user/${encodeURIComponent(user)}` : '';
    return `/useractivityvault/v1/clientdata/account/${encodeURIComponent(account || 'guest')}${profile}`;
  }

  private async bookmarkPath(contentId: string): Promise<string> {
    return `${await this.base()}/bookmarks/${encodeURIComponent(contentId)}`;
  }

  private async send(method: Method, path: string, body?: object): Promise<unknown> {
    return bodyOf(await this.session.send(method, path, body), !body);
  }
}

/** @param mayBeMissing what is not there reads as nothing, and counts as deleted */
function bodyOf(answer: JsonAnswer, mayBeMissing: boolean): unknown {
  if (succeeded(answer)) return answer.body;
  if (answer.status === 404 && mayBeMissing) return undefined;
  throw record<object, 'code'>(answer.body).code === 'list-full' ? new Fault('list-full') : badAnswer(answer);
}

function itemPath(id: string): string {
  return `/content/${encodeURIComponent(id)}`;
}
