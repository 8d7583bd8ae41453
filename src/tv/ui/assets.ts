import { Utils } from '@lightningjs/sdk';
import { SECOND } from '../../core/time';
import type { Http } from '../runtime/http';
import type { Scheduler } from '../runtime/scheduler';
import type { Settings } from '../runtime/settings';
import { FONTS } from './components/label';
import { useTranslations } from './strings';

const PATIENCE_MS = 8 * SECOND;

async function loadFont(family: string, path: string): Promise<void> {
  const face = await new FontFace(family, `url(${JSON.stringify(Utils.asset(path))})`).load();
  (document.fonts as unknown as Set<FontFace>).add(face);
}

async function loadTranslations(language: string, http: Http): Promise<void> {
  if (language === 'en') return;
  const url = Utils.asset(`translations/${encodeURIComponent(language)}.json`);
  useTranslations((await http.send({ method: 'GET', url, headers: {} })).body);
}

/**
 * What the first draw needs. It never rejects: the device's font and English stand in for what is
 * missing or slow. The SDK's own loaders would leave the screen blank instead.
 */
export function loadAssets({ theme, language }: Settings, http: Http, scheduler: Scheduler): Promise<void> {
  const loads = [
    loadFont(FONTS.regular, theme.fonts.regular),
    loadFont(FONTS.bold, theme.fonts.bold),
    loadTranslations(language, http),
  ];
  return scheduler.atMost(PATIENCE_MS, Promise.all(loads.map((load) => load.catch(console.warn))));
}
