/** Fields that blackouts, events and views have in common. */
import type { SlateKind } from '../../demo/video/clips';
import type { Headend } from '../../headend';
import { builtInSlate } from '../feeds';
import { FOR_EVER, isoTime, type Feed, type Span } from '../model';
import { badRequest, readTime } from '../times';
import { conflict, standIn } from './ledger';

export interface Times {
  startTime?: string;
  endTime?: string;
}

export function readSpan({ startTime, endTime }: Times, usual: Partial<Span> = {}): Span {
  const start = startTime === undefined ? usual.start : readTime('startTime', startTime);
  const stop = endTime === undefined ? usual.stop : readTime('endTime', endTime);
  if (start === undefined || stop === undefined) throw badRequest('It needs a start and an end.');
  if (stop <= start) throw badRequest(`Its end must be after its start, ${isoTime(start)}.`);
  return { start, stop };
}

export function timesOf({ start, stop }: Span): Times {
  return { startTime: isoTime(start), endTime: stop < FOR_EVER ? isoTime(stop) : undefined };
}

export const channelIdOf = (feed: Feed | undefined): string | undefined =>
  feed?.kind === 'channel' ? feed.channelId : undefined;

/** With no channel to stand in, the built-in slate is made now, so that no viewer waits for it. */
export async function readSlate(
  headend: Headend,
  kind: SlateKind,
  channelId: string | undefined,
  onChannelId: string,
): Promise<Feed | undefined> {
  if (channelId === undefined) {
    await builtInSlate(headend, kind);
    return undefined;
  }
  const { stream } = await standIn(headend.db, channelId, onChannelId);
  if (stream?.kind === 'origin' && stream.protection)
    throw conflict('An encrypted channel cannot be a slate.');
  return { kind: 'channel', channelId };
}
