/** Impressions and clicks, kept as counts by day. Nothing says who sent one. */
import { DAY } from '../../core/time';
import type { AnalyticsData, AnalyticsEvent, AnalyticsReceipt } from '../../wire/contento';
import { inTransaction, type Db } from '../db/open';
import type { Headend } from '../headend';

export const ANALYTICS_BOUNDS = {
  batch: 100,
  /** Of one event's data, as JSON. */
  bytes: 1000,
  /** Different events in a day. Any more are counted together, without their data. */
  rowsADay: 20_000,
  days: 30,
};

const NO_DATA = '{}';

const today = ({ clock }: Headend): number => Math.floor(clock.now() / DAY);

function readEvent(event: unknown): { type: AnalyticsEvent['type']; data: string } | undefined {
  const { type, data } = (event ?? {}) as Partial<AnalyticsEvent>;
  if (type !== 'impression' && type !== 'click') return undefined;
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return undefined;
  if (Object.values(data).some((value) => typeof value === 'object')) return undefined;
  const json = JSON.stringify(data, Object.keys(data).sort());
  return Buffer.byteLength(json) <= ANALYTICS_BOUNDS.bytes ? { type, data: json } : undefined;
}

async function rowsOn(tx: Db, day: number): Promise<number> {
  const counted = tx.selectFrom('contento_events').select(({ fn }) => fn.countAll().as('rows'));
  return Number((await counted.where('day', '=', day).executeTakeFirstOrThrow()).rows);
}

/** An event that cannot be read costs only itself. */
export async function recordEvents(headend: Headend, batch: unknown[]): Promise<AnalyticsReceipt> {
  const events = batch.flatMap((event) => readEvent(event) ?? []);
  const day = today(headend);
  const receipt = { accepted: events.length, rejected: batch.length - events.length };
  if (events.length === 0) return receipt;

  await inTransaction(headend.db, async (tx) => {
    const ofDay = tx.selectFrom('contento_events').select(['type', 'data']).where('day', '=', day);
    const named = events.map(({ data }) => data);
    const known = new Set(
      (await ofDay.where('data', 'in', named).execute()).map((row) => row.type + row.data),
    );
    let rows = events.every(({ type, data }) => known.has(type + data)) ? known.size : await rowsOn(tx, day);
    if (rows === 0)
      await tx
        .deleteFrom('contento_events')
        .where('day', '<=', day - ANALYTICS_BOUNDS.days)
        .execute();

    const counts = new Map<string, (typeof events)[number] & { day: number; count: number }>();
    for (const { type, data: sent } of events) {
      const isNew = !known.has(type + sent) && !counts.has(type + sent);
      const data = isNew && rows++ >= ANALYTICS_BOUNDS.rowsADay ? NO_DATA : sent;
      counts.set(type + data, { day, type, data, count: (counts.get(type + data)?.count ?? 0) + 1 });
    }
    await tx
      .insertInto('contento_events')
      .values([...counts.values()])
      .onConflict((conflict) =>
        conflict
          .columns(['day', 'type', 'data'])
          .doUpdateSet((eb) => ({ count: eb('contento_events.count', '+', eb.ref('excluded.count')) })),
      )
      .execute();
  });
  return receipt;
}

export interface Tally {
  impressions: number;
  clicks: number;
}

export interface Counts extends Tally {
  /** For each value of the keys asked for, which is null where an event lacks one. The most clicked come first. */
  groups: (Tally & { by: Record<string, AnalyticsData[string] | null> })[];
}

export const USUAL_COUNT = { by: ['contentId'], days: 7, limit: 100 };

/** Counts the last so many UTC days, today included. */
export async function countEvents(headend: Headend, asked: Partial<typeof USUAL_COUNT>): Promise<Counts> {
  const { by: keys = USUAL_COUNT.by, days = USUAL_COUNT.days, limit = USUAL_COUNT.limit } = asked;
  const rows = await headend.db
    .selectFrom('contento_events')
    .select(({ fn }) => ['type', 'data', fn.sum('count').as('count')])
    .where('day', '>', today(headend) - days)
    .groupBy(['type', 'data'])
    .orderBy('data')
    .execute();
  const total: Tally = { impressions: 0, clicks: 0 };
  const groups = new Map<string, Counts['groups'][number]>();
  for (const { type, data, count } of rows) {
    const values: AnalyticsData = JSON.parse(data);
    const by = Object.fromEntries(keys.map((key) => [key, Object.hasOwn(values, key) ? values[key]! : null]));
    const group = groups.get(JSON.stringify(by)) ?? { by, impressions: 0, clicks: 0 };
    groups.set(JSON.stringify(by), group);
    for (const tally of [total, group]) tally[`${type}s`] += Number(count);
  }
  const sorted = [...groups.values()].sort((a, b) => b.clicks - a.clicks || b.impressions - a.impressions);
  return { ...total, groups: sorted.slice(0, limit) };
}
