import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Db } from './open';

const required = (column: Column): Column => column.notNull();
const ofAccount = (column: Column): Column => column.references('accounts.uid').onDelete('cascade');

export async function sessions(db: Db): Promise<void> {
  const steps = [
    db.schema
      .createTable('sessions')
      .addColumn('id', 'text', (column) => column.primaryKey())
      .addColumn('kind', 'text', required)
      .addColumn('stream_id', 'text', required)
      .addColumn('household', 'text', required)
      .addColumn('account_uid', 'integer', ofAccount)
      .addColumn('device_id', 'text', required)
      .addColumn('target_type', 'text')
      .addColumn('target_id', 'text')
      .addColumn('title', 'text', required)
      .addColumn('state', 'text', required)
      .addColumn('started_at', 'bigint', required)
      .addColumn('expires_at', 'bigint', required)
      .addColumn('life_ms', 'integer', required)
      .addColumn('serial', 'integer', required)
      .addColumn('counted', 'integer', required)
      .addColumn('yields', 'integer', required)
      .addColumn('check_at', 'bigint', required)
      .addColumn('barred_until', 'bigint', required),
    // No index holds `expires_at`, so a keep-alive changes one row and nothing else.
    db.schema.createIndex('sessions_by_household').on('sessions').columns(['household', 'state']),
    db.schema.createIndex('sessions_by_stream').on('sessions').column('stream_id'),
    db.schema
      .createTable('watch_counts')
      .addColumn('target_type', 'text', required)
      .addColumn('target_id', 'text', required)
      .addColumn('plays', 'bigint', required)
      .addPrimaryKeyConstraint('watch_counts_key', ['target_type', 'target_id']),
  ];
  for (const step of steps) await step.execute();
}
