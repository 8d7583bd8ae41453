/** What households hold, and what they were charged. Times are Unix seconds, and money is in minor units. */
import type { ColumnDefinitionBuilder as Column, Generated, Selectable } from 'kysely';
import type { Recurrence } from '../../core/offers';
import type { Db } from '../db/open';

export type LinkType = 'channel' | 'programme' | 'title';

export interface CommerceTables {
  /** Each right to a product, of any kind. It keeps the terms that it was bought on, whatever the product becomes. */
  subscriptions: {
    uid: Generated<number>;
    account_uid: number;
    product_id: string;
    valid_from: number;
    /** Null runs until it is ended. The product's validity and the consumption window may end it sooner. */
    expires_at: number | null;
    /** Of its purchase. These three are null for an operator's grant. */
    reference: string | null;
    user_uid: number | null;
    device_uid: number | null;
    window_seconds: number | null;
    /** Its first play. */
    opened_at: number | null;
    viewing_limit: number | null;
    viewings_used: Generated<number>;
    /** How a subscription that was bought is charged. `renews_at` is null once it has been cancelled. */
    recurrence: Recurrence | null;
    price: number | null;
    currency: string | null;
    /** Its periods are counted from here. */
    billed_from: number | null;
    renews_at: number | null;
  };
  /** The latest viewing of each title or programme under a right that counts them, until it is watched out. */
  viewings: {
    right_uid: number;
    content_id: string;
    device_id: string;
    started_at: number;
  };
  /** It outlives the account, the right and the product, so it copies what it needs of them. */
  billing: {
    uid: Generated<number>;
    reference: string;
    kind: 'purchase' | 'renewal';
    charged_at: number;
    account_uid: number;
    account_number: string;
    user_uid: number | null;
    device_uid: number | null;
    right_uid: number;
    product_id: string;
    title: string;
    amount: number;
    currency: string;
    payment_reference: string | null;
    idempotency_key: string | null;
  };
  /** The operator's choices, kept apart from the rows that an import replaces. `product_ids` is JSON. */
  product_links: { target_type: LinkType; target_id: string; product_ids: string };
}

export type RightRow = Selectable<CommerceTables['subscriptions']>;
export type BillingRow = Selectable<CommerceTables['billing']>;

const RIGHT_COLUMNS = {
  reference: 'text',
  user_uid: 'integer',
  device_uid: 'integer',
  window_seconds: 'integer',
  opened_at: 'bigint',
  viewing_limit: 'integer',
  recurrence: 'text',
  price: 'bigint',
  currency: 'text',
  billed_from: 'bigint',
  renews_at: 'bigint',
} as const;

export async function commerce(db: Db): Promise<void> {
  const required = (column: Column): Column => column.notNull();
  const rights = db.schema.alterTable('subscriptions');
  const steps = [
    ...Object.entries(RIGHT_COLUMNS).map(([name, type]) => rights.addColumn(name, type)),
    rights.addColumn('viewings_used', 'integer', (column) => column.notNull().defaultTo(0)),
    db.schema.createIndex('subscriptions_by_product').on('subscriptions').column('product_id'),
    db.schema.createIndex('subscriptions_by_renewal').on('subscriptions').column('renews_at'),
    db.schema
      .createTable('viewings')
      .addColumn('right_uid', 'integer', (column) =>
        column.notNull().references('subscriptions.uid').onDelete('cascade'),
      )
      .addColumn('content_id', 'text', required)
      .addColumn('device_id', 'text', required)
      .addColumn('started_at', 'bigint', required)
      .addPrimaryKeyConstraint('viewings_key', ['right_uid', 'content_id']),
    db.schema
      .createTable('billing')
      .addColumn('uid', 'integer', (column) => column.primaryKey().autoIncrement())
      .addColumn('reference', 'text', (column) => column.notNull().unique())
      .addColumn('kind', 'text', required)
      .addColumn('charged_at', 'bigint', required)
      .addColumn('account_uid', 'integer', required)
      .addColumn('account_number', 'text', required)
      .addColumn('user_uid', 'integer')
      .addColumn('device_uid', 'integer')
      .addColumn('right_uid', 'integer', required)
      .addColumn('product_id', 'text', required)
      .addColumn('title', 'text', required)
      .addColumn('amount', 'bigint', required)
      .addColumn('currency', 'text', required)
      .addColumn('payment_reference', 'text')
      .addColumn('idempotency_key', 'text')
      .addUniqueConstraint('billing_once', ['account_uid', 'idempotency_key']),
    db.schema.createIndex('billing_by_account').on('billing').columns(['account_uid', 'charged_at']),
    db.schema
      .createTable('product_links')
      .addColumn('target_type', 'text', required)
      .addColumn('target_id', 'text', required)
      .addColumn('product_ids', 'text', required)
      .addPrimaryKeyConstraint('product_links_key', ['target_type', 'target_id']),
  ];
  for (const step of steps) await step.execute();
}
