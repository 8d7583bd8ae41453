/** What all of the origin's routes share: the folder, and the token that opens it. */
import { Type, type TProperties } from '@sinclair/typebox';
import type { FastifyRequest } from 'fastify';
import { Refusal } from '../errors';
import { START_TRACKS } from '../media/tracks';
import type { Place } from '../playback/locations';
import type { Grant, PlaybackTokens } from '../playback/tokens';

declare module 'fastify' {
  interface FastifyRequest {
    /** Set on the origin's routes only. */
    grant: Grant;
  }
}

export const FOLDER = '/origin/:type/:id';
export const PLACE = {
  type: Type.Union([Type.Literal('channel'), Type.Literal('title'), Type.Literal('feed')]),
  id: Type.String(),
};
export const Digits = Type.String({ pattern: '^\\d{1,20}$' });

export type OriginRequest = FastifyRequest & { params: Place; query: { token: string } };

export const noSuch = (what: string): Refusal =>
  new Refusal(404, 'not-found', `This stream has no such ${what}.`);

/**
 * The options of a route in the folder. The token is checked before all else, so that an answer tells a stranger
 * nothing. One made ahead opens only the routes that say so, and there only the tracks that a channel starts on.
 */
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- the handlers' types are inferred from it
export function signedRoute<P extends TProperties, Q extends TProperties>(
  tokens: PlaybackTokens,
  { summary, params, query, ahead }: { summary: string; params: P; query: Q; ahead?: boolean },
) {
  return {
    config: { access: 'playback' as const },
    onRequest: async (request: FastifyRequest) => {
      const { params, query } = request as OriginRequest;
      request.grant = tokens.check(params, String(query.token));
      const { track } = params as { track?: string };
      const isStart = ahead && (track === undefined || START_TRACKS.some(({ id }) => id === track));
      if (request.grant.purpose === 'ahead' && !isStart) {
        throw new Refusal(
          403,
          'playback-token-ahead',
          'This token is for loading ahead. Authorise the viewing.',
        );
      }
    },
    schema: {
      summary,
      tags: ['Origin'],
      params: Type.Object({ ...PLACE, ...params }),
      querystring: Type.Object({ token: Type.String(), ...query }),
    },
  };
}
