import type { WireWatcher } from '../../wire/playback';
import type { Db } from '../db/open';
import type { SessionRow } from './model';

/** Names by device id. Where a household's devices share a name, the later ones are numbered. */
export async function deviceNames(db: Db, accountUid: number | null): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  if (accountUid === null) return names;
  const devices = await db
    .selectFrom('devices')
    .select(['client_id', 'name'])
    .where('account_uid', '=', accountUid)
    .orderBy('uid')
    .execute();
  const seen = new Map<string, number>();
  for (const { client_id, name } of devices) {
    const nth = (seen.get(name) ?? 0) + 1;
    seen.set(name, nth);
    names.set(client_id, nth === 1 ? name : `${name} (${nth})`);
  }
  return names;
}

/** The sessions of each stream, in the order given. */
export function byStream<Row extends SessionRow>(rows: Row[]): [Row, ...Row[]][] {
  const streams = new Map<string, [Row, ...Row[]]>();
  for (const row of rows) streams.set(row.stream_id, [...(streams.get(row.stream_id) ?? []), row]);
  return [...streams.values()];
}

/** The one of a stream's sessions that says what is watched. */
export function leadOf<Row extends SessionRow>(stream: [Row, ...Row[]]): Row {
  return stream.find((row) => row.target_id !== null) ?? stream[0];
}

/** One household's streams, as its device `askerId` is told of them. */
export async function watchersOf(db: Db, running: SessionRow[], askerId: string): Promise<WireWatcher[]> {
  const names = await deviceNames(db, running[0]?.account_uid ?? null);
  return byStream(running)
    .map(leadOf)
    .map(({ device_id, title }) => ({
      deviceName: names.get(device_id) ?? 'This device',
      title,
      ...(device_id === askerId && { thisDevice: true }),
    }));
}
