/** The two guides, each behind the same few calls. */
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import type { Page } from 'playwright-core';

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

export function uiComponents(url: string): Subject {
  const { outputFiles } = buildSync({
    entryPoints: [join(__dirname, 'peer/app.ts')],
    bundle: true,
    write: false,
    // Renaming breaks Lightning's image worker, which is made from a function's source.
    minifyWhitespace: true,
    target: 'es2020',
    define: { 'process.env.NODE_ENV': '"production"' },
    logLevel: 'error',
  });
  return {
    async open(page) {
      // Any address of the head-end gives the page its origin.
      await page.goto(`${url}healthz`);
      await page.setContent('<!doctype html><body style="margin:0;overflow:hidden;background:#000">');
      await page.addScriptTag({ content: outputFiles[0].text });
    },
    focus: (page) => page.evaluate(() => (window as any).focusedTitle?.() ?? ''),
  };
}
