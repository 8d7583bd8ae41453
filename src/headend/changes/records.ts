/** Logged changes, each with its record as it is now. */
import { SECOND } from '../../core/time';
import type { Change, ChangeType } from '../../wire/changes';
import type { MdsProgramme } from '../../wire/mds';
import { channelOf, programmeOf } from '../catalogue/rows';
import { titlesByIds } from '../catalogue/titles';
import { slices } from '../db/insert';
import type { Db } from '../db/open';
import { guideView, periodOf, programmeRecord, serviceRecord } from '../metadata/records';
import { titleRecord, type VodView } from '../metadata/vod-records';
import type { Logged } from './read';

type Loader = (db: Db, ids: string[], view: VodView) => Promise<{ id: string }[]>;

const LOADERS: Record<ChangeType, Loader> = {
  async programme(db, ids, view) {
    const rows = await db.selectFrom('programmes').selectAll().where('id', 'in', ids).execute();
    const guide = await guideView(db, view);
    return rows.map((row) => programmeRecord(programmeOf(row), guide));
  },
  async channel(db, ids, view) {
    const rows = await db.selectFrom('channels').selectAll().where('id', 'in', ids).execute();
    return rows.map((row) => serviceRecord(channelOf(row), view));
  },
  async vod(db, ids, view) {
    return [...(await titlesByIds(db, ids)).values()].map((item) => titleRecord(item, view));
  },
  pages: async (_db, ids) => ids.map((id) => ({ id })),
};

async function currentRecords(db: Db, changes: Logged[], view: VodView): Promise<Map<string, object>> {
  const records = new Map<string, object>();
  for (const [type, load] of Object.entries(LOADERS)) {
    const wanted = changes.flatMap((change) =>
      change.type === type && change.action !== 'delete' && 'entry' in change ? change.entry[0] : [],
    );
    for (const ids of slices([...new Set(wanted)])) {
      for (const record of await load(db, ids, view)) records.set(`${type} ${record.id}`, record);
    }
  }
  return records;
}

function slot(
  serviceRef: string,
  start?: number,
  stop?: number,
): Pick<MdsProgramme, 'serviceRef' | 'period'> | undefined {
  return start === undefined || stop === undefined
    ? undefined
    : { serviceRef, period: periodOf(start, stop) };
}

/** `cut` chooses a record's fields. A change to what has since gone is given as a delete. */
export async function changeRecords(
  db: Db,
  changes: Logged[],
  view: VodView,
  cut: (record: object) => unknown,
): Promise<Change[]> {
  const records = await currentRecords(db, changes, view);
  return changes.map((logged) => {
    const { type, action, subject } = logged;
    const timestamp = logged.stamp / SECOND;
    if ('span' in logged) return { id: subject, action, type: 'channel', ...logged.span, timestamp };
    const [id, start, stop, oldStart, oldStop] = logged.entry;
    const record = action !== 'delete' && records.get(`${type} ${id}`);
    const change = record ? cut(record) : { id, ...slot(subject, start, stop) };
    const previous = slot(subject, oldStart, oldStop);
    return { id, action: record ? action : 'delete', type, change, previous, timestamp } as Change;
  });
}
