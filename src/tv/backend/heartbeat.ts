/** Tenfoot's own Quickplay-style heartbeat. A vendor's wire format would replace this file. */
import { Fault, type FaultKind } from '../../core/faults';
import type { Blackout } from '../../core/playback';
import { DAY } from '../../core/time';
import type { HeartbeatNews, HeartbeatRefusal, HeartbeatRequest } from '../../wire/playback';
import { parseJson } from '../runtime/http';
import { CALL_TIMEOUT_MS, type Call } from '../runtime/lines';
import { headersOf, type Settings } from '../runtime/settings';
import { readBlackout } from './authorisation-records';
import type { Authorisation } from './authoriser';
import { isOutage, limitFault, type Release } from './limiter';
import { instant, record, text } from './read';

export type HeartbeatGrant = NonNullable<Authorisation['heartbeat']>;

export interface News {
  token: string;
  /** Undefined where nothing is said of one, and null where one is lifted. */
  blackout?: Blackout | null;
  times?: { start: number; end: number };
  outdated: boolean;
}

const TOKEN = 'X-Heartbeat-Token';
const SHORTEST_PERIOD_MS = 100;
/** A silent stream keeps its place for about this many beats. */
const BEATS_OF_LIFE = 4;
const REFUSALS = new Map<string, FaultKind>([
  ['wrong-region', 'wrong-region'],
  ['not-entitled', 'not-entitled'],
  ['revoked', 'stream-revoked'],
  // A new authorisation mends this one.
  ['heartbeat-token-invalid', 'bad-answer'],
] satisfies [HeartbeatRefusal['code'], FaultKind][]);

/** One playback's calls, built once. */
export class HeartbeatCalls {
  readonly periodMs: number;
  /** A beat goes to each in turn: the stream-concurrency service, where there is one, then the heartbeat's. */
  readonly urls: string[];
  private readonly call: Call;
  private readonly body: string;
  /** The body up to a position's digits. */
  private readonly bodyStart: string;

  constructor(
    settings: Settings,
    readonly grant: HeartbeatGrant,
    secondary: boolean,
  ) {
    const { heartbeatEndPointUrl, streamConcurrencyEndPointUrl, syncIntervalMs, trackViewersCount, headers } =
      settings.heartbeat;
    const url = heartbeatEndPointUrl || `${settings.backend.replace(/\/+$/, '')}/playback/v1/heartbeat`;
    const isApart = streamConcurrencyEndPointUrl !== '' && streamConcurrencyEndPointUrl !== url;
    this.urls = isApart ? [streamConcurrencyEndPointUrl, url] : [url];
    this.periodMs = Math.max(SHORTEST_PERIOD_MS, Math.round(grant.periodMs || syncIntervalMs));

    const { contentId, catalogType, primaryContentId } = grant;
    const multiStreamMode = secondary || settings.heartbeat.multiStreamMode;
    const request: HeartbeatRequest = {
      contentId,
      catalogType,
      primaryContentId,
      multiStreamMode,
      trackViewersCount,
    };
    this.body = JSON.stringify(request);
    this.bodyStart = `${this.body.slice(0, -1)},"offsetMs":`;
    // A browser would join a custom header to one of these with the same name.
    const custom = headersOf(headers.filter((line) => !/^(x-heartbeat-token|content-type):/i.test(line)));
    this.call = {
      method: 'POST',
      url,
      headers: { ...custom, 'Content-Type': 'application/json', [TOKEN]: grant.token },
      body: this.body,
      timeoutMs: Math.min(CALL_TIMEOUT_MS, this.periodMs),
    };
  }

  /** The same object each time. @param offsetMs 0 for no bookmark */
  beat(leg: number, offsetMs: number): Call {
    const { call } = this;
    call.url = this.urls[leg]!;
    call.method = leg + 1 < this.urls.length ? 'PUT' : 'POST';
    call.headers[TOKEN] = this.grant.token;
    call.body = offsetMs > 0 ? this.bodyStart + offsetMs + '}' : this.body;
    return call;
  }

  releases(offsetMs: number): Release[] {
    return this.urls.map((_, leg) => ({
      lifeMs: offsetMs > 0 ? DAY : BEATS_OF_LIFE * this.periodMs,
      tearDown: () => ({ ...this.beat(leg, offsetMs), method: 'DELETE', timeoutMs: CALL_TIMEOUT_MS }),
      worthRetrying: ({ status }) => isOutage(status),
    }));
  }
}

/** Null where it is no news of the service's: a portal's page, say. */
export function readNews(json: string): News | null {
  const body = parseJson(json);
  if (typeof body !== 'object') return null;
  const { heartbeatToken, liveStartTime, liveEndTime, blackoutAction, reauthorize } =
    record<HeartbeatNews>(body);
  const times = { start: instant(liveStartTime), end: instant(liveEndTime) };
  return {
    token: text(heartbeatToken),
    blackout: text(blackoutAction) ? (readBlackout(record(body)) ?? null) : undefined,
    outdated: reauthorize === true,
    times: times.start <= times.end ? times : undefined,
  };
}

/** Null where the answer is a failure of the service, not its verdict. */
export function readRefusal(status: number, json: string): Fault | null {
  if (status < 400 || status >= 500) return null;
  const { code, watchers } = record<HeartbeatRefusal>(parseJson(json));
  if (code === 'stream-limit') return limitFault(watchers);
  const kind = REFUSALS.get(text(code));
  return kind ? new Fault(kind, '', kind === 'bad-answer' ? status : undefined) : null;
}
