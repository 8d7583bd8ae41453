import { Utils } from '@lightningjs/sdk';
import { SECOND } from '../../core/time';
import type { Http } from '../runtime/http';
import type { Settings } from '../runtime/settings';
import { FONTS } from './components/label';
import type { Services } from './screen';
import { useTranslations } from './strings';

const PATIENCE_MS = 8 * SECOND;

async function loadFont(family: string, path: string): Promise<void> {
  const face = await new FontFace(family, `url(${JSON.stringify(Utils.asset(path))})`).load();
  (document.fonts as unknown as Set<FontFace>).add(face);
}

type Parts = Pick<Services, 'household' | 'scheduler' | 'changes' | 'pages'>;

/** Null where the app has none for that language. English is built in. */
async function tableOf(language: string, http: Http): Promise<unknown> {
  if (language === 'en') return {};
  const url = Utils.asset(`translations/${encodeURIComponent(language)}.json`);
  const answer = await http.send({ method: 'GET', url, headers: {} }).catch(() => null);
  return answer?.status === 200 ? answer.body : null;
}

/** Keeps the app's words in the profile's language, or else in the box's. It resolves with the first table. */
function followLanguage(ofBox: string, http: Http, { household, changes, pages }: Parts): Promise<void> {
  let wanted = '';
  const load = async (): Promise<void> => {
    const language = household.profile.language || ofBox;
    if (language === wanted) return;
    const spoken = wanted || 'en';
    wanted = language;
    const table = (await tableOf(language, http)) ?? (language === ofBox ? null : await tableOf(ofBox, http));
    if (language !== wanted) return;
    useTranslations(table);
    // Contento's menu entries and tabs are in the app's own words.
    if (language !== spoken) pages.outlines.forEach((outline) => outline.expire());
    changes.announce();
  };
  household.onAccount(() => void load());
  return load();
}

/**
 * What the first draw needs. It never rejects: the device's font and English stand in for what is
 * missing or slow. The SDK's own loaders would leave the screen blank instead.
 */
export function loadAssets({ theme, language }: Settings, http: Http, parts: Parts): Promise<void> {
  const loads = [
    loadFont(FONTS.regular, theme.fonts.regular),
    loadFont(FONTS.bold, theme.fonts.bold),
    followLanguage(language, http, parts),
  ];
  return parts.scheduler.atMost(PATIENCE_MS, Promise.all(loads.map((load) => load.catch(console.warn))));
}
