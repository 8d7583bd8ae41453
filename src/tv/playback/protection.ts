import { Fault } from '../../core/faults';
import type { Source } from '../../core/playback';
import type { Authorisation } from '../backend/authoriser';
import { headersOf, type Settings } from '../runtime/settings';

/**
 * Adds the operator's licence server to a stream that needs one. Throws where the app cannot get its keys.
 * @param sessionTokens the guards' tokens, which change at each heartbeat and so are read at each request
 */
export function withLicence(
  authorisation: Authorisation,
  drm: Settings['drm'],
  sessionTokens: () => string[],
): Source {
  const { protection, contentToken = '' } = authorisation;
  const scheme = protection?.scheme;
  if (scheme === 'fairplay') throw new Fault('unsupported-drm', 'FairPlay');
  if (!protection || (scheme !== 'widevine' && scheme !== 'playready')) return authorisation;
  const licenceUrl = drm[scheme].licenceUrl || protection.licenceUrl;
  if (!licenceUrl) throw new Fault('bad-setting', `drm.${scheme}.licenceUrl`);
  const licensed = { scheme, licenceUrl, headers: {} };
  Object.defineProperty(licensed, 'headers', {
    get() {
      const headers = headersOf(drm[scheme].headers);
      const tokens = [contentToken, ...sessionTokens()].join(',').split(',');
      const value = tokens.filter((token, at) => token && tokens.indexOf(token) === at).join(',');
      return value ? { ...headers, 'nv-authorizations': value } : headers;
    },
  });
  return { ...authorisation, protection: licensed };
}
