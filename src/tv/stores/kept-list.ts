import { backoffMs } from '../../core/backoff';
import { toFault } from '../../core/faults';
import { SECOND } from '../../core/time';
import { readAll, record, text, texts } from '../backend/read';
import type { ListItem, ListName, Vault } from '../backend/vault';
import type { Runtime } from '../runtime/runtime';
import type { Job } from '../runtime/scheduler';
import type { Storage } from '../runtime/storage';

/** Changes that are made together go together, and the first screen's calls go first. */
const SEND_AFTER_MS = SECOND;
/** After these it waits for the next change or the next token. */
const MOST_RETRIES = 6;

interface Copy {
  profileId: string;
  items: readonly ListItem[];
  /** The ids that were put or removed here, and that the vault has not confirmed. */
  unsent: readonly string[];
  loaded: Promise<void>;
}

export interface KeptListParts {
  runtime: Runtime;
  storage: Pick<Storage, 'read' | 'write'>;
  vault: Pick<Vault, 'items' | 'putItem' | 'deleteItem'>;
}

function readItem(value: unknown): ListItem | null {
  const { id, name, metadata } = record<ListItem>(value);
  return text(id) ? { id: text(id), name: text(name) || undefined, metadata: record(metadata) } : null;
}

/** An older list, with the changes that it has not heard of. */
function overlaid(older: readonly ListItem[], { items, unsent }: Copy): ListItem[] {
  return older.filter(({ id }) => !unsent.includes(id)).concat(items.filter(({ id }) => unsent.includes(id)));
}

/**
 * One of the active profile's lists. The box's copy answers at once, and the vault's carries it to other boxes.
 * Changes are sent item by item, so two boxes never undo each other's. A guest's stays on the box.
 */
export class KeptList {
  /** The items have been replaced, by another profile's or by what was stored. */
  onReplaced: () => void = () => undefined;
  private copy: Copy;
  /** Changes have reached the vault. */
  onSaved: () => void = () => undefined;
  private sending: Promise<void> = Promise.resolve();
  private failures = 0;
  private readonly job: Job;

  constructor(
    private readonly parts: KeptListParts,
    private readonly name: ListName,
  ) {
    this.job = parts.runtime.scheduler.job(() => void this.sync());
    this.copy = this.load('');
  }

  get items(): readonly ListItem[] {
    return this.copy.items;
  }

  /** The box's copy has been read. */
  get loaded(): Promise<void> {
    return this.copy.loaded;
  }

  /** @param profileId '' for a guest */
  open(profileId: string): void {
    if (profileId === this.copy.profileId) return;
    this.copy = this.load(profileId);
    this.onReplaced();
  }

  put(item: ListItem, sendAfterMs = SEND_AFTER_MS): void {
    this.change(item.id, [item], sendAfterMs);
  }

  remove(id: string): void {
    this.change(id, [], SEND_AFTER_MS);
  }

  /** Looks for what other boxes have changed. */
  refresh(withinMs = SEND_AFTER_MS): void {
    this.failures = 0;
    if (this.copy.profileId) this.job.within(withinMs);
  }

  /** Sends what is unsent, now. It never rejects. */
  flush(): Promise<void> {
    return this.copy.unsent.length > 0 ? this.sync() : Promise.resolve();
  }

  private load(profileId: string): Copy {
    const loaded = this.parts.storage.read(`list ${this.name} ${profileId}`).then((stored) => {
      const { items, unsent } = record<Copy>(stored);
      copy.items = overlaid(readAll(items, readItem), copy);
      copy.unsent = copy.unsent.concat(texts(unsent).filter((id) => !copy.unsent.includes(id)));
      this.replaced(copy);
    });
    const copy: Copy = { profileId, items: [], unsent: [], loaded };
    return copy;
  }

  private change(id: string, now: ListItem[], sendAfterMs: number): void {
    const { copy } = this;
    copy.items = copy.items.filter((item) => item.id !== id).concat(now);
    copy.unsent = copy.unsent.filter((each) => each !== id).concat(id);
    this.store(copy);
    this.refresh(sendAfterMs);
  }

  private store(copy: Copy): void {
    const { profileId } = copy;
    void copy.loaded.then(() =>
      this.parts.storage.write(`list ${this.name} ${profileId}`, {
        items: copy.items,
        unsent: profileId ? copy.unsent : [],
      }),
    );
  }

  private replaced(copy: Copy): void {
    if (copy !== this.copy) return;
    this.onReplaced();
    this.parts.runtime.changes.announce();
  }

  private sync(): Promise<void> {
    const { copy } = this;
    this.job.cancel();
    return (this.sending = this.sending
      .then(() => this.exchange(copy))
      .catch(() => void (++this.failures <= MOST_RETRIES && this.job.within(backoffMs(this.failures)))));
  }

  /** The vault answers for whoever is signed on, so it stops as soon as that is someone else. */
  private async exchange(copy: Copy): Promise<void> {
    const { vault } = this.parts;
    const find = (id: string): ListItem | undefined => copy.items.find((item) => item.id === id);
    await copy.loaded;
    if (!copy.profileId) return;
    const sending = copy.unsent.length > 0;
    for (const id of copy.unsent) {
      if (copy !== this.copy) return;
      const item = find(id);
      try {
        await (item ? vault.putItem(this.name, item) : vault.deleteItem(this.name, id));
      } catch (error) {
        // What the vault has no room for stays on this box, and holds up nothing else.
        if (toFault(error).kind === 'list-full') continue;
        throw error;
      }
      if (copy === this.copy && find(id) === item) copy.unsent = copy.unsent.filter((each) => each !== id);
      this.store(copy);
    }
    if (sending) this.onSaved();
    const items = overlaid(readAll(await vault.items(this.name), readItem), copy);
    if (copy !== this.copy || JSON.stringify(items) === JSON.stringify(copy.items)) return;
    copy.items = items;
    this.store(copy);
    this.replaced(copy);
  }
}
