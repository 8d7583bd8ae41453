import {
  sql,
  type ColumnDefinitionBuilder as Column,
  type CreateIndexBuilder,
  type CreateTableBuilder,
} from 'kysely';
import type { Db } from '../db/open';

type Table = CreateTableBuilder<string, string>;

const required = (column: Column): Column => column.notNull();
const unique = (column: Column): Column => column.notNull().unique();
const key = (column: Column): Column => column.primaryKey();
const preset = (value: string | number) => (column: Column) => column.notNull().defaultTo(value);
const partOf = (parent: string) => (column: Column) => column.references(parent).onDelete('cascade');
const ownedBy = (parent: string) => (column: Column) => partOf(parent)(column).notNull();
const points = (parent: string) => (column: Column) => column.references(parent).onDelete('set null');

const nullable = (table: Table, type: 'text' | 'integer' | 'bigint', names: string[]): Table =>
  names.reduce((built, name) => built.addColumn(name, type), table);

export async function households(db: Db): Promise<void> {
  const table = (name: string): Table => db.schema.createTable(name);
  const numbered = (name: string): Table =>
    table(name).addColumn('uid', 'integer', (column) => column.primaryKey().autoIncrement());
  const ofAccount = (name: string): Table =>
    numbered(name).addColumn('account_uid', 'integer', ownedBy('accounts.uid'));
  const index = (on: string, ...columns: string[]): CreateIndexBuilder<string> =>
    db.schema
      .createIndex(`${on}_by_${columns.join('_')}`)
      .on(on)
      .columns(columns);
  const limits = ['device_limit', 'user_limit', 'stream_limit'];
  const boxNumbers = ['smartcard_id', 'ca_sn', 'nu_id'];

  const steps = [
    numbered('account_profiles')
      .addColumn('name', 'text', unique)
      .$call((built) => nullable(built, 'integer', [...limits, 'activation_limit'])),
    numbered('accounts')
      .addColumn('account_number', 'text', unique)
      .addColumn('name', 'text', required)
      .addColumn('status', 'text', required)
      .addColumn('owner', 'text', required)
      .addColumn('profile_uid', 'integer', (column) => column.references('account_profiles.uid'))
      .addColumn('credit_limit', 'bigint')
      .addColumn('credit_period', 'text', preset('MONTH'))
      .addColumn('currency', 'text', preset('EUR'))
      .addColumn('ppv_status', 'integer', preset(1))
      .addColumn('details', 'text', preset('{}'))
      .$call((built) => nullable(built, 'integer', limits))
      .$call((built) =>
        nullable(built, 'text', ['origin_id', 'origin_key', 'payment_reference', 'password_hash']),
      ),
    index('accounts', 'origin_id', 'origin_key').unique(),
    ofAccount('users')
      .addColumn('login_id', 'text', unique)
      .addColumn('name', 'text', required)
      .addColumn('type', 'text', required)
      .addColumn('is_default', 'integer', preset(0))
      .addColumn('child', 'integer', preset(0))
      .addColumn('pin_prompt', 'integer', preset(0))
      .addColumn('purchase_ability', 'text', preset('ALLOWED'))
      .addColumn('age_limit', 'integer')
      .addColumn('password_hash', 'text')
      .addColumn('pin_hash', 'text', required)
      .addColumn('details', 'text', preset('{}')),
    index('users', 'account_uid'),
    ofAccount('devices')
      .addColumn('client_id', 'text', unique)
      .addColumn('type', 'text', required)
      .addColumn('name', 'text', required)
      .addColumn('status', 'text', required)
      .addColumn('enabled', 'integer', preset(1))
      .addColumn('banned', 'integer', preset(0))
      .addColumn('user_uid', 'integer', points('users.uid'))
      .addColumn('signed_on_at', 'bigint')
      .addColumn('created_at', 'bigint', required)
      .addColumn('details', 'text', preset('{}'))
      .$call((built) =>
        nullable(built, 'text', [
          ...boxNumbers,
          'smartcard_type',
          'provision_hash',
          'media_player_id',
          'address',
        ]),
      ),
    index('devices', 'account_uid'),
    ...boxNumbers.flatMap((column) => [
      index('devices', column),
      // A box that has been handed back can go to another household.
      db.schema
        .createIndex(`one_device_for_${column}`)
        .on('devices')
        .column(column)
        .unique()
        .where(sql<boolean>`status <> 'CANCELLED'`),
    ]),
    table('sign_ons')
      .addColumn('id', 'text', key)
      .addColumn('device_uid', 'integer', ownedBy('devices.uid'))
      .addColumn('user_uid', 'integer', ownedBy('users.uid'))
      .addColumn('profile_uid', 'integer', points('users.uid'))
      .addColumn('pin_at', 'bigint')
      .addColumn('expires_at', 'bigint', required),
    index('sign_ons', 'user_uid'),
    table('sign_on_codes')
      .addColumn('code', 'text', key)
      .addColumn('token_hash', 'text', unique)
      .addColumn('device_name', 'text')
      .addColumn('user_uid', 'integer', partOf('users.uid'))
      .addColumn('device_uid', 'integer', partOf('devices.uid'))
      .addColumn('expires_at', 'bigint', required),
    table('attempts')
      .addColumn('key', 'text', key)
      .addColumn('used', 'integer', required)
      .addColumn('until', 'bigint', required),
    ofAccount('cas_commands')
      .addColumn('id', 'text', unique)
      .addColumn('command', 'text', required)
      .addColumn('body', 'text', required)
      .addColumn('state', 'text', required)
      .addColumn('attempts', 'integer', required)
      .addColumn('due_at', 'bigint', required)
      .addColumn('last_error', 'text')
      .addColumn('created_at', 'bigint', required),
    index('cas_commands', 'state', 'account_uid', 'uid'),
  ];
  for (const step of steps) await step.execute();
}
