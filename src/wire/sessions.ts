/** OpenTV's two stream limiters, and its content token. */
import type { AuthorizeAnswer, WireWatcher } from './playback';

/** `POST /srm/v1/sessions`, with `Client-Token`. */
export interface SrmSetupRequest {
  content: { contentID: string; contentType: 'LIVE' | 'COD' };
}

/** A refusal comes with HTTP 200 too: only `successResponse` means success. */
export interface SrmAnswer {
  /** `timeout` is in seconds. Without it, no keep-alive is wanted. */
  successResponse?: { sessionId: string; timeout?: number };
  errorResponse?: {
    code: string;
    status: string;
    /** `SRM-0002` and `SRM-0008` are the vendor's. It publishes no others, so the rest are Tenfoot's own. */
    errorCode: SrmErrorCode;
    errorMessage: string;
    /** Tenfoot's own, at the limit. */
    watchers?: WireWatcher[];
  };
}

/**
 * In order: malformed, not found, the server failed, bad token, at the limit, not entitled, unknown content, ended
 * by the operator, wrong region.
 */
export type SrmErrorCode =
  | 'SRM-0002'
  | 'SRM-0008'
  | 'SRM-1000'
  | 'SRM-1001'
  | 'SRM-1002'
  | 'SRM-1003'
  | 'SRM-1004'
  | 'SRM-1005'
  | 'SRM-1006';

/** `POST /ssm/v1/sessions/setup` and `…/heartbeat`. `heartBeat` is in seconds. */
export interface SsmAnswer {
  heartBeat: number;
  sessionToken: string;
}

export interface SsmError {
  /** 1007 is the limit. */
  errorCode: number;
  message?: string;
  /** Tenfoot's own. `revoked`: the operator ended the session. */
  watchers?: WireWatcher[];
  revoked?: boolean;
}

/** `POST /ias/v2/content_token?content_id=<drmId>&type=device`. */
export interface ContentTokenAnswer {
  content_token: string;
  access_token: string;
  token_type: string;
  expires_in: number;
}

/**
 * `GET /urlbuilder/v1/playout/content/token?content_id=<drmId>&type=device&content_URL=…`. The fields that it shares
 * with an authorisation are Tenfoot's own here.
 */
export interface PlayoutAnswer extends Partial<Omit<AuthorizeAnswer, 'contentUrl'>> {
  cdnType: string;
  playbackUrl: string;
  contentAuthToken: ContentTokenAnswer;
}
