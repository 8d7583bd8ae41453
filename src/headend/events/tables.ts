import type { ColumnDefinitionBuilder as Column } from 'kysely';
import type { Db } from '../db/open';

/**
 * `details` is the JSON of a type in `model.ts`, and `start` and `stop` are the span in which it matters.
 * `channel_id` is no foreign key, so that a channel which leaves a playlist and comes back keeps its rules.
 */
interface ArrangementRow {
  id: string;
  owner: string;
  channel_id: string;
  start: number;
  stop: number;
  details: string;
}

export type Limited = 'channel' | 'programme' | 'title';

export interface EventTables {
  blackouts: ArrangementRow;
  live_events: ArrangementRow;
  cameras: ArrangementRow;
  /** `programmes` is JSON: the channel's programmes that events cut into, as they were before. */
  displaced_programmes: { channel_id: string; programmes: string };
  /** `networks` is JSON: CIDR ranges. */
  regions: { id: string; networks: string };
  home_regions: { account_uid: number; region_id: string };
  /** `regions` is JSON: ids. `playable_id` is the title, the channel, or the programme's channel. */
  region_limits: { type: Limited; subject: string; playable_id: string; regions: string };
}

const required = (column: Column): Column => column.notNull();
const key = (column: Column): Column => column.primaryKey();

export async function liveEvents({ schema }: Db): Promise<void> {
  const steps = [
    ...['blackouts', 'live_events', 'cameras'].flatMap((table) => [
      schema
        .createTable(table)
        .addColumn('id', 'text', key)
        .addColumn('owner', 'text', required)
        .addColumn('channel_id', 'text', required)
        .addColumn('start', 'bigint', required)
        .addColumn('stop', 'bigint', required)
        .addColumn('details', 'text', required),
      schema.createIndex(`${table}_by_channel`).on(table).columns(['channel_id', 'stop', 'start']),
    ]),
    schema
      .createTable('displaced_programmes')
      .addColumn('channel_id', 'text', key)
      .addColumn('programmes', 'text', required),
    schema.createTable('regions').addColumn('id', 'text', key).addColumn('networks', 'text', required),
    schema
      .createTable('home_regions')
      .addColumn('account_uid', 'integer', (column) =>
        key(column).references('accounts.uid').onDelete('cascade'),
      )
      .addColumn('region_id', 'text', (column) => required(column).references('regions.id')),
    schema
      .createTable('region_limits')
      .addColumn('type', 'text', required)
      .addColumn('subject', 'text', required)
      .addColumn('playable_id', 'text', required)
      .addColumn('regions', 'text', required)
      .addPrimaryKeyConstraint('region_limits_key', ['type', 'subject']),
    schema.createIndex('region_limits_by_playable').on('region_limits').column('playable_id'),
  ];
  for (const step of steps) await step.execute();
}
