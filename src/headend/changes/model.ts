import type { ChangeAction, ChangeType } from '../../wire/changes';
import type { Schema } from '../db/schema';

/** A programme's id and period, then the period that it had before a reschedule. Anything else has only its id. */
export type Entry = [id: string, start?: number, stop?: number, oldStart?: number, oldStop?: number];

/** What one transaction did in one way to one channel's programmes, or to one channel or title. */
export interface Batch {
  type: ChangeType;
  action: ChangeAction;
  /** The channel's id, or the title's. */
  subject: string;
  entries: Entry[];
  /** The span of the programmes' old and new periods. */
  start: number | null;
  stop: number | null;
}

export type Showing = Pick<Schema['programmes'], 'id' | 'channel_id' | 'start' | 'stop'>;

/** Gathers the changes of one transaction, for `logChanges`. */
export class ChangeSet {
  private readonly bySubject = new Map<string, Batch>();

  get batches(): Batch[] {
    return [...this.bySubject.values()];
  }

  note(type: Exclude<ChangeType, 'programme'>, action: ChangeAction, id: string): void {
    this.batchOf(type, action, id).entries.push([id]);
  }

  /** `old` is how it was stored before, if it was. */
  putProgramme(now: Showing, old?: Showing): void {
    if (!old) this.addProgramme('create', now);
    else if (old.start === now.start && old.stop === now.stop) this.addProgramme('update', now);
    else this.addProgramme('reschedule', now, old);
  }

  deleteProgramme(old: Showing): void {
    this.addProgramme('delete', old);
  }

  private addProgramme(action: ChangeAction, { id, channel_id, start, stop }: Showing, old?: Showing): void {
    const batch = this.batchOf('programme', action, channel_id);
    batch.entries.push(old ? [id, start, stop, old.start, old.stop] : [id, start, stop]);
    batch.start = Math.min(batch.start ?? start, start, old?.start ?? start);
    batch.stop = Math.max(batch.stop ?? stop, stop, old?.stop ?? stop);
  }

  private batchOf(type: ChangeType, action: ChangeAction, subject: string): Batch {
    const key = `${type} ${action} ${subject}`;
    let batch = this.bySubject.get(key);
    if (!batch)
      this.bySubject.set(key, (batch = { type, action, subject, entries: [], start: null, stop: null }));
    return batch;
  }
}
