import type { Watcher } from './playback';

/** Each thing that a viewer can be told went wrong, with its code for the support line. */
const CODES = {
  unreachable: 'N10',
  'bad-answer': 'N20',
  'no-gateway': 'N30',
  'bad-setting': 'C10',
  'not-signed-on': 'A10',
  'unknown-card': 'A11',
  'signed-off': 'A12',
  'account-inactive': 'A21',
  'account-suspended': 'A22',
  'account-cancelled': 'A23',
  'box-banned': 'A30',
  'box-disabled': 'A31',
  'box-removed': 'A32',
  'device-limit': 'A33',
  'wrong-password': 'A40',
  'too-many-attempts': 'A41',
  'code-expired': 'A42',
  'wrong-pin': 'A50',
  'pin-locked': 'A51',
  'pin-needed': 'A52',
  'short-pin': 'A53',
  'pins-differ': 'A54',
  'super-user-needed': 'A60',
  'user-limit': 'A61',
  'last-super-user': 'A62',
  'already-gone': 'A63',
  'not-found': 'P10',
  'not-entitled': 'P20',
  'no-stream': 'P30',
  'unsupported-stream': 'P40',
  'stream-unavailable': 'P50',
  'stream-stalled': 'P60',
  'cannot-decode': 'P70',
  'not-offered': 'P80',
  'behind-live-window': 'P90',
  'stream-limit': 'S10',
  'stream-revoked': 'S20',
  'wrong-region': 'S30',
  'heartbeat-lost': 'S40',
  'purchase-restricted': 'B10',
  'purchase-denied': 'B20',
  'ppv-disabled': 'B30',
  'credit-limit': 'B40',
  'wrong-currency': 'B50',
  'off-sale': 'B60',
  'price-changed': 'B70',
  'list-full': 'V10',
  'no-licence': 'D10',
  'unsupported-drm': 'D20',
} as const;

export type FaultKind = keyof typeof CODES;

export class Fault extends Error {
  readonly code: string;

  /**
   * @param detail what the message names: a protocol, or the products on offer
   * @param status the server's own number, which joins the code
   */
  constructor(
    readonly kind: FaultKind,
    readonly detail = '',
    readonly status?: number,
    /** With `stream-limit`: the household's running streams, where the platform names them. */
    readonly watchers: readonly Watcher[] = [],
  ) {
    super(kind);
    this.code = status ? `${CODES[kind]}-${status}` : CODES[kind];
  }
}

export function toFault(error: unknown): Fault {
  return error instanceof Fault ? error : new Fault('bad-answer');
}

const FINAL: FaultKind[] = [
  'not-found',
  'not-entitled',
  'no-stream',
  'unsupported-stream',
  'not-offered',
  'unsupported-drm',
];

/** Whether another attempt could end differently. */
export function mayPass({ kind }: Fault): boolean {
  return !FINAL.includes(kind);
}

/** Whether it says that this box may not use the service at all: the codes from A10 to A41. */
export function turnsAway(fault: Fault | null): boolean {
  return fault !== null && /^A([123]|41)/.test(fault.code);
}
