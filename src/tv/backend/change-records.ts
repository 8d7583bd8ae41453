/** Turns the change log's records into what the stores must do about them. */
import type { Programme } from '../../core/content';
import type { GuideChange, ProgrammeChange } from '../../wire/changes';
import type { MdsProgramme } from '../../wire/mds';
import { instant, record, text } from './read';
import { flatten, readProgramme } from './records';

/** A stretch of a channel's guide, and the programme with this id wherever it was. Either id may be ''. */
export interface ScheduleChange {
  kind: 'schedule';
  id: string;
  channelId: string;
  start: number;
  end: number;
}

export type Change =
  | ScheduleChange
  /** A programme's content changed, and this is its record now. */
  | { kind: 'programme'; programme: Programme }
  /** With an id, that title's record changed. With '', titles came or went. */
  | { kind: 'film'; id: string }
  | { kind: 'lineup' }
  | { kind: 'everything' };

/** Times that cannot be read stand for all time. */
function stretch(id: string, channelId: string, times: unknown): ScheduleChange {
  const wire = record<GuideChange>(times);
  const [start, end] = [instant(wire.start), instant(wire.end)];
  const known = end > start;
  return { kind: 'schedule', id, channelId, start: known ? start : -Infinity, end: known ? end : Infinity };
}

function placeOf(id: string, programme: unknown): ScheduleChange {
  const { serviceRef, serviceId, period } = record<MdsProgramme, 'serviceId'>(flatten(programme));
  return stretch(id, text(serviceRef, serviceId), period);
}

/** A record of an unknown type gives none. */
export function readChange(value: unknown): Change[] {
  const wire = record<ProgrammeChange, 'start' | 'end'>(value);
  const id = text(wire.id, record<MdsProgramme>(wire.change).id);
  const edited = wire.action === 'update';
  switch (wire.type) {
    case 'programme': {
      const programme = edited && readProgramme(wire.change);
      if (programme) return [{ kind: 'programme', programme }];
      return [wire.change, ...(wire.previous ? [wire.previous] : [])].map((each) => placeOf(id, each));
    }
    case 'channel':
      return [wire.start === undefined ? { kind: 'lineup' } : stretch('', id, wire)];
    case 'vod':
      return [{ kind: 'film', id: edited ? id : '' }];
    case 'pages':
      // Between them, these two have the menu, every page and every rail fetched again.
      return [{ kind: 'lineup' }, { kind: 'film', id: '' }];
    default:
      return [];
  }
}
