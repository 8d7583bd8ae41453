/** The tables of running streams. Unlike the catalogue's, their times are epoch milliseconds. */
import type { Target } from '../playback/playable';
import type { Viewer } from '../server/api';

export type SessionKind = 'srm' | 'ssm' | 'heartbeat';

/**
 * A `running` session holds a place until `expires_at`. A `lapsed` one has lost it, and a heartbeat may claim it
 * again. The rest were ended: by the box, by the box's next playback, and by the operator.
 */
export type SessionState = 'running' | 'lapsed' | 'closed' | 'replaced' | 'revoked';

export interface SessionRow {
  id: string;
  kind: SessionKind;
  /** Shared by a heartbeat and the SRM or SSM session of the same playback. The limit counts these. */
  stream_id: string;
  household: string;
  account_uid: number | null;
  device_id: string;
  /** Null for an SSM session that was set up with a device's token, which names no content. */
  target_type: Target['type'] | null;
  target_id: string | null;
  title: string;
  state: SessionState;
  /** For a heartbeat, when its playback was first authorised. */
  started_at: number;
  /** Once it has ended, when that was. */
  expires_at: number;
  /** How long each sign of life keeps its place. */
  life_ms: number;
  /** The newest token that has been used: of an SSM session, or among a playback's authorisations. */
  serial: number;
  /** 1 once the playback has asked to be in the viewer counts. */
  counted: number;
  /** 1 for a heartbeat whose session was torn down or has expired. Its box has probably moved on. */
  yields: number;
  /** Until when a revoked session's device may not set up the same content again. */
  barred_until: number;
  /** From when a keep-alive looks whether a right has ended. Each heartbeat looks anyway. */
  check_at: number;
}

export interface SessionTables {
  sessions: SessionRow;
  watch_counts: { target_type: Target['type']; target_id: string; plays: number };
}

/** Whose streams are counted together. Each guest's device is a household of its own. */
export function householdOf({ accountUid, deviceId }: Viewer): string {
  return accountUid === null ? deviceId : `account-${accountUid}`;
}

export function targetOf({ target_type, target_id }: SessionRow): Target | null {
  return target_type === null || target_id === null ? null : { type: target_type, id: target_id };
}

/** Where either side names no content, any will do. */
export function isFor(row: SessionRow, target: Target | null): boolean {
  return (
    !target || row.target_id === null || (row.target_type === target.type && row.target_id === target.id)
  );
}
