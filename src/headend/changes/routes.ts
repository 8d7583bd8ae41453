import { Type } from '@sinclair/typebox';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { ChangesAnswer, ChangeType } from '../../wire/changes';
import { DEFAULT_LOCALE, parseLocale } from '../catalogue/locale';
import type { Headend } from '../headend';
import { FLAT } from '../metadata/dialects';
import { badQuery } from '../metadata/filter';
import { projection } from '../metadata/paths';
import { readFields } from '../metadata/query';
import { DEFAULT_LIMIT } from '../metadata/schemas';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { cacheAnywhere } from '../server/http';
import { logState } from './log';
import { listByChannel, listChanges } from './read';
import { changeRecords } from './records';
import { ANSWER, PARAMETERS } from './schemas';

const FRESH_SECONDS = 5;

const toStamp = (seconds: number): number => Math.round(seconds * SECOND);

function readType(type: string | undefined): ChangeType | undefined {
  if (type === undefined || type === 'programme' || type === 'vod' || type === 'channel') return type;
  throw badQuery('type must be programme, vod or channel.');
}

export function registerChanges(api: Api, { db, clock }: Headend): void {
  const schema = {
    summary: 'What has changed in the catalogue, oldest first',
    tags: ['Metadata'],
    querystring: PARAMETERS,
    // The handler writes the JSON itself, since its shape and indentation are the caller's choice.
    response: { 200: Type.Unsafe<string>(ANSWER) },
  };
  api.get('/metadata/delivery/changes', { config: { access: 'viewer' }, schema }, async (request, reply) => {
    const {
      since,
      until = Infinity,
      page = 1,
      limit = DEFAULT_LIMIT,
      locale = '',
      cache,
      pretty,
    } = request.query;
    const type = readType(request.query.type);
    const cut = projection(readFields(request.query.fields, FLAT));
    const view = {
      locale: parseLocale(locale) ?? DEFAULT_LOCALE,
      base: baseUrl(request),
      now: toUnixSeconds(clock.now()),
    };

    const stretch = {
      since: toStamp(since ?? 0),
      until: Math.min(toStamp(until), (await logState(db)).head),
    };
    const paging = { offset: (page - 1) * limit, limit };
    const { total, changes } = await (type === 'channel'
      ? listByChannel(db, stretch, paging)
      : listChanges(db, stretch, type, paging));
    const answer: ChangesAnswer = {
      changes: await changeRecords(db, changes, view, cut),
      total_records: total,
      cursor: stretch.until / SECOND,
      // Read last, since a writer may have trimmed the log meanwhile.
      complete: since === undefined || stretch.since >= (await logState(db)).horizon,
    };
    if (cache) cacheAnywhere(reply, FRESH_SECONDS);
    reply.type('application/json; charset=utf-8');
    return JSON.stringify(answer, null, pretty ? 2 : 0);
  });
}
