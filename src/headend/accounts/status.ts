import { Refusal } from '../errors';
import type { Viewer } from '../server/api';
import type { DeviceRow, Status } from './model';

const BY_STRICTNESS: Status[] = ['ACTIVE', 'RESTRICTED', 'INACTIVE', 'SUSPENDED', 'CANCELLED'];

export function stricter(one: Status, other: Status): Status {
  return BY_STRICTNESS.indexOf(one) > BY_STRICTNESS.indexOf(other) ? one : other;
}

export const isInService = (status: Status): boolean => status === 'ACTIVE' || status === 'RESTRICTED';

const MOVES: Record<Status, Status[]> = {
  INACTIVE: ['ACTIVE', 'CANCELLED'],
  ACTIVE: ['RESTRICTED', 'SUSPENDED', 'CANCELLED'],
  RESTRICTED: ['ACTIVE', 'SUSPENDED', 'CANCELLED'],
  SUSPENDED: ['ACTIVE', 'RESTRICTED', 'CANCELLED'],
  CANCELLED: [],
};

/** Staying is always allowed, so that a request can be repeated. */
export function checkMove(subject: 'account' | 'device', from: Status, to: Status): void {
  if (from === to || MOVES[from].includes(to)) return;
  const instead = from === 'CANCELLED' ? 'That is final.' : `It can become ${MOVES[from].join(' or ')}.`;
  throw new Refusal(
    409,
    'bad-status-move',
    `This ${subject} is ${from}, and cannot become ${to}. ${instead}`,
  );
}

/** OpenTV's codes, where it has one. */
const ACCOUNT_CODES: Partial<Record<Status, number | string>> = {
  CANCELLED: 20001,
  SUSPENDED: 20002,
  INACTIVE: 'account-inactive',
};

export function checkAccountStatus(status: Status): void {
  const code = ACCOUNT_CODES[status];
  if (code) throw new Refusal(403, code, `This account is ${status.toLowerCase()}.`);
}

type DeviceState = Pick<DeviceRow, 'status' | 'enabled' | 'banned'>;

/** Why a device may not use the service, if it may not. */
export function barOn({ status, enabled, banned }: DeviceState): string | undefined {
  if (banned) return 'banned';
  if (!enabled) return 'disabled';
  return isInService(status) ? undefined : status.toLowerCase();
}

export function checkDevice(device: DeviceState): void {
  if (device.status === 'CANCELLED') throw new Refusal(403, 20003, 'This device is cancelled.');
  const reason = barOn(device);
  if (reason) throw new Refusal(403, 20004, `This device is ${reason}.`, { reason });
}

/** The uid of the caller's account. Refuses a guest. */
export function accountOf({ accountUid }: Viewer): number {
  if (accountUid === null) throw new Refusal(403, 'account-needed', 'A guest has no account.');
  return accountUid;
}
