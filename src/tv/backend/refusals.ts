import { Fault, type FaultKind } from '../../core/faults';
import type { ErrorAnswer, RefusalCode } from '../../wire/ias';
import type { JsonAnswer } from '../runtime/http';
import { badAnswer, succeeded } from './platform';
import { numeric, record, text } from './read';

const KINDS = new Map<RefusalCode | number | string, FaultKind>([
  [20001, 'account-cancelled'],
  [20002, 'account-suspended'],
  [20003, 'box-removed'],
  [20004, 'box-disabled'],
  // The box is another account's, so to this one it is as good as removed.
  [20006, 'box-removed'],
  [20007, 'device-limit'],
  ['account-inactive', 'account-inactive'],
  ['too-many-attempts', 'too-many-attempts'],
  ['code-expired', 'code-expired'],
  ['pin-needed', 'pin-needed'],
  ['wrong-pin', 'wrong-pin'],
  ['pin-locked', 'pin-locked'],
  ['child-profile', 'super-user-needed'],
  ['super-user-needed', 'super-user-needed'],
  ['user-limit', 'user-limit'],
  ['last-super-user', 'last-super-user'],
  ['not-found', 'already-gone'],
]);
/** OpenTV's codes for a proxy, and for a place that is not served. */
const ELSEWHERE = [20018, 20019, 20021, 20022, 20066];

/** What the sign-on and account services refuse with. Null for an answer that names none of their reasons. */
export function refusalOf(answer: JsonAnswer): Fault | null {
  if (succeeded(answer)) return null;
  const { code, reason, retryAfter } = record<ErrorAnswer>(answer.body);
  const number = numeric(code);
  if (ELSEWHERE.includes(number!)) return new Fault('wrong-region', '', number);
  const kind = reason === 'banned' ? 'box-banned' : KINDS.get(number ?? text(code));
  const minutes = Math.ceil((numeric(retryAfter) ?? 0) / 60);
  return kind ? new Fault(kind, minutes > 0 ? String(minutes) : '', number) : null;
}

/** The body of a success. Any other answer is thrown as its fault. */
export function accepted(answer: JsonAnswer): unknown {
  if (succeeded(answer)) return answer.body;
  throw refusalOf(answer) ?? badAnswer(answer);
}
