import { setTimeout as sleep } from 'node:timers/promises';
import { viewing } from '../support/viewing';

const demo = viewing(() => ['--demo-channels', '4']);
const times = (count: number, key: string) => Array<string>(count).fill(key);

it('signs on with the smartcard, and builds its menu from the template hierarchy', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  expect(tv.requests.filter((url) => url.includes('/ias/'))).toEqual([
    expect.stringContaining('signOnBySmartCardId'),
  ]);
  await tv.press('ArrowLeft');
  expect((await tv.sees('TV guide')).texts).toEqual(expect.arrayContaining(['Home', 'Live TV', 'Films']));
  await tv.chooseInMenu('Films');
  await tv.until('a film', ({ focus }) => focus?.kind === 'tile' && focus.id.includes('film'));
  expect(tv.page.url()).toContain('#page/films');
});

it('loads each rail as it nears the screen, and pictures at the size that they are drawn', async () => {
  const { tv, server } = demo;
  const rails = () => [...new Set(tv.requests.flatMap((url) => /\/rails\/([^/?]+)/.exec(url)?.[1] ?? []))];
  await tv.open(server.url);
  await tv.until('the rail below the screen', () => rails().includes('coming-up'));
  await tv.until('a tile’s picture and the backdrop', () =>
    ['width=245', 'width=853'].every((size) => tv.requests.some((url) => url.includes(size))),
  );
  expect(rails().sort()).toEqual(['coming-up', 'continue', 'films', 'on-now']);
  await tv.press('ArrowDown');
  await tv.until('the next rail', () => rails().includes('catch-up'));
});

it('goes Back to the very tile, then to the menu, then asks before it exits', async () => {
  const { tv, server } = demo;
  await tv.open(server.url);
  const { focus } = await tv.press('ArrowRight', 'ArrowRight');
  await tv.sees(focus!.label);
  expect((await tv.press('Backspace', 'ArrowDown', 'Enter')).screen).toBe('guide');
  expect(await tv.press('Backspace')).toMatchObject({ screen: 'page', focus });
  expect((await tv.press('Backspace')).focus).toMatchObject({ kind: 'menu', label: 'Home' });
  expect((await tv.press('Backspace')).focus!.label).toBe('Keep watching');
  expect(await tv.press('ArrowRight', 'Enter')).toMatchObject({
    screen: 'standby',
    focus: { label: 'Switch on' },
  });
  await tv.sees('is on standby');
  expect((await tv.press('Enter')).screen).toBe('page');
});

it('opens the details of a programme that is still to come, and follows a changed link', async () => {
  const { tv, server } = demo;
  await tv.open(server.url, '#guide');
  await tv.until('the guide', ({ focus }) => focus?.kind === 'programme');
  await tv.press(...times(3, 'ArrowRight'));
  await tv.until('a later programme', ({ focus }) => focus?.kind === 'programme');
  await tv.press('Enter');
  expect(await tv.sees('Remind me')).toMatchObject({ screen: 'details', playback: null });
  await tv.page.evaluate(() => (location.hash = '#details/nowhere'));
  expect((await tv.sees('No longer available')).focus!.label).toBe('Back');
  await tv.press('Enter');
  await tv.page.evaluate(() => (location.hash = '#live/nowhere'));
  await tv.focusOn('Close');
  await tv.page.evaluate(() => (location.hash = '#page/nowhere'));
  await tv.until('the home page', ({ focus }) => focus?.kind === 'tile' && tv.page.url().endsWith('#home'));
});

it('draws no frames while nothing changes', async () => {
  const { tv, server } = demo;
  await tv.page.addInitScript(() => {
    const request = requestAnimationFrame;
    Object.assign(window, { frameCount: 0 });
    window.requestAnimationFrame = (run) => ((window as any).frameCount++, request(run));
  });
  const frames = () => tv.page.evaluate(() => (window as any).frameCount);
  await tv.open(server.url);
  await tv.until('a still stage', async () => {
    const before = await frames();
    await sleep(2000);
    return before > 0 && (await frames()) === before;
  });
  const { focus } = await tv.press('ArrowDown');
  await tv.sees(focus!.label);
});

it('shows the server’s time on a box whose clock says 1970', async () => {
  const { tv, server } = demo;
  await tv.page.addInitScript(() => (Date.now = () => Math.round(performance.now())));
  await tv.open(server.url, '#guide');
  await tv.until('what is on now', ({ focus }) => focus?.kind === 'programme');
  await tv.until('the right time', ({ texts }) => texts.at(-1) === new Date().toTimeString().slice(0, 5));
});

it('says when the service cannot be reached, and recovers by itself', async () => {
  const { tv, server } = demo;
  await tv.page.route('**/ias/**', (route) => route.abort());
  expect(await tv.open(server.url)).toMatchObject({ screen: 'sign-on', focus: { label: 'Try again' } });
  await tv.sees('Code N10');
  await tv.page.unrouteAll();
  await tv.until('the home page', ({ focus }) => focus?.kind === 'tile');
});

it('says when it is not known and guests are not let in', async () => {
  await demo.tv.open(demo.server.url, '&simulatedCard=42');
  await demo.tv.sees('This box’s card is not known');
});

it('loses only the rail that fails, and loads it on OK', async () => {
  const { tv, server } = demo;
  await tv.page.route('**/rails/*on-now?*', (route) => route.fulfill({ status: 500 }));
  await tv.open(server.url);
  await tv.sees('This row could not be loaded');
  await tv.press('ArrowDown');
  await tv.until('the next rail', ({ focus }) => focus?.kind === 'tile');
  await tv.page.unrouteAll();
  await tv.press('ArrowUp', 'Enter');
  await tv.sees('LIVE');
});

it('shows a card with the title for a picture that fails, and fetches it again after an outage', async () => {
  const { tv, server } = demo;
  const copies = (texts: string[], title: string) => texts.filter((text) => text === title).length;
  await tv.page.route(/\/images\/|\/rails\/(?!.*on-now)/, (route) => route.abort());
  const { label } = (await tv.open(server.url)).focus!;
  await tv.until('the title on the card too', ({ texts }) => copies(texts, label) >= 3);
  const backdrop = tv.page.waitForResponse((answer) => answer.url().includes('width=853') && answer.ok(), {
    timeout: 45_000,
  });
  await tv.page.unrouteAll();
  await tv.until('the picture', ({ texts }) => copies(texts, label) === 2);
  await backdrop;
});

it('takes its words from a translation table, and has no hook unless asked', async () => {
  const { tv, server } = demo;
  await tv.page.route('**/translations/sv.json', (route) => route.fulfill({ json: { live: 'DIREKT' } }));
  await tv.open(server.url, '&language=sv');
  await tv.sees('DIREKT');
  await tv.page.goto(server.url);
  expect(
    await tv.page.evaluate(() => [document.querySelectorAll('canvas').length, 'tenfoot' in window]),
  ).toEqual([1, false]);
});

describe('storage', () => {
  /** Writes any values given, then reads the whole store. */
  const stored = (values: Record<string, unknown> = {}) =>
    demo.tv.page.evaluate(async (values) => {
      const done = (request: IDBRequest) =>
        new Promise<any>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const store = (await done(indexedDB.open('tenfoot')))
        .transaction('values', 'readwrite')
        .objectStore('values');
      for (const [key, value] of Object.entries(values)) store.put(value, key);
      const [keys, all] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
      return Object.fromEntries(keys.map((key: string, index: number) => [key, all[index]]));
    }, values);

  it('carries a format version, and leaves a newer app’s data alone', async () => {
    const { tv, server } = demo;
    const { playback } = await tv.open(server.url, '#live');
    await tv.movingPicture();
    const { format, signOn, ...others } = await stored();
    expect(format).toBe(1);
    expect(others[`list choices ${signOn.user}`].items).toMatchObject([
      { metadata: { last: playback!.contentId } },
    ]);

    // A page of the same origin, so that no running app writes meanwhile.
    await tv.page.goto(`${server.url}translations/en.json`);
    const newer = await stored({ format: 99, signOn: { id: 'a shape of the future' } });
    await tv.open(server.url, '#live');
    await tv.movingPicture();
    expect(await stored()).toEqual(newer);
  });

  it('is not needed', async () => {
    const { tv, server } = demo;
    await tv.page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
    await tv.open(server.url, '#live');
    await tv.movingPicture();
  });
});
