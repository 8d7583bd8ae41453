/** The app's sign-on and household stores, against the real head-end. */
import { HOUR, MINUTE, SECOND } from '../../src/core/time';
import { Session } from '../../src/tv/backend/session';
import type { Card } from '../../src/tv/backend/sign-on';
import { readSettings } from '../../src/tv/runtime/settings';
import { openViewers } from '../../src/tv/stores/viewers';
import { headlessBox, type Between } from '../support/box';
import { testServer, type TestServer } from '../support/server';

const CARD = { smartcardId: '123' };
let server: TestServer;

beforeEach(async () => {
  server = await testServer({ guests: true });
  await server.addHousehold('home', {
    users: [
      { loginId: 'home', name: 'Ada', password: 'home', pin: '0000' },
      { loginId: 'tim', name: 'Tim', pin: '1111', childProfile: true, ageLimit: 7 },
    ],
    owner: 'demo',
    boxes: [{ ...CARD, caSn: 'ca-1' }],
  });
});
afterEach(() => server.stop());

/** Switches a box on. @param disk what it keeps from one start to the next */
async function start(card: Card = {}, disk: Record<string, unknown> = {}, between?: Between) {
  const { runtime, host, network, settled, session: bare } = headlessBox(server.url, card, between);
  const storage: any = {
    read: async (key: string) => disk[key],
    write: async (key: string, value: unknown) => void (disk[key] = structuredClone(value)),
    erase: async () => Object.keys(disk).forEach((key) => key === 'signOn' || delete disk[key]),
    close() {},
  };
  const session = new Session(bare.platform, runtime.scheduler, async () => card, storage);
  const cache: any = { clear() {}, close() {} };
  const settings = readSettings({}, '');
  const viewers = openViewers({ runtime, settings, session, storage, cache, onOutdated() {}, restart() {} });
  const pass = async (ms: number) => {
    await settled();
    host.advance(ms);
    await settled();
  };
  const enter = async (name: string, pin?: string) => {
    const { id } = viewers.household.account!.profiles.find((profile) => profile.name === name)!;
    await viewers.management.enterProfile(id, pin);
    await pass(SECOND);
  };
  await session.refresh();
  await pass(SECOND);
  return { ...viewers, session, network, pass, enter, favourites: () => [...viewers.preferences.favourites] };
}

const deviceCount = async () => (await server.db.selectFrom('devices').select('uid').execute()).length;

describe('one box is one device', () => {
  it('though the answer to its first sign-on was lost', async () => {
    const disk = {};
    const lose: Between = (url, ask) =>
      ask(url).then((answer) => (url.includes('Password') ? Promise.reject(new Error('lost')) : answer));
    const first = await start({}, disk, lose);
    await expect(first.admission.byPassword('home', 'home')).rejects.toMatchObject({ kind: 'unreachable' });
    expect(await deviceCount()).toBe(2);
    await (await start({}, disk)).admission.byPassword('home', 'home');
    expect(await deviceCount()).toBe(2);
  });

  it('though it has been another household’s in between', async () => {
    await server.addHousehold('away');
    const disk = {};
    const box = await start({}, disk);
    await box.admission.byPassword('home', 'home');
    box.preferences.toggleFavourite('news');
    await box.pass(SECOND);
    await box.admission.byPassword('away', 'away');
    await box.pass(SECOND);
    expect([box.favourites(), JSON.stringify(disk).match(/news|Ada/)]).toEqual([[], null]);
    await box.admission.byPassword('home', 'home');
    expect(await deviceCount()).toBe(3);
  });

  it.each([CARD, { caSerial: 'ca-1' }])('where the provisioned box %j signs on by password', async (card) => {
    // Outside the demo, its number alone does not let it in.
    await server.db.updateTable('accounts').set({ owner: 'operator' }).execute();
    const box = await start(card);
    expect(box.household.account).toBeNull();
    await box.admission.byPassword('home', 'home');
    expect([box.household.account?.id, await deviceCount()]).toEqual(['1', 1]);
  });
});

it('keeps a child’s profile through a restart, with the card pulled out, and without a PIN', async () => {
  const disk = {};
  await (await start(CARD, disk)).enter('Tim');
  const offline = await start(CARD, disk, () => Promise.reject(new Error('down')));
  expect(offline.household.profile).toMatchObject({ name: 'Tim', ageLimit: 7 });
  await expect(offline.management.signOut('0000')).rejects.toMatchObject({ kind: 'unreachable' });
  expect((await start({}, disk)).household.refusal).toMatchObject({ kind: 'unknown-card' });

  const box = await start(CARD, disk);
  await expect(box.enter('Ada', '1111')).rejects.toMatchObject({ kind: 'wrong-pin' });
  await expect(box.management.signOut('1111')).rejects.toMatchObject({ kind: 'wrong-pin' });
  expect(box.household.profile.name).toBe('Tim');
  await box.enter('Ada', '0000');
  expect(box.household.profile).toMatchObject({ name: 'Ada', ageLimit: null });
});

it('merges two boxes’ changes, even those made offline before a restart, and keeps each profile’s apart', async () => {
  const disk = {};
  const [lounge, attic] = [await start(CARD, disk), await start()];
  await attic.admission.byPassword('home', 'home');
  lounge.network.up = false;
  lounge.preferences.toggleFavourite('news');
  attic.preferences.toggleFavourite('films');
  await Promise.all([lounge.pass(SECOND), attic.pass(SECOND)]);

  const again = await start(CARD, disk);
  expect(again.favourites()).toEqual(['films', 'news']);
  again.preferences.toggleFavourite('films');
  await again.enter('Tim');
  expect(again.favourites()).toEqual([]);
  await attic.session.refresh();
  await attic.pass(SECOND);
  expect(attic.favourites()).toEqual(['news']);
});

it('does not go back to its card after a sign-out, whose tokens are dead', async () => {
  const disk = {};
  const box = await start(CARD, disk);
  const token = box.session.accessToken;
  await box.management.signOut();
  expect((await server.get('/adm/v1/user/account', { token })).status).toBe(401);
  const next = await start(CARD, disk);
  expect([next.household.account, next.admission.signedOut]).toEqual([null, true]);
  await next.admission.byCard();
  expect((await start(CARD, disk)).household.profile.name).toBe('Ada');
});

it('names a code that has run out, and a pause after too many passwords', async () => {
  const box = await start();
  const code = box.admission.newCode();
  code.want();
  await box.pass(MINUTE);
  server.clock.advance(HOUR);
  code.want();
  await box.pass(0);
  expect(code.fault).toMatchObject({ kind: 'code-expired' });

  const kinds = new Set<string>();
  for (let tries = 0; tries < 11; tries++)
    await box.admission
      .byPassword('home', 'slip')
      .catch(({ kind, detail }) => kinds.add(`${kind} ${detail}`));
  expect([...kinds]).toEqual(['wrong-password ', 'too-many-attempts 15']);
});
