import { MINUTE } from '../../core/time';
import { spend } from '../accounts/attempts';
import type { Headend } from '../headend';
import type { Api } from '../server/api';
import { baseUrl } from '../server/base-url';
import { addressOf } from './address';
import { authoriser } from './authorise';
import { ANSWER, REQUEST } from './schemas';

/** Two paths rather than a flag, which a server that did not know it would pass over, and count a stream. */
const CALLS = [
  {
    path: '/playback/v1/authorize',
    purpose: 'viewing',
    summary: 'Check the rights to a channel, programme or title, and get its address',
  },
  {
    path: '/playback/v1/authorize-ahead',
    purpose: 'ahead',
    summary: "Get an address for a channel's start, before the viewer has chosen it",
  },
] as const;

/** Several times what a viewer who never stops changing channel can ask for. */
const AHEAD_LIMIT = { limit: 300, windowMs: MINUTE };

export async function registerPlayback(api: Api, headend: Headend): Promise<void> {
  const authorise = await authoriser(headend);
  for (const { path, purpose, summary } of CALLS) {
    const schema = { tags: ['Playback'], summary, body: REQUEST, response: { 200: ANSWER } };
    api.post(path, { config: { access: 'viewer' }, schema }, async (request) => {
      if (purpose === 'ahead')
        await spend(headend, [{ key: `ahead/${request.viewer.deviceId}`, ...AHEAD_LIMIT }]);
      return authorise({
        ...request.body,
        viewer: request.viewer,
        address: addressOf(request),
        base: baseUrl(request),
        purpose,
      });
    });
  }
}
