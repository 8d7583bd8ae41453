import {
  ACCOUNT_STATUSES,
  type Account,
  type HouseholdDevice,
  type Profile,
  type ProfileChanges,
  type RunningStream,
} from '../../core/household';
import { languageOf } from '../../core/languages';
import type { AccountSummary, ProfileEdit, WireDevice, WireProfile, WireStream } from '../../wire/adm';
import { instant, numeric, readAll, record, text } from './read';

/** A vendor gives a code for each ratings body, such as `fsk12`. The strictest counts. */
function ageLimitOf(thresholds: unknown): number | null {
  const ages = readAll(thresholds, (each) => {
    const age = /\d+/.exec(text(record<WireProfile['ratingsThresholds'][0]>(each).ratingsThreshold));
    return age && Number(age[0]);
  });
  return ages.length > 0 ? Math.min(...ages) : null;
}

function readProfile(value: unknown): Profile | null {
  const wire = record<WireProfile>(value);
  const child = wire.childProfile === true;
  const profile: Profile = {
    id: text(wire._id),
    name: text(wire.name),
    // Where a platform has no types of user, every adult manages the household.
    superUser: !child && wire.type !== 'NOR',
    child,
    ageLimit: numeric(wire.ageLimit) ?? ageLimitOf(wire.ratingsThresholds),
    mayPurchase: !child && wire.purchaseAbility !== 'DENIED',
    language: languageOf(text(wire.language)),
    audio: languageOf(text(wire.preferredAudioLanguage)),
    subtitles: languageOf(text(wire.preferredSubtitleLanguage)),
    locked: wire.pinPromptRequired === true,
    isDefault: wire.default === true,
  };
  return profile.id ? profile : null;
}

/** Only what changes is named. */
export function writeProfile(changes: ProfileChanges): ProfileEdit {
  const { name, pin, child, locked, ageLimit, superUser, mayPurchase } = changes;
  const orNone = (language?: string): string | null | undefined => (language === '' ? null : language);
  const threshold = { ratingsBody: 'AGE', ratingsThreshold: String(ageLimit) };
  return {
    name,
    pin,
    ageLimit,
    ratingsThresholds: ageLimit === undefined ? undefined : ageLimit === null ? [] : [threshold],
    childProfile: child,
    pinPromptRequired: locked,
    type: superUser === undefined ? undefined : superUser ? 'SUP' : 'NOR',
    purchaseAbility: mayPurchase === undefined ? undefined : mayPurchase ? 'ALLOWED' : 'DENIED',
    language: orNone(changes.language),
    preferredAudioLanguage: orNone(changes.audio),
    preferredSubtitleLanguage: orNone(changes.subtitles),
  };
}

export function readAccount(id: string, value: unknown): Account {
  const wire = record<AccountSummary>(value);
  const credit = record<NonNullable<AccountSummary['credit']>>(wire.credit);
  const { devices, users, streams } = record<AccountSummary['limits']>(wire.limits);
  const [limit, spent = 0] = [numeric(credit.limit), numeric(credit.spent)];
  return {
    id,
    number: text(wire.accountNumber),
    name: text(wire.name),
    status: ACCOUNT_STATUSES.find((status) => status === wire.status) ?? 'ACTIVE',
    credit:
      limit === undefined
        ? undefined
        : { limit, spent, currency: text(credit.currency), period: text(credit.period) },
    limits: { devices: numeric(devices), users: numeric(users), streams: numeric(streams) },
    profiles: readAll(wire.profiles, readProfile),
  };
}

export function readDevice(value: unknown, clientId: string): HouseholdDevice | null {
  const wire = record<WireDevice>(value);
  const id = text(wire.publicId, wire._id);
  const device = {
    id,
    name: text(wire.name, id),
    thisDevice: wire.thisDevice === true || id === clientId || wire._id === clientId,
    removable: wire.removable === true,
    lastSignOn: instant(wire.lastSignOn),
  };
  return id ? device : null;
}

export function readStream(value: unknown): RunningStream | null {
  const wire = record<WireStream>(value);
  const stream = {
    id: text(wire._id),
    deviceName: text(wire.deviceName),
    thisDevice: wire.thisDevice === true,
    title: text(wire.title),
    startedAt: instant(wire.startedAt),
  };
  return stream.id ? stream : null;
}
