/** OpenTV's content token, alone and with the signed address. Like any authorisation, it takes no place. */
import { SECOND, toUnixSeconds } from '../../core/time';
import type { ContentTokenAnswer, PlayoutAnswer } from '../../wire/sessions';
import type { Db } from '../db/open';
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';
import { addressOf } from '../playback/address';
import { authoriser, type Application } from '../playback/authorise';
import type { Target } from '../playback/playable';
import type { Api, Viewer } from '../server/api';
import { baseUrl } from '../server/base-url';
import { CONTENT_TOKEN, CONTENT_TOKEN_QUERY, PLAYOUT, PLAYOUT_QUERY } from './schemas';
import { questionOn, rightTo } from './subject';
import { TOKEN_LIFE_MS } from './times';
import { signToken } from './tokens';

const badUrl = (problem: string): Refusal => new Refusal(400, 'bad-request', `content_URL ${problem}.`);

/** A `drmId` does not say which kind it is. */
async function targetOfId(db: Db, id: string): Promise<Target> {
  for (const [type, table] of [
    ['channel', 'channels'],
    ['title', 'contents'],
  ] as const) {
    if (await db.selectFrom(table).select('id').where('id', '=', id).executeTakeFirst()) return { type, id };
  }
  throw new Refusal(404, 'not-found', 'No channel or title has that content_id.');
}

function timeIn({ searchParams }: URL, name: string): string | undefined {
  const text = searchParams.get(name);
  if (text === null) return undefined;
  if (!/^\d{1,11}$/.test(text)) throw badUrl(`must give "${name}" in Unix seconds`);
  return isoTime(Number(text));
}

/** Only the format and the times are read from the address. What is signed is always the content's own. */
function wishesIn(
  address: string | undefined,
  base: string,
): Pick<Application, 'mediaFormat' | 'playbackMode' | 'startTime' | 'endTime'> {
  if (!address) return {};
  if (!URL.canParse(address, base)) throw badUrl('is not an address');
  const url = new URL(address, base);
  const [startTime, endTime] = [timeIn(url, 'start'), timeIn(url, 'end')];
  if (endTime && !startTime) throw badUrl('has an "end" but no "start"');
  const mediaFormat = url.pathname.endsWith('.mpd')
    ? 'dash'
    : url.pathname.endsWith('.m3u8')
      ? 'hls'
      : undefined;
  return {
    mediaFormat,
    startTime,
    endTime,
    playbackMode: endTime ? 'catchup' : startTime ? 'restart' : 'live',
  };
}

export async function registerContentTokens(api: Api, headend: Headend): Promise<void> {
  const authorise = await authoriser(headend);
  const config = { access: 'viewer' } as const;
  const tags = ['Sessions'];

  async function contentToken(viewer: Viewer, target: Target): Promise<ContentTokenAnswer> {
    const [start, seconds] = [toUnixSeconds(headend.clock.now()), TOKEN_LIFE_MS / SECOND];
    const right = {
      contentId: target.id,
      start: isoTime(start),
      end: isoTime(start + seconds),
      storable: false,
      sessionControl: { sessionControlEnabled: true },
    };
    const token = await signToken(headend, 'ContentAuthZ', { viewer, target, contentRights: [right] });
    return { content_token: token, access_token: token, token_type: 'bearer', expires_in: seconds };
  }

  api.post(
    '/ias/v2/content_token',
    {
      config,
      schema: {
        tags,
        summary: 'Get a content token',
        querystring: CONTENT_TOKEN_QUERY,
        response: { 200: CONTENT_TOKEN },
      },
    },
    async (request) => {
      const { viewer, query } = request;
      const target = await targetOfId(headend.db, query.content_id);
      await rightTo(headend, { viewer, address: addressOf(request) }, target);
      return contentToken(viewer, target);
    },
  );

  api.get(
    '/urlbuilder/v1/playout/content/token',
    {
      config,
      schema: {
        tags,
        summary: 'Get a content token and the signed address',
        querystring: PLAYOUT_QUERY,
        response: { 200: PLAYOUT },
      },
    },
    async (request): Promise<PlayoutAnswer> => {
      const { viewer, query } = request;
      const base = baseUrl(request);
      const wishes = wishesIn(query.content_URL, base);
      const target = await targetOfId(headend.db, query.content_id);
      const question = questionOn(target, { viewer, address: addressOf(request) });
      const { contentUrl, ...rest } = await authorise({
        ...question,
        ...wishes,
        renews: query.renews,
        resume: query.resume,
        purpose: 'viewing',
        base,
      });
      return {
        ...rest,
        cdnType: 'tenfoot',
        playbackUrl: contentUrl,
        contentAuthToken: await contentToken(viewer, target),
      };
    },
  );
}
