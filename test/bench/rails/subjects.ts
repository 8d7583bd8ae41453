/** The whole app three times over, built alike. A peer differs in its page screen alone. */
import { join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import settings from '../../../settings.json';
import { toEs5 } from '../beats/compile';
import type { Subject } from '../guide/subjects';
import { PAGE } from './service';

const ROOT = join(__dirname, '../../..');
/** The files that the release build puts in front of the app. */
const LIBRARIES = [
  ...['babel-polyfill', 'fetch', 'url'].map(
    (name) => `node_modules/@lightningjs/sdk/support/polyfills/${name}.js`,
  ),
  'node_modules/@lightningjs/core/dist/lightning.es5.min.js',
];

export type Side = 'tenfoot' | 'ui' | 'ui-components';

async function bundle(side: Side) {
  const swap: Plugin = {
    name: 'peer',
    setup: ({ onResolve }) =>
      onResolve({ filter: /\/page-screen$/ }, () => ({ path: join(__dirname, `peer/${side}.ts`) })),
  };
  const { outputFiles } = await build({
    entryPoints: [join(ROOT, 'src/index.ts')],
    bundle: true,
    write: false,
    globalName: 'APP',
    alias: { '@lightningjs/core': join(__dirname, '../guide/peer/lightning.ts') },
    plugins: side === 'tenfoot' ? [] : [swap],
    target: 'es2020',
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  return toEs5(outputFiles[0].text);
}

export async function subjectOf(side: Side, url: string): Promise<Subject> {
  const content = await bundle(side);
  return {
    async open(page) {
      // Any address of the head-end gives the page its origin.
      await page.goto(`${url}healthz?automation=1#page/${PAGE}`);
      await page.setContent('<!doctype html><body style="margin:0;overflow:hidden;background:#000">');
      for (const file of LIBRARIES) await page.addScriptTag({ path: join(ROOT, file) });
      await page.addScriptTag({ content });
      await page.evaluate(({ appSettings, platformSettings }) => {
        platformSettings.path = `${location.origin}/static`;
        delete (Navigator.prototype as any).serviceWorker;
        document.body.appendChild(
          (window as any).APP.default(appSettings, platformSettings, {}).stage.getCanvas(),
        );
      }, settings);
    },
    focus: (page) =>
      page.evaluate(() => {
        const { focus } = (window as any).tenfoot.state();
        return focus?.kind === 'tile' ? focus.id : '';
      }),
  };
}
