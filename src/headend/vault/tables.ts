/** Each profile's bookmarks and lists. Times are epoch milliseconds. */
import type { ColumnDefinitionBuilder as Column, CreateTableBuilder } from 'kysely';
import type { Db } from '../db/open';
import type { Viewer } from '../server/api';

/** Whose a row is. `keeper` is from `keeperOf`; the user's uid, null for a guest, takes the row along when it goes. */
interface Kept {
  keeper: string;
  user_uid: number | null;
}

interface Dated {
  created_at: number;
  updated_at: number;
  /** JSON: what the client gave, and nothing here reads. */
  details: string;
}

export interface VaultTables {
  bookmarks: Kept &
    Dated & {
      content_id: string;
      content_type: string;
      series_id: string | null;
      offset_ms: number;
      duration_ms: number;
      /** 1 once it has been watched to the end. */
      finished: number;
      device_id: string;
      expires_at: number;
    };
  favourites_lists: Kept & Dated & { id: string; name: string };
  /** `position` rises in the order in which they were added. */
  favourites: Dated & { list_id: string; content_id: string; content_type: string | null; position: number };
}

export type Keeper = Pick<Viewer, 'userUid' | 'deviceId'>;

/** A guest has only its device. */
export function keeperOf({ userUid, deviceId }: Keeper): Kept {
  return { keeper: userUid ? `user-${userUid}` : deviceId, user_uid: userUid ?? null };
}

export async function vault(db: Db): Promise<void> {
  const required = (column: Column): Column => column.notNull();
  const dated = (table: string): CreateTableBuilder<string, string> =>
    db.schema
      .createTable(table)
      .addColumn('created_at', 'bigint', required)
      .addColumn('updated_at', 'bigint', required)
      .addColumn('details', 'text', required);
  const kept: typeof dated = (table) =>
    dated(table)
      .addColumn('keeper', 'text', required)
      .addColumn('user_uid', 'integer', (column) => column.references('users.uid').onDelete('cascade'));
  const steps = [
    kept('bookmarks')
      .addColumn('content_id', 'text', required)
      .addColumn('content_type', 'text', required)
      .addColumn('series_id', 'text')
      .addColumn('offset_ms', 'bigint', required)
      .addColumn('duration_ms', 'bigint', required)
      .addColumn('finished', 'integer', required)
      .addColumn('device_id', 'text', required)
      .addColumn('expires_at', 'bigint', required)
      .addPrimaryKeyConstraint('bookmarks_key', ['keeper', 'content_id']),
    db.schema.createIndex('bookmarks_by_user').on('bookmarks').column('user_uid'),
    kept('favourites_lists')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('name', 'text', required),
    db.schema.createIndex('lists_by_keeper').on('favourites_lists').columns(['keeper', 'name']),
    dated('favourites')
      .addColumn('list_id', 'text', (column) =>
        column.notNull().references('favourites_lists.id').onDelete('cascade'),
      )
      .addColumn('content_id', 'text', required)
      .addColumn('content_type', 'text')
      .addColumn('position', 'integer', required)
      .addPrimaryKeyConstraint('favourites_key', ['list_id', 'content_id']),
  ];
  for (const step of steps) await step.execute();
}
