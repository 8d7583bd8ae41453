/** The Rights Manager's list of entitlements. */
import type { Entitlement } from '../../core/rights';
import type { RmgEntitlement, RmgList } from '../../wire/rmg';
import { readRight } from './acl';
import { badAnswer, succeeded } from './platform';
import { readAll, record, text } from './read';
import type { Session } from './session';

function readEntitlement(value: unknown): Entitlement | null {
  const { productId, status } = record<RmgEntitlement>(value);
  return text(status, 'SUBSCRIBED') === 'SUBSCRIBED' ? readRight(text(productId), value) : null;
}

/** What this box may play. RMG answers 404 where that is nothing. */
export async function fetchRmg(session: Session): Promise<Entitlement[]> {
  const answer = await session.call('/rmg/v1/user/device/entitlements');
  const { resourceSet, code } = record<RmgList, 'code'>(answer.body);
  if (answer.status === 404 || code === 'account-needed') return [];
  if (!succeeded(answer) || !Array.isArray(resourceSet)) throw badAnswer(answer);
  return readAll(resourceSet, readEntitlement);
}
