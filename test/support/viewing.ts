import type { Browser } from 'playwright-core';
import { launchBrowser } from './browser';
import { serve } from './serve';
import { newTv, type Tv } from './tv';

/** Favourites, reminders and the last channel follow the demo's first profile, so a new box alone is no fresh start. */
async function forgetLists(url: string) {
  const signOn = await fetch(`${url}ias/v3/token/actions/signOnBySmartCardId`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ smartCardId: '7000000001' }),
  });
  const { access_token, accountId } = (await signOn.json()) as any;
  if (!signOn.ok) return;
  const headers = { authorization: `Bearer ${access_token}` };
  const lists = `${url}useractivityvault/v1/clientdata/account/${accountId}/favouriteslists`;
  const { favouritesLists } = (await (await fetch(lists, { headers })).json()) as any;
  for (const { id } of favouritesLists) await fetch(`${lists}/${id}`, { method: 'DELETE', headers });
}

/**
 * Sets a test file up with one served head-end, and a new box for each test. A test fails if the
 * app threw anything, or asked any address but the head-end's.
 */
export function viewing(flags: () => string[] | Promise<string[]>) {
  const now = {} as { browser: Browser; server: Awaited<ReturnType<typeof serve>>; tv: Tv };
  jest.setTimeout(240_000);

  beforeAll(async () => {
    now.browser = await launchBrowser();
    now.server = await serve(...(await flags()));
  });
  beforeEach(async () => {
    await forgetLists(now.server.url);
    now.tv = await newTv(now.browser);
  });
  afterEach(async () => {
    const { errors, requests, close } = now.tv;
    await close();
    expect(errors).toEqual([]);
    expect(requests.filter((url) => !url.replace(/^blob:/, '').startsWith(now.server.url))).toEqual([]);
  });
  afterAll(() => Promise.all([now.browser.close(), now.server?.stop()]));
  return now;
}

/** Home, guide, a moving picture, the next channel, and Back, with remote keys alone. Gives the two playbacks. */
export async function watchFromTheGuide(tv: Tv) {
  expect(await tv.state()).toMatchObject({ screen: 'page', focus: { kind: 'tile' }, playback: null });
  await tv.sees('On now');

  await tv.chooseInMenu('TV guide');
  const guide = await tv.until(
    'the guide',
    ({ screen, focus }) => screen === 'guide' && focus?.kind === 'programme',
  );
  await tv.sees(guide.focus!.label);

  expect((await tv.press('Enter')).screen).toBe('player');
  await tv.sees(/^Next\s+\d\d:\d\d\s+\S/);
  const first = (await tv.movingPicture()).playback!;

  await tv.press('PageUp');
  await tv.sees(/^2\s+\S/);
  const second = (await tv.movingPicture()).playback!;
  expect(second.contentId).not.toBe(first.contentId);

  expect(await tv.press('Backspace')).toMatchObject({
    screen: 'guide',
    playback: { contentId: second.contentId },
  });
  expect(await tv.press('Backspace')).toMatchObject({ screen: 'page', playback: null });
  await tv.until('an empty video', () =>
    tv.page.evaluate(() => !document.querySelector('video')!.readyState),
  );
  return [first, second];
}
