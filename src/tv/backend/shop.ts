/** OpenTV's purchase call, and Tenfoot's own for ending a subscription. */
import { Fault, type FaultKind } from '../../core/faults';
import type { Offer } from '../../core/offers';
import type { PurchaseRefusal, PurchaseRequest } from '../../wire/rmg';
import type { JsonAnswer } from '../runtime/http';
import { badAnswer, succeeded } from './platform';
import { record, text } from './read';
import type { Session } from './session';

const ACTIONS = '/purchase_service/v1/user/product/actions';

const FAULTS: Record<Exclude<PurchaseRefusal, 'already-held'>, FaultKind> = {
  'account-restricted': 'purchase-restricted',
  'purchase-denied': 'purchase-denied',
  'child-profile': 'purchase-denied',
  'ppv-disabled': 'ppv-disabled',
  'credit-limit': 'credit-limit',
  'wrong-currency': 'wrong-currency',
  'off-sale': 'off-sale',
  'price-changed': 'price-changed',
};

/** A vendor's platform gives only a status. */
function check(answer: JsonAnswer): void {
  const code = text(record<object, 'code'>(answer.body).code);
  if (succeeded(answer) || code === 'already-held') return;
  if (Object.keys(FAULTS).includes(code)) throw new Fault(FAULTS[code as keyof typeof FAULTS]);
  if (answer.status === 404) throw new Fault('off-sale');
  throw answer.status === 403 ? new Fault('purchase-denied', '', answer.status) : badAnswer(answer);
}

/** Resolves once the household holds the product, whether or not this call was what bought it. */
export async function purchase(session: Session, offer: Offer, idempotencyKey: string): Promise<void> {
  const request: PurchaseRequest = { productId: offer.id, price: offer.price, idempotencyKey };
  check(await session.call(`${ACTIONS}/purchase`, request));
}

export async function cancelRenewal(session: Session, productId: string): Promise<void> {
  check(await session.call(`${ACTIONS}/cancel`, { productId }));
}
