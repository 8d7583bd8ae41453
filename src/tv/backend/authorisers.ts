import { Fault } from '../../core/faults';
import type { Settings } from '../runtime/settings';
import type { Authoriser } from './authoriser';
import { contentToken, opentvAuthoriser } from './opentv-authoriser';
import { quickplayAuthoriser } from './quickplay-authoriser';
import type { Session } from './session';

/** The authoriser that the settings name. */
export function createAuthoriser(
  session: Session,
  settings: Pick<Settings, 'authoriser' | 'streamLimiter' | 'drm'>,
): Authoriser {
  if (settings.authoriser === 'opentv') return opentvAuthoriser(session, settings.drm);
  const quickplay = quickplayAuthoriser(session);
  return {
    ...quickplay,
    async authorise(asset, wish) {
      if (settings.authoriser !== 'quickplay') throw new Fault('bad-setting', 'authoriser');
      const granted = await quickplay.authorise(asset, wish);
      const scheme = granted.protection?.scheme;
      // An encrypted stream waits for its session in any case. A clear one's guard fetches the token as it plays.
      const needed =
        scheme === 'widevine' || scheme === 'playready' || (scheme && settings.streamLimiter === 'ssm');
      return needed ? { ...granted, contentToken: await contentToken(session, asset.content) } : granted;
    },
  };
}
