/** What an operator arranges on a channel. Times are Unix seconds. */
import { NO_END } from '../../core/rights';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { OriginStream } from '../catalogue/model';

/** The `stop` of what has no end. */
export const FOR_EVER = toUnixSeconds(NO_END);

/** Where a slate's or a camera's picture comes from: another channel, or a clip of the origin's. */
export type Feed = { kind: 'channel'; channelId: string } | OriginStream;

export interface Span {
  start: number;
  stop: number;
}

export const overlap = (a: Span, b: Span): boolean => a.start < b.stop && b.start < a.stop;

export interface Arrangement extends Span {
  id: string;
  channelId: string;
}

export interface BlackoutRule extends Arrangement {
  /** None means everywhere. */
  regions: string[];
  action: 'DENY' | 'ALLOW_WITH_UPGRADE';
  /** With `ALLOW_WITH_UPGRADE`: any one of these lifts it. */
  productIds: string[];
  slate?: Feed;
}

export interface Overflow {
  preSlateSeconds: number;
  postSlateSeconds: number;
  preSlate?: Feed;
  postSlate?: Feed;
}

/** A one-time event. Its id is that of its programme in the guide. */
export interface LiveEvent extends Arrangement {
  /** These three replace those of a programme that the guide already had. */
  title?: string;
  synopsis?: string;
  productIds?: string[];
  overflow?: Overflow;
  /** It was never a programme of the guide's. */
  unlisted?: boolean;
}

export interface Camera extends Arrangement {
  title: string;
  kind: 'angle' | '360';
  feed: Feed;
  eventId?: string;
  /** Its window is its event's, and moves with it. */
  followsEvent?: boolean;
}

/** From the start of an event's pre-slate to the end of its post-slate. */
export function spanOf({ start, stop, overflow }: Span & Pick<LiveEvent, 'overflow'>): Span {
  return { start: start - (overflow?.preSlateSeconds ?? 0), stop: stop + (overflow?.postSlateSeconds ?? 0) };
}

export const isoTime = (unixSeconds: number): string => new Date(unixSeconds * SECOND).toISOString();
