import type { Schema } from '../db/schema';
import type { Channel, Programme } from './model';

export function channelOf(row: Omit<Schema['channels'], 'owner' | 'provenance'>): Channel {
  return {
    id: row.id,
    number: row.number,
    details: JSON.parse(row.details),
    stream: row.stream === null ? null : JSON.parse(row.stream),
  };
}

export function programmeOf(row: Schema['programmes']): Programme {
  return {
    id: row.id,
    channelId: row.channel_id,
    start: row.start,
    stop: row.stop,
    contentId: row.content_id,
    seriesId: row.series_id,
    details: JSON.parse(row.details),
  };
}

export function programmeRow(programme: Programme): Schema['programmes'] {
  return {
    id: programme.id,
    channel_id: programme.channelId,
    start: programme.start,
    stop: programme.stop,
    content_id: programme.contentId,
    series_id: programme.seriesId,
    details: JSON.stringify(programme.details),
  };
}
