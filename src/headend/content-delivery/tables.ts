import type { Db } from '../db/open';

export interface PageTables {
  /** One row for each `Layer` of `catalogue/pages.ts`. */
  page_files: {
    owner: string;
    /** JSON `PagesFile`. */
    document: string;
    /** JSON `PagesSource`: the file that the operator last imported. */
    source: string | null;
  };
  /** The pictures that came with a pages file, under their ids in `images`. */
  picture_files: { id: string; base64: string };
  segments: { account_uid: number; segment: string };
}

export async function pagesAndSegments(db: Db): Promise<void> {
  const steps = [
    db.schema
      .createTable('page_files')
      .addColumn('owner', 'text', (column) => column.primaryKey())
      .addColumn('document', 'text', (column) => column.notNull())
      .addColumn('source', 'text'),
    db.schema
      .createTable('picture_files')
      .addColumn('id', 'text', (column) => column.primaryKey().references('images.id').onDelete('cascade'))
      .addColumn('base64', 'text', (column) => column.notNull()),
    db.schema
      .createTable('segments')
      .addColumn('account_uid', 'integer', (column) =>
        column.notNull().references('accounts.uid').onDelete('cascade'),
      )
      .addColumn('segment', 'text', (column) => column.notNull())
      .addPrimaryKeyConstraint('segments_key', ['account_uid', 'segment']),
    db.schema.createIndex('segments_by_name').on('segments').columns(['segment', 'account_uid']),
  ];
  for (const step of steps) await step.execute();
}
