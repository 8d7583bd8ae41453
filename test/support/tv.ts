import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser, BrowserContextOptions } from 'playwright-core';

export interface TvState {
  screen: string;
  focus: { kind: string; id: string; label: string } | null;
  texts: string[];
  playback: { state: string; mode: string; contentId: string; engine: string } | null;
}

const PATIENCE_MS = 45_000;
const RESULTS = join(__dirname, '../../test-results');

/** A box with a remote: the app in a real browser, read through its automation hook. */
export async function newTv(browser: Browser, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, ...options });
  const page = await context.newPage();
  const errors: string[] = [];
  const requests: string[] = [];
  page.on('pageerror', (error) => errors.push(String(error.stack)));
  // The app logs what a draw or a job throws. The browser logs each refused request, and Lightning each missing picture.
  page.on('console', (line) => {
    const expected = /Failed to load resource|texture load error|WebSocket connection to/.test(line.text());
    if (line.type() === 'error' && !expected) errors.push(line.text());
  });
  page.on('request', (request) => requests.push(decodeURIComponent(request.url())));

  const state = () => page.evaluate(() => (window as any).tenfoot.state() as TvState);

  async function until(what: string, holds: (state: TvState) => unknown) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(50)) {
      const now = await state();
      if (await holds(now)) return now;
      if (Date.now() < deadline) continue;
      mkdirSync(RESULTS, { recursive: true });
      await page.screenshot({ path: join(RESULTS, `${what.replace(/\W+/g, '-')}.png`) });
      throw new Error(`Gave up waiting for ${what}: ${JSON.stringify({ ...now, errors })}`);
    }
  }

  async function press(...keys: string[]) {
    for (const key of keys) await page.keyboard.press(key);
    return state();
  }

  /** The video's own pixels, small. */
  const frame = () =>
    page.evaluate(() => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 36 });
      canvas.getContext('2d')!.drawImage(document.querySelector('video')!, 0, 0, 64, 36);
      return canvas.toDataURL();
    });
  const videoTime = () => page.evaluate(() => document.querySelector('video')!.currentTime);

  return {
    page,
    errors,
    requests,
    state,
    until,
    press,
    videoTime,
    /** It leaves the app first, which gives its stream back. */
    async close() {
      await page
        .unrouteAll({ behavior: 'ignoreErrors' })
        .then(() => page.goto('about:blank'))
        .catch(() => undefined);
      await context.close();
    },
    sees: (text: string | RegExp) =>
      until(`the text ${text}`, ({ texts }) =>
        texts.some((shown) => (typeof text === 'string' ? shown.includes(text) : text.test(shown))),
      ),

    /** @param rest more of the address: `&setting=value`, a `#link`, or both */
    async open(url: string, rest = '') {
      await page.goto('about:blank');
      await page.goto(`${url}?automation=1${rest}`);
      return until('a focus', ({ focus }) => focus);
    },

    /** Holds a key down for some steps. All in one task, so that a slow machine cannot pass for a release. */
    hold: (keyCode: number, steps: number) =>
      page.evaluate(
        ([keyCode, steps]) => {
          for (let step = 0; step < steps; step++) {
            dispatchEvent(new KeyboardEvent('keydown', { keyCode, repeat: step > 0 }));
            for (const until = performance.now() + 170; performance.now() < until;);
          }
        },
        [keyCode, steps],
      ),

    setHidden: (value: boolean) =>
      page.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      }, value),

    /** Opens the menu from the first tile of a rail, and chooses an entry. */
    async chooseInMenu(label: string) {
      let { focus } = await press('ArrowLeft', ...Array<string>(14).fill('ArrowUp'));
      for (let step = 0; step < 14 && focus?.label !== label; step++) ({ focus } = await press('ArrowDown'));
      if (focus?.kind !== 'menu' || focus.label !== label) throw new Error(`The menu has no ${label}.`);
      return press('Enter');
    },

    /** Goes along a row of buttons, or down a list, to the one with this label, and chooses it. */
    async choose(label: string | RegExp) {
      const wanted = (text = '') => (typeof label === 'string' ? text === label : label.test(text));
      // What the last key opened takes the focus when it is drawn.
      await page.evaluate(() => new Promise(requestAnimationFrame));
      const start = await until('something to choose', ({ focus }) => focus?.kind !== 'loading');
      const inList = start.focus?.kind === 'option';
      for (const key of inList ? ['ArrowDown', 'ArrowUp'] : ['ArrowRight', 'ArrowLeft']) {
        let steps = 60;
        for (
          let { focus } = await state(), last;
          focus!.label !== last && steps-- > 0;
          { focus } = await press(key)
        ) {
          if (wanted(focus!.label)) return press('Enter');
          last = focus!.label;
        }
      }
      throw new Error(`There is no ${label} to choose: ${JSON.stringify(await state())}`);
    },

    focusOn: (label: string) => until(`the focus on ${label}`, ({ focus }) => focus?.label === label),

    /** Every answer that the app takes the time of day from says that it is now `time`. */
    setServerTime(time: number) {
      const shift = time - Date.now();
      return page.route('**/*', async (route) => {
        if (route.request().method() !== 'POST') return route.fallback();
        const response = await route.fetch();
        const date = new Date(Date.now() + shift).toUTCString();
        await route.fulfill({ response, headers: { ...response.headers(), date } });
      });
    },

    /** Waits until time passes in the video and its picture changes. */
    async movingPicture() {
      await until('playback', ({ playback }) => playback?.state === 'playing');
      const start = await videoTime();
      const seen = new Set<string>();
      return until('a moving picture', async ({ playback }) => {
        seen.add(await frame());
        return playback?.state === 'playing' && seen.size >= 4 && (await videoTime()) > start + 0.5;
      });
    },
  };
}

export type Tv = Awaited<ReturnType<typeof newTv>>;
