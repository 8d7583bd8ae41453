/** OpenTV's User Activity Vault: the active profile's bookmarks and lists. */
import { Fault } from '../../core/faults';
import { SECOND } from '../../core/time';
import type { VaultMetadata, WireBookmark, WireFavourite, WireFavouritesList } from '../../wire/vault';
import type { Method } from '../runtime/http';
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
    const base = await this.base();
    const id = await this.findList(base, list);
    const body = id && (await this.send('GET', `${listPath(base, id)}?${ALL}`));
    return readAll(record<object, 'favourites'>(body).favourites, readItem);
  }

  /** Adds it, or replaces it in its place. A list with no room left rejects with `list-full`. */
  async putItem(list: ListName, { id, type, name, metadata }: ListItem): Promise<void> {
    const base = await this.base();
    const listId = (await this.findList(base, list)) || (await this.makeList(base, list));
    const item = { favouriteListId: listId, contentId: id, contentType: type, name, metadata };
    await this.send('PUT', itemPath(base, listId, id), item);
  }

  async deleteItem(list: ListName, id: string): Promise<void> {
    const base = await this.base();
    const listId = await this.findList(base, list);
    if (listId) await this.send('DELETE', itemPath(base, listId, id));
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

  /** What is not there reads as nothing, and counts as deleted. */
  private async send(method: Method, path: string, body?: object): Promise<unknown> {
    const answer = await this.session.send(method, path, body);
    if (succeeded(answer)) return answer.body;
    // A list may have been deleted from elsewhere.
    this.listIds.clear();
    if (answer.status === 404 && !body) return undefined;
    throw record<object, 'code'>(answer.body).code === 'list-full'
      ? new Fault('list-full')
      : badAnswer(answer);
  }
}

function listPath(base: string, listId: string): string {
  return `${base}/favouriteslists/${encodeURIComponent(listId)}`;
}

function itemPath(base: string, listId: string, id: string): string {
  return `${listPath(base, listId)}/content/${encodeURIComponent(id)}`;
}
