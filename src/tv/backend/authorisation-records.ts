/** Turns the answer to an authorisation, in each of its spellings, into core types. */
import type { StreamFormat } from '../../core/content';
import { Fault, type FaultKind } from '../../core/faults';
import type { Airing, Blackout, Period, Protection, View } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { AuthorizeAnswer, AuthorizeRefusal, AuthorizeRequest, WireView } from '../../wire/playback';
import type { JsonAnswer } from '../runtime/http';
import type { Authorisation } from './authoriser';
import { badAnswer } from './platform';
import { instant, list, numeric, readAll, record, text, type Loose } from './read';

type Answer = Loose<AuthorizeAnswer, 'liveEndtime'>;

const REFUSALS = new Map<string, FaultKind>([
  ['not-found', 'not-found'],
  ['not-entitled', 'not-entitled'],
  ['no-stream', 'no-stream'],
  ['not-offered', 'not-offered'],
  ['unsupported-mode', 'not-offered'],
  ['wrong-region', 'wrong-region'],
  ['unsupported-stream', 'unsupported-stream'],
  ['source-unavailable', 'stream-unavailable'],
] satisfies [AuthorizeRefusal['code'], FaultKind][]);

const FORMATS: StreamFormat[] = ['hls', 'dash', 'file'];
const SCHEMES: Protection['scheme'][] = ['clearkey', 'aes-128', 'widevine', 'playready', 'fairplay'];

const lower = (value: unknown): string => text(value).toLowerCase();

export function readRefusal(answer: JsonAnswer): Fault {
  const { code, products, protocol } = record<AuthorizeRefusal>(answer.body);
  const kind = REFUSALS.get(text(code));
  return kind ? new Fault(kind, text(protocol, list(products).join(', '))) : badAnswer(answer);
}

/** Throws for a scheme that the app does not know. */
export function readProtection(value: unknown): Protection | undefined {
  const wire = record<NonNullable<AuthorizeAnswer['drm']>, 'licenceUrl'>(value);
  const name = lower(wire.scheme);
  if (name === '' || name === 'none') return undefined;
  const scheme = SCHEMES.find((known) => known === name);
  if (!scheme) throw new Fault('unsupported-drm', text(wire.scheme));
  return { scheme, licenceUrl: text(wire.licenseUrl, wire.licenceUrl), headers: {} };
}

function readPeriod(from: unknown, to: unknown): Period | undefined {
  const [start, end] = [instant(from), instant(to)];
  return end > start ? { start, end } : undefined;
}

function readView(value: unknown): View | null {
  const wire = record<WireView>(value);
  const id = text(wire.contentId);
  const period = readPeriod(wire.startTime, wire.endTime);
  const kind = text(wire.kind) === '360' ? '360' : 'angle';
  return id && period ? { id, title: text(wire.title), kind, ...period } : null;
}

function readAiring(wire: Answer): Airing | undefined {
  const period = readPeriod(wire.liveStartTime, wire.liveEndTime ?? wire.liveEndtime);
  if (!period) return undefined;
  if (lower(wire.liveEventType) === 'overflow')
    return { kind: 'overflow', ...period, postSlateMs: numeric(wire.postSlateDurationMs) };
  const oneTime = wire.oneTimeEvent === true || lower(wire.catalogType) === 'sportsliveevent';
  return { kind: oneTime ? 'event' : 'programme', ...period };
}

/** Any action but `ALLOW` is a blackout. */
export function readBlackout(wire: Answer): Blackout | undefined {
  const action = text(wire.blackoutAction).toUpperCase();
  if (action === '' || action === 'ALLOW') return undefined;
  const upgrades = (field: 'id' | 'title'): string[] =>
    readAll(wire.upgradeProducts, (product) => text(record<object, typeof field>(product)[field]) || null);
  return {
    action: action === 'ALLOW_WITH_UPGRADE' ? action : 'DENY',
    url: text(wire.blackoutUrl),
    endsAt: instant(wire.blackoutEndTime) || undefined,
    products: upgrades('title'),
    productIds: upgrades('id'),
  };
}

const beatMs = (wire: Answer): number | undefined =>
  positive(wire.heartbeatFrequencyMs) ?? positive(wire.heartbeatFreq);

function readHeartbeat(wire: Answer, request: AuthorizeRequest): Authorisation['heartbeat'] {
  const token = text(wire.heartbeatToken);
  if (!token || (wire.heartbeatFlag !== true && wire.heartbeatFlag !== 'true')) return undefined;
  return {
    token,
    periodMs: beatMs(wire),
    contentId: text(wire.contentId, request.contentId),
    catalogType: text(wire.catalogType, request.catalogType),
    primaryContentId: text(wire.primaryContentId, request.primaryContentId) || undefined,
  };
}

export function positive(value: unknown, unit = 1): number | undefined {
  const number = numeric(value) ?? 0;
  return number > 0 ? number * unit : undefined;
}

/** Null where it names nothing to play. Throws for a format or a scheme that no device of ours plays. */
export function readAuthorisation(body: unknown, request: AuthorizeRequest): Authorisation | null {
  const wire: Answer = record(body);
  const url = text(wire.contentUrl);
  const blackout = readBlackout(wire);
  if (!url && !blackout) return null;
  const format = FORMATS.find((known) => known === (lower(wire.mediaFormat) || request.mediaFormat));
  if (!format) throw new Fault('unsupported-stream', text(wire.mediaFormat));
  const views = readAll(wire.views, readView);
  const pictures = record<NonNullable<AuthorizeAnswer['thumbnails']>>(wire.thumbnails);
  const intervalMs = positive(pictures.intervalSeconds, SECOND);
  const wide = views.find(({ kind }) => kind === '360');
  return {
    url,
    format,
    blackout,
    views,
    protection: blackout ? undefined : readProtection(wire.drm),
    startsAt: instant(wire.streamStartTime) || undefined,
    lifetimeMs: positive(wire.expiresInSeconds, SECOND),
    heartbeat: readHeartbeat(wire, request),
    recheckMs: beatMs(wire),
    airing: readAiring(wire),
    surround:
      readPeriod(wire.live360StartTime, wire.live360EndTime) ??
      (wide && { start: wide.start, end: wide.end }),
    preSlateUrl: text(wire.preSlateUrl),
    postSlateUrl: text(wire.postSlateUrl),
    thumbnails: intervalMs && text(pictures.url) ? { url: text(pictures.url), intervalMs } : undefined,
    bookmarkMs: positive(wire.bookmarkMs),
  };
}
