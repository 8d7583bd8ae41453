import { Fault } from '../../core/faults';
import type { Settings } from '../runtime/settings';
import type { Authoriser } from './authoriser';
import type { ContentoClient } from './contento/client';
import { authoriseVideo } from './contento/video';
import { contentToken, opentvAuthoriser } from './opentv-authoriser';
import { quickplayAuthoriser } from './quickplay-authoriser';
import type { Session } from './session';

/** The authoriser that the settings name. A title of Contento's is authorised by its video answer instead. */
export function createAuthoriser(
  session: Session,
  settings: Pick<Settings, 'authoriser' | 'streamLimiter' | 'drm'>,
  contento?: ContentoClient,
): Authoriser {
  const opentv = settings.authoriser === 'opentv';
  const named = opentv ? opentvAuthoriser(session, settings.drm) : quickplayAuthoriser(session);
  return {
    ...named,
    async authorise(asset, wish) {
      if (!opentv && settings.authoriser !== 'quickplay') throw new Fault('bad-setting', 'authoriser');
      const { content } = asset;
      const granted = await (contento && content.kind === 'film' && content.catalogue
        ? authoriseVideo(contento, content, wish)
        : named.authorise(asset, wish));
      if (opentv && !content.catalogue) return granted;
      const scheme = granted.protection?.scheme;
      // An encrypted stream waits for its session in any case. A clear one's guard fetches the token as it plays.
      const needed =
        scheme === 'widevine' || scheme === 'playready' || (scheme && settings.streamLimiter === 'ssm');
      return needed ? { ...granted, contentToken: await contentToken(session, content) } : granted;
    },
  };
}
