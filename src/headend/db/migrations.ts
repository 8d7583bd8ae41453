import { sql, type ColumnDefinitionBuilder as Column, type CreateTableBuilder } from 'kysely';
import { households } from '../accounts/tables';
import { commerce } from '../commerce/tables';
import { pagesAndSegments } from '../content-delivery/tables';
import { contentoTables } from '../contento/tables';
import { liveEvents } from '../events/tables';
import { vault } from '../vault/tables';
import type { Db } from './open';
import { sessions } from './sessions-migration';
import { onDemandSeries } from './titles-migration';

const required = (column: Column): Column => column.notNull();
const partOf =
  (parent: string) =>
  (column: Column): Column =>
    column.notNull().references(parent).onDelete('cascade');

const named = (db: Db, table: string): CreateTableBuilder<string, string> =>
  db.schema.createTable(table).addColumn('id', 'text', (column) => column.primaryKey());
const owned = (db: Db, table: string): CreateTableBuilder<string, string> =>
  named(db, table).addColumn('owner', 'text', required);
const numbered = (db: Db, table: string): CreateTableBuilder<string, string> =>
  db.schema.createTable(table).addColumn('uid', 'integer', (column) => column.primaryKey().autoIncrement());
const ofAccount = (db: Db, table: string): CreateTableBuilder<string, string> =>
  numbered(db, table).addColumn('account_uid', 'integer', partOf('accounts.uid'));

async function catalogue(db: Db): Promise<void> {
  const steps = [
    db.schema
      .createTable('meta')
      .addColumn('key', 'text', (column) => column.primaryKey())
      .addColumn('value', 'text', required),
    named(db, 'sources')
      .addColumn('kind', 'text', required)
      .addColumn('location', 'text', required)
      .addColumn('position', 'integer', required)
      .addColumn('state', 'text', required),
    owned(db, 'channels')
      .addColumn('number', 'integer', required)
      .addColumn('details', 'text', required)
      .addColumn('stream', 'text')
      .addColumn('provenance', 'text'),
    named(db, 'programmes')
      .addColumn('channel_id', 'text', partOf('channels.id'))
      .addColumn('start', 'bigint', required)
      .addColumn('stop', 'bigint', required)
      .addColumn('content_id', 'text', required)
      .addColumn('series_id', 'text')
      .addColumn('details', 'text', required),
    db.schema.createIndex('programmes_by_channel').on('programmes').columns(['channel_id', 'start', 'stop']),
    db.schema.createIndex('programmes_by_start').on('programmes').columns(['start', 'stop']),
    // The few that are over six hours long. See `metadata/guide-plan.ts`.
    db.schema
      .createIndex('long_programmes')
      .on('programmes')
      .columns(['start', 'stop'])
      .where(sql<boolean>`stop - start > 21600`),
    db.schema.createIndex('programmes_by_content').on('programmes').column('content_id'),
    db.schema
      .createIndex('programmes_by_series')
      .on('programmes')
      .column('series_id')
      .where('series_id', 'is not', null),
    owned(db, 'series').addColumn('details', 'text', required),
    owned(db, 'contents')
      .addColumn('position', 'integer', required)
      .addColumn('details', 'text', required)
      .addColumn('stream', 'text'),
    owned(db, 'products').addColumn('details', 'text', required),
    owned(db, 'images').addColumn('origin', 'text', required),
    ofAccount(db, 'subscriptions')
      .addColumn('product_id', 'text', required)
      .addColumn('valid_from', 'bigint', required)
      .addColumn('expires_at', 'bigint'),
    db.schema.createIndex('subscriptions_by_account').on('subscriptions').column('account_uid'),
  ];
  for (const step of steps) await step.execute();
}

async function changeLog(db: Db): Promise<void> {
  const steps = [
    db.schema
      .createTable('changes')
      .addColumn('position', 'bigint', (column) => column.primaryKey())
      .addColumn('type_position', 'bigint', required)
      .addColumn('stamp', 'bigint', required)
      .addColumn('type', 'text', required)
      .addColumn('action', 'text', required)
      .addColumn('subject', 'text', required)
      .addColumn('start', 'bigint')
      .addColumn('stop', 'bigint')
      .addColumn('size', 'integer', required)
      .addColumn('entries', 'text', required),
    db.schema.createIndex('changes_by_stamp').on('changes').columns(['stamp', 'position']),
    db.schema.createIndex('changes_by_type').on('changes').columns(['type', 'stamp', 'position']),
    db.schema.createIndex('changes_by_type_position').on('changes').columns(['type', 'type_position']),
  ];
  for (const step of steps) await step.execute();
}

/** The database's format version is the count of these that it has had. A released one never changes: add another. */
export const MIGRATIONS: readonly ((db: Db) => Promise<void>)[] = [
  households,
  catalogue,
  changeLog,
  sessions,
  liveEvents,
  onDemandSeries,
  contentoTables,
  commerce,
  vault,
  pagesAndSegments,
];
