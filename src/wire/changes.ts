/** OpenTV's metadata changes and their notifications. Times are Unix seconds. */
import type { MdsProgramme, MdsService, MdsVod, MdsVodSeries } from './mds';

export type ChangeAction = 'create' | 'update' | 'reschedule' | 'delete';
export type ChangeType = 'programme' | 'vod' | 'channel' | 'pages';

interface ChangeOf<Type extends ChangeType> {
  id: string;
  action: ChangeAction;
  type: Type;
  /** Tenfoot's own. */
  timestamp?: number;
}

/** `change` is the record as it is now, cut down by `fields`. A deleted one keeps its id, channel and period. */
export interface ProgrammeChange extends ChangeOf<'programme'> {
  change: Partial<MdsProgramme>;
  /** Tenfoot's own, on a reschedule. */
  previous?: Pick<MdsProgramme, 'serviceRef' | 'period'>;
}

export interface VodChange extends ChangeOf<'vod'> {
  change: Partial<MdsVod | MdsVodSeries>;
}

/** A channel's own record was made, edited or removed. */
export interface ChannelChange extends ChangeOf<'channel'> {
  change: Partial<MdsService>;
}

/** With `type=channel`: all of one channel's programme changes, as a span that covers old and new times. */
export interface GuideChange extends ChangeOf<'channel'> {
  start: number;
  end: number;
}

/** Tenfoot's own: the operator has changed the menu, pages or rails. */
export type PagesChange = ChangeOf<'pages'>;

export type Change = ProgrammeChange | VodChange | ChannelChange | GuideChange | PagesChange;

export interface ChangesAnswer {
  changes: Change[];
  total_records: number;
  /** Tenfoot's own. As the next `since`, it misses and repeats nothing. */
  cursor?: number;
  /** Tenfoot's own. False where `since` is older than the log, so that changes may be missing. */
  complete?: boolean;
}

export interface ChangeNotice {
  /** A channel, programme or content. Tenfoot's head-end sends `*` for many. */
  Reference: string;
  Start: number | string;
  End: number | string;
  Status: 'Update';
  Details: 'EPG Change' | 'Content Change';
  /** Tenfoot's own: over how many seconds boxes should spread their reloads. */
  Spread?: number;
}

/** Some push services send `data` as a JSON string. */
export interface ChangeNotification {
  data: ChangeNotice | string;
}
