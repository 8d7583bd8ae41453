import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { join } from 'node:path';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../support/browser';
import { removeFolder, scratchFolder } from '../support/headend';
import { serve } from '../support/serve';
import { newTv, type Tv } from '../support/tv';
import { entry, guide, playlist, stamp } from '../unit/import/support';

const OUTAGE = /^Can’t reach the service.*N10/;
const NOW = Math.floor(Date.now() / 60_000) * 60;
const folder = scratchFolder();
let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let tv: Tv;
jest.setTimeout(240_000);

function file(name: string, content: string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** From and to are minutes from now. */
const showing = (id: string, from: number, to: number, title: string) =>
  `<programme channel="${id}" start="${stamp(NOW + from * 60)} +0000" stop="${stamp(NOW + to * 60)} +0000"><title>${title}</title></programme>`;

function listings({
  first = 'Tide Tables',
  second = 'Boat Building',
  change = 40,
  more = [] as string[],
} = {}) {
  const harbour = [showing('harbour', -20, change, first), showing('harbour', change, 120, second)];
  return file('guide.xml', guide(...harbour, showing('valley', -20, 120, 'Valley News'), ...more));
}

/** A way to the head-end that can be cut, or can hold back every call but those for the app's files. */
async function line() {
  const state = { mode: 'up' as 'up' | 'held' | 'down' };
  const sockets = new Set<Socket>();
  const listener = createServer((near) => {
    if (state.mode === 'down') return near.destroy();
    const far = connect(Number(new URL(server.url).port), '127.0.0.1');
    sockets.add(near);
    near.on('data', (bytes) =>
      state.mode === 'held' && /^POST /.test(String(bytes)) ? near.pause() : far.write(bytes),
    );
    far.pipe(near);
    for (const end of [near, far])
      end.on('error', () => undefined).on('close', () => (near.destroy(), far.destroy()));
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const set = (mode: typeof state.mode) => {
    state.mode = mode;
    sockets.forEach((socket) => socket.destroy());
  };
  return {
    url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}/`,
    set,
    close: () => (set('down'), listener.close()),
  };
}

/** Runs in the page. With a `value`, it overwrites every copy. */
function copies(value?: string) {
  return new Promise<string[]>((resolve) => {
    const opening = indexedDB.open('tenfoot-cache');
    opening.onsuccess = () => {
      const store = opening.result.transaction('copies', 'readwrite').objectStore('copies');
      const keys = store.getAllKeys();
      keys.onsuccess = () => value && keys.result.forEach((key) => store.put(value, key));
      store.transaction.oncomplete = () => resolve(keys.result as string[]);
    };
  });
}

/** Standby writes what is still to be kept. */
async function switchOff() {
  await tv.setHidden(true);
  await tv.until('the copies', async () => {
    const kept = await tv.page.evaluate(copies, undefined);
    return ['place', 'lineup', 'home', 'guide-seen'].every((key) => kept.includes(`copy ${key}`));
  });
}

const metadataCalls = () => tv.requests.splice(0).filter((url) => /\/(metadata|contentdelivery)\//.test(url));

beforeAll(async () => {
  // Streams that no browser plays leave the info bar up, and the processor free.
  const channels = ['harbour', 'valley'].map((id) => entry(id, `tvg-id="${id}"`, 'rtp://127.0.0.1:5004'));
  [browser, server] = await Promise.all([launchBrowser(), serve('--no-demo')]);
  await server.import(file('list.m3u', playlist(...channels)), listings());
});
beforeEach(async () => void (tv = await newTv(browser)));
afterEach(async () => {
  await tv.close();
  expect(tv.errors).toEqual([]);
});
afterAll(async () => {
  await Promise.all([browser.close(), server.stop()]);
  removeFolder(folder);
});

it('draws a warm start before the network answers, opens with the head-end down, says so, and recovers', async () => {
  const way = await line();
  try {
    await tv.open(way.url);
    await tv.sees('Valley News');
    await tv.chooseInMenu('TV guide');
    await tv.sees('Boat Building');
    await tv.until('the app’s files to be kept', () =>
      tv.page.evaluate(async () => {
        const files = [location.pathname, ...[...document.scripts].map(({ src }) => src).filter(Boolean)];
        return (await Promise.all(files.map((address) => caches.match(address)))).every(Boolean);
      }),
    );
    await switchOff();

    way.set('held');
    const answered: string[] = [];
    tv.page.on(
      'response',
      (answer) => /\/(ias|metadata)\//.test(answer.url()) && answered.push(answer.url()),
    );
    expect((await tv.open(way.url)).focus).toMatchObject({ kind: 'tile', label: 'Tide Tables' });
    expect(answered).toEqual([]);

    way.set('down');
    await tv.page.addInitScript(() => void (Date.now = () => 0));
    await tv.open(way.url, '#guide');
    await tv.sees('Boat Building');
    await tv.sees(OUTAGE);

    await server.import(listings({ second: 'Sail Making' }));
    way.set('up');
    await tv.sees('Sail Making');
    await tv.until('the notice to go', ({ texts }) => !texts.some((text) => OUTAGE.test(text)));
  } finally {
    way.close();
  }
});

it('works with storage that is corrupt, full or missing', async () => {
  const showsTheGuide = async () => {
    await tv.open(server.url, '#guide');
    await tv.sees('Valley News');
  };
  await showsTheGuide();
  await switchOff();
  await tv.page.evaluate(copies, '0 [{"id":');
  await showsTheGuide();

  await tv.page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await showsTheGuide();
  await tv.setHidden(true);
  await tv.setHidden(false);
  await tv.sees('Valley News');

  await tv.page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await showsTheGuide();
});

it('corrects the guide, the info bar and a rail in place after `tenfoot import`, and takes a burst in a few calls', async () => {
  const pushing = tv.page.waitForEvent('websocket', { timeout: 0 });
  await tv.open(server.url, '#guide');
  await pushing;
  await tv.sees('Tide Tables');
  await tv.press('ArrowDown');
  const { focus } = await tv.until('the second row', ({ focus }) => focus?.label === 'Valley News');

  await server.import(listings({ second: 'Lifeboat Special', change: 30 }));
  await tv.sees('Lifeboat Special');
  expect((await tv.state()).focus).toEqual(focus);
  const reloaded = metadataCalls().filter((url) => url.includes('version='));
  expect(reloaded.length).toBeGreaterThan(0);
  expect(reloaded.filter((url) => !url.includes('"serviceRef":"harbour"'))).toEqual([]);

  await tv.press('ArrowUp', 'Enter');
  await tv.sees(/^Next.*Lifeboat Special/);
  await server.import(listings({ second: 'Storm Warning', change: 30 }));
  await tv.sees(/^Next.*Storm Warning/);

  await tv.page.evaluate(() => (location.hash = '#home'));
  await tv.until('the first rail', ({ focus }) => focus?.label === 'Tide Tables');
  await tv.press('ArrowRight');
  await server.import(listings({ first: 'Harbour Lights', second: 'Storm Warning', change: 30 }));
  expect((await tv.sees('Harbour Lights')).focus).toMatchObject({ kind: 'tile', label: 'Valley News' });

  await tv.page.evaluate(() => (location.hash = '#guide'));
  await tv.until('the guide', ({ screen, texts }) => screen === 'guide' && texts.includes('Harbour Lights'));
  metadataCalls();
  const flood = Array.from({ length: 10_000 }, (_, n) => showing('valley', 120 + n, 121 + n, `Minute ${n}`));
  await server.import(listings({ first: 'After the Flood', change: 30, more: flood }));
  await tv.sees('After the Flood');
  const calls = metadataCalls();
  expect(calls.some((url) => url.includes('type=channel'))).toBe(true);
  expect(calls.length).toBeLessThan(30);
});
