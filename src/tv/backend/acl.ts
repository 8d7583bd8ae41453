/** The SDP's Acquired Content List. */
import { kindOf } from '../../core/offers';
import { NO_END, type Entitlement } from '../../core/rights';
import { DAY } from '../../core/time';
import type { AclEntry, SdpAnswer } from '../../wire/acl';
import type { JsonAnswer } from '../runtime/http';
import { badAnswer, succeeded } from './platform';
import { numeric, readAll, record, secondsAsMs, text } from './read';
import type { Session } from './session';

const SDP = '/hue-gateway/gateway/http/js';
const DAY_FIRST = /^(\d\d?)-(\d\d?)-(\d{4})$/;
const ISO = /^(\d{4}-\d\d-\d\d)(?:T([\d:.]+)(?:Z|([+-]\d\d):?(\d\d)?)?)?$/;

/** A date with no time is a whole day, of which `intoDayMs` picks the start or the end. No zone means UTC. */
function readDate(value: unknown, intoDayMs: number): number {
  const epochMs = numeric(value);
  if (epochMs !== undefined) return epochMs;
  const written = text(value).replace(
    DAY_FIRST,
    (_all, day: string, month: string, year: string) =>
      `${year}-${`0${month}`.slice(-2)}-${`0${day}`.slice(-2)}`,
  );
  const [, date, time, hours, minutes = '00'] = ISO.exec(written) ?? [];
  if (!time) return Date.parse(`${date}T00:00Z`) + intoDayMs;
  // Engines differ over a missing zone, and over one with no colon.
  return Date.parse(`${date}T${time}${hours ? `${hours}:${minutes}` : 'Z'}`);
}

/** What the ACL's and RMG's records share. A date that is absent or unreadable sets no limit. */
export function readRight(productId: string, value: unknown): Entitlement | null {
  if (!productId) return null;
  const wire = record<AclEntry>(value);
  const end = readDate(wire.expiryDate, DAY);
  const viewings = numeric(wire.viewingNumber);
  const windowMs = secondsAsMs(wire.consumptionWindowSecs);
  const isSingle = /^(TRANSACTION|TVOD|PPV|SINGLE)/i.test(text(wire.productType));
  return {
    productId,
    start: readDate(wire.validFrom, 0) || 0,
    end: isNaN(end) ? NO_END : end,
    title: text(wire.productTitle) || undefined,
    kind: kindOf(isSingle ? 'single' : 'subscription', wire.offerKind === 'rental' || Boolean(windowMs)),
    pack: text(wire.bundledIn) || undefined,
    windowMs: wire.firstViewDate ? undefined : windowMs,
    viewingsLeft: viewings ? Math.max(0, viewings - (numeric(wire.viewingsUsed) ?? 0)) : undefined,
    renewsAt: readDate(wire.renewalDate, 0) || undefined,
  };
}

function resultOf(answer: JsonAnswer): unknown {
  const { resultCode, result } = record<SdpAnswer<never>>(answer.body);
  if (!succeeded(answer) || text(resultCode, '0') !== '0' || !result) throw badAnswer(answer);
  return result;
}

/** The signed-on household's current rights, and on Tenfoot's head-end those bought ahead. A guest has none. */
export async function fetchAcl(session: Session): Promise<Entitlement[]> {
  const context = await session.call(`${SDP}/contextService/getCurrentContext`);
  if (record<object, 'code'>(context.body).code === 'account-needed') return [];
  const { accountUid, accountUID } = record<AclEntry>(resultOf(context));
  const account = text(accountUid, accountUID);
  if (!account) return [];
  const locale = encodeURIComponent(session.platform.settings.locale);
  const query = `arg0=${encodeURIComponent(account)}&arg1=CURRENT&future=true&locale=${locale}`;
  const answer = await session.call(`/adaptor${SDP}/acquiredContentListService/getByAccountUID?${query}`);
  const entries = resultOf(answer);
  if (!Array.isArray(entries)) throw badAnswer(answer);
  return readAll(entries, (entry) => readRight(text(record<AclEntry>(entry).purchasedItemOriginKey), entry));
}
