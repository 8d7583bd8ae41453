/** The two guides, each behind the same few calls. */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';
import { toEs5 } from '../beats/compile';

export interface Subject {
  open(page: Page): Promise<unknown>;
  /** The title that has the focus, or '' while that is not yet a programme. */
  focus(page: Page): Promise<string>;
}

export function tenfoot(url: string): Subject {
  return {
    open: (page) => page.goto(`${url}?automation=1#guide`),
    focus: (page) =>
      page.evaluate(() => {
        const { focus } = (window as any).tenfoot?.state() ?? {};
        return focus?.kind === 'programme' ? focus.label : '';
      }),
  };
}

/** Built as the app is for a TV: the same Babel step, Lightning file and polyfills. */
export function uiComponents(url: string): Subject {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'peer/app.ts')],
    bundle: true,
    write: false,
    alias: { '@lightningjs/core': join(__dirname, 'peer/lightning.ts') },
    target: 'es2020',
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  const content = toEs5(outputFiles[0].text);
  return {
    async open(page) {
      // Any address of the head-end gives the page its origin.
      await page.goto(`${url}healthz`);
      await page.setContent('<!doctype html><body style="margin:0;overflow:hidden;background:#000">');
      for (const name of ['polyfills.js', 'lightning.es5.min.js'])
        await page.addScriptTag({ url: `${url}js/${name}` });
      await page.addScriptTag({ content });
    },
    focus: (page) => page.evaluate(() => (window as any).focusedTitle?.() ?? ''),
  };
}
