import type { Browser } from 'playwright-core';
import { launchBrowser } from '../support/browser';
import { serve } from '../support/serve';
import { operate } from '../support/served-operator';
import { newTv, type Tv } from '../support/tv';
import { typeAndFinish } from '../support/typing';

let browser: Browser;
let server: Awaited<ReturnType<typeof serve>>;
let boxes: Tv[] = [];

jest.setTimeout(300_000);

beforeAll(async () => {
  [browser, server] = await Promise.all([
    launchBrowser(),
    serve('--heartbeat-ms', '1500', '--demo-days', '2'),
  ]);
});
afterEach(async () => {
  const errors = boxes.flatMap((tv) => tv.errors);
  await Promise.all(boxes.map((tv) => tv.close()));
  boxes = [];
  expect(errors).toEqual([]);
});
afterAll(() => Promise.all([browser.close(), server.stop()]));

const operator = (method: string, path: string, body?: object) => operate(server, method, path, body);
const devicesOf = async (account: string) =>
  Object.values<any>(await operator('GET', `accounts/${account}/devices`)).find(Array.isArray)!;
const on = (tv: Tv, screen: string) => tv.until(`the ${screen} screen`, (state) => state.screen === screen);

async function box(address: string) {
  const tv = await newTv(browser, { viewport: { width: 640, height: 360 } });
  boxes.push(tv);
  await tv.open(server.url, address);
  return tv;
}

/** Its number, login and password are all `name`. */
function addAccount(name: string, status = 'ACTIVE') {
  const user = { loginId: name, name: 'Ada', password: name, pin: '2468' };
  return operator('POST', 'accounts', { accountNumber: name, status, user });
}

async function follow(tv: Tv, link: string, screen = link) {
  await tv.page.evaluate((link) => (location.hash = link), link);
  await on(tv, screen);
}

/** From the first page of the settings, which must not be open. */
async function settings(tv: Tv, ...rows: (string | RegExp)[]) {
  await follow(tv, 'settings');
  await choose(tv, ...rows);
}

async function choose(tv: Tv, ...labels: (string | RegExp)[]) {
  for (const label of labels) await tv.choose(label);
}

async function wake(tv: Tv) {
  await tv.setHidden(true);
  await tv.setHidden(false);
}

async function pin(tv: Tv, digits: string) {
  await tv.until('the PIN pad', ({ focus }) => focus?.kind === 'pin');
  await tv.press(...digits, 'Enter');
}

/** Every key and value in the box's databases, as text. */
const everythingStored = (tv: Tv) =>
  tv.page.evaluate(async () => {
    const done = (request: IDBRequest) =>
      new Promise<any>((resolve) => (request.onsuccess = () => resolve(request.result)));
    const found: unknown[] = [{ ...localStorage }, { ...sessionStorage }];
    for (const { name } of await indexedDB.databases()) {
      const database: IDBDatabase = await done(indexedDB.open(name!));
      for (const each of Array.from(database.objectStoreNames)) {
        const store = database.transaction(each).objectStore(each);
        found.push(await Promise.all([done(store.getAllKeys()), done(store.getAll())]));
      }
      database.close();
    }
    return JSON.stringify(found);
  });

it('signs on by CA serial and by nUID as the same device, and shows the ids for the support line', async () => {
  const before = await devicesOf('neighbour');
  for (const [setting, fact] of [
    ['simulatedCaSerial', '1000000002'],
    ['simulatedNuId', 'N1000000002'],
  ]) {
    const tv = await box(`&simulatedCard=&${setting}=${fact}#settings`);
    await tv.choose('About this box');
    const { texts, focus } = await tv.sees('DEMO-7000000002');
    expect(texts).toEqual(expect.arrayContaining([fact, before[0].clientId]));
    expect(focus!.label).toMatch(/Account number.*DEMO-7000000002/);
  }
  expect(await devicesOf('neighbour')).toHaveLength(before.length);
});

it('signs on by password, leaves nothing at sign-out, and comes back by phone as the same device', async () => {
  await addAccount('cafe');
  const tv = await box('&simulatedCard=');
  await tv.choose('With name and password');
  await typeAndFinish(tv, 'cafe');
  await typeAndFinish(tv, 'caf');
  await tv.sees('That name or password is wrong');
  // What was typed is still there, and a digit is no channel number.
  await tv.press('Enter', '7');
  await tv.sees(/^••••$/);
  await tv.press('Escape');
  await typeAndFinish(tv, '');
  // A real keyboard types too, and its Enter means Done.
  await tv.sees('Password for cafe');
  await tv.page.keyboard.type('cafe');
  await tv.press('Enter');
  await on(tv, 'page');

  await tv.open(server.url, '&simulatedCard=#live/demo-halcyon-one');
  await tv.press('f');
  const traces = [/Ada/, /"list channels/, /"refresh":"[^"]/, /copy rights/, /demo-halcyon-one/];
  await tv.until('it all to be stored', async () => {
    const stored = await everythingStored(tv);
    return traces.every((trace) => trace.test(stored));
  });
  await settings(tv, 'Account', 'Sign out');
  await Promise.all([tv.page.waitForEvent('load'), tv.choose('Sign out')]);
  await tv.page.waitForFunction(() => 'tenfoot' in window);
  await tv.focusOn('With your phone');
  const stored = await everythingStored(tv);
  expect(traces.filter((trace) => trace.test(stored))).toEqual([]);

  await tv.press('Enter');
  const CODE = /^[A-Z]{4} [A-Z]{4}$/;
  const { texts } = await tv.sees(CODE);
  const phone = await browser.newPage();
  await phone.goto(/http\S+/.exec(texts.join(' '))![0]);
  await phone.getByLabel('Code').fill(texts.find((text) => CODE.test(text))!);
  await phone.getByLabel('User name').fill('cafe');
  await phone.getByLabel('Password').fill('cafe');
  await phone.getByRole('button').click();
  await on(tv, 'page');
  await phone.close();
  expect(await devicesOf('cafe')).toMatchObject([{ name: 'Browser', deviceType: 'MP' }]);
});

it('meets each status of the account, and a ban', async () => {
  await addAccount('abe', 'INACTIVE');
  const set = (status: string) => operator('PUT', 'accounts/abe', { status });
  const tv = await box('&simulatedCard=71&simulatedProvisionPwd=secret#live/demo-halcyon-one');
  await tv.sees('This box’s card is not known');
  await choose(tv, 'Sign on…', 'With name and password');
  await typeAndFinish(tv, 'abe');
  await typeAndFinish(tv, 'abe');
  await tv.sees('Your account is not active yet');

  await set('ACTIVE');
  const ids = { smartcardID: '71', caSN: '21', provisionPwd: 'secret' };
  await operator('POST', 'accounts/abe/devices', { ...ids, status: 'ACTIVE' });
  await tv.press('Enter', 'Escape', 'Escape');
  await tv.choose('With this box’s card');
  await tv.movingPicture();

  // The stream's next beat is what tells the box.
  await set('SUSPENDED');
  expect(await tv.sees('Your account is suspended')).toMatchObject({ screen: 'sign-on', playback: null });
  await tv.choose('About this box');
  await tv.sees('abe');
  await tv.press('Escape');

  await set('RESTRICTED');
  await tv.choose('Try again');
  await tv.until('playback', ({ playback }) => playback?.state === 'playing');
  await settings(tv, 'Account');
  await tv.sees('Restricted');

  await operator('PUT', 'accounts/abe/devices/71', { banned: true });
  await wake(tv);
  await tv.sees('This box has been barred');

  await set('CANCELLED');
  await tv.choose('Try again');
  await tv.sees('This account has been closed');
  await choose(tv, 'Sign on…', 'With this box’s card');
  await tv.sees('Code A23-20001');
});

it('takes a child’s profile to a second box, with all that is its own, and holds it there', async () => {
  const first = await box('#settings');
  await choose(first, 'Profile', 'Manage profiles');
  await pin(first, '0000');
  await first.sees('Add a profile');
  await first.choose('Add a child’s profile');
  await typeAndFinish(first, 'bea');
  await first.until('the new profile', ({ focus }) => focus?.kind === 'option');
  await choose(first, 'Bea', 'Age limit', 'Up to age 9');
  await first.focusOn('Age limit');
  await choose(first, 'Language', 'Swedish');
  await first.focusOn('Language');
  await first.press('Escape', 'Escape');
  await first.choose('Bea');
  await first.sees('Watching as Bea');

  await follow(first, 'live/demo-pipkin', 'player');
  const saved = (what: RegExp) =>
    first.page.waitForResponse((answer) => answer.request().method() === 'PUT' && what.test(answer.url()), {
      timeout: 45_000,
    });
  await Promise.all([saved(/content\/demo-pipkin/), first.press('f')]);
  await follow(first, 'guide');
  await first.until('what is on', ({ focus }) => focus?.kind === 'programme');
  for (let step = 0; step < 6; step++) {
    const { focus } = await first.state();
    await first.press('ArrowRight');
    await first.until('the next', (now) => now.focus?.kind === 'programme' && now.focus.id !== focus!.id);
  }
  await first.press('Enter');
  await first.sees('Remind me');
  await Promise.all([saved(/content\//), first.choose('Remind me')]);

  await operator('POST', 'accounts/demo/devices', { smartcardID: '72', caSN: '22', status: 'ACTIVE' });
  const second = await box('&simulatedCard=72#settings');
  await second.sees('Alex');
  await choose(second, 'Profile', 'Bea');
  await second.sees('Watching as Bea');
  await settings(second);
  await second.until('her reminder', ({ texts }) => texts.includes('1'));
  await second.choose('About this box');
  await second.sees('sv_SE');
  expect(second.requests.some((url) => /btv\/services.*sv_SE/.test(url))).toBe(true);

  await second.until('her favourite', async () =>
    /"items":\[\{"id":"demo-pipkin"/.test(await everythingStored(second)),
  );
  await second.open(server.url, '&simulatedCard=72#live/demo-pipkin');
  await second.press('f');
  await second.sees('Pipkin is no longer a favourite');
  await settings(second, 'Profile');
  expect((await second.sees('Up to age 9')).texts).not.toContain('Manage profiles');
  await second.choose('Alex');
  await second.sees('Enter the account holder’s PIN');
  await pin(second, '9999');
  await second.sees('Please try again');
  await pin(second, '0000');
  await second.sees('Watching as Alex');
  await follow(second, 'live/demo-pipkin', 'player');
  await second.press('f');
  await second.sees('Pipkin is now a favourite');
  await settings(second, 'Reminders');
  await second.focusOn('Back');
});

it('changes the PIN, and looks after the household’s devices and streams', async () => {
  await addAccount('deb');
  const other = await box('&simulatedCard=#live/demo-halcyon-one');
  await other.choose('With name and password');
  await typeAndFinish(other, 'deb');
  await typeAndFinish(other, 'deb');
  await other.until('playback', ({ playback }) => playback?.state === 'playing');
  const ids = { smartcardID: '73', caSN: '23', provisionPwd: 'secret' };
  await operator('POST', 'accounts/deb/devices', { ...ids, name: 'Lounge', status: 'ACTIVE' });
  const tv = await box('&simulatedCard=73&simulatedProvisionPwd=secret#settings');

  await choose(tv, 'Account', 'Change PIN');
  await pin(tv, '2468');
  await tv.sees('Enter a new PIN');
  await pin(tv, '13579');
  await tv.sees('once more');
  await pin(tv, '13570');
  await tv.sees('That is not the same PIN');
  await pin(tv, '13579');
  await tv.sees('The PIN has been changed');

  await tv.choose('Watching now');
  await tv.focusOn('Browser');
  await choose(tv, 'Browser', 'Stop it');
  await tv.sees('Nobody is watching');
  await tv.press('Escape');
  await tv.choose('Devices');
  await tv.sees('Lounge');
  await choose(tv, 'Browser', 'Rename');
  await typeAndFinish(tv, 'b');
  await tv.until(
    'the new name',
    ({ focus, texts }) => focus?.kind === 'option' && texts.includes('Browserb'),
  );
  await choose(tv, 'Browserb', 'Remove', 'Remove');
  await tv.until('one device', ({ texts }) => texts.includes('Lounge') && !texts.join().includes('Browser'));
  await wake(other);
  await other.sees('This box was removed from the account');
  expect(await everythingStored(other)).not.toMatch(/Ada|"list /);

  await tv.press('Escape', 'Escape');
  await choose(tv, 'Profile', 'Manage profiles');
  await pin(tv, '13579');
  await tv.sees('Add a profile');
});
