import type { StreamFormat } from '../../core/content';
import { loadScript } from '../runtime/scripts';
import { dashEngine } from './dash-engine';
import type { Engine } from './engine';
import { hlsEngine } from './hls-engine';
import { nativeEngine } from './native-engine';

declare const Hls: typeof import('hls.js').default;
declare const dashjs: typeof import('dashjs');

export type EngineLoader = (format: StreamFormat) => Promise<Engine>;

/** hls.js and dash.js each outweigh the app, so each is loaded at its first use. */
export function lazyEngines(asset: (path: string) => string): EngineLoader {
  let dash: Engine | undefined;
  let hls: Engine | undefined;
  return async (format) => {
    if (format === 'file') return nativeEngine;
    if (format === 'dash') {
      await loadScript(asset('vendor/dash.all.min.js'));
      return (dash ??= dashEngine(dashjs));
    }
    await loadScript(asset('vendor/hls.min.js'));
    return (hls ??= Hls.isSupported() ? hlsEngine(Hls) : nativeEngine);
  };
}
