/** The app's clients and stores, against the real head-end on injected clocks. */
import { DAY, HOUR, MINUTE } from '../../src/core/time';
import { HOME_PAGE, setImportedRails } from '../../src/headend/catalogue/pages';
import { programmeRow } from '../../src/headend/catalogue/rows';
import { markCatalogueChanged } from '../../src/headend/catalogue/version';
import { Guide, MAX_BLOCKS } from '../../src/tv/stores/guide';
import { Pages } from '../../src/tv/stores/pages';
import { Resource } from '../../src/tv/stores/resource';
import { headlessBox } from '../support/box';
import { testServer, type TestServer } from '../support/server';

const CARD = { smartcardId: '123' };
let server: TestServer;
beforeEach(async () => (server = await testServer()));
afterEach(() => server.stop());

const addBox = () => server.addHousehold('home', { owner: 'demo', boxes: [{ ...CARD, caSn: 'ca-1' }] });
const signOns = (calls: string[]) =>
  calls.filter((call) => call.startsWith('/ias')).map((call) => call.split('/').pop());

async function addChannels(count: number) {
  const rows = Array.from({ length: count }, (_, index) => ({
    id: `c${index + 1}`,
    owner: 'test',
    number: index + 1,
    details: JSON.stringify({ title: { en: `Channel ${index + 1}` } }),
  }));
  await server.db.insertInto('channels').values(rows).execute();
  await markCatalogueChanged(server.db);
}

async function addProgramme(id: string, startMs: number, endMs: number) {
  const programme = {
    id,
    channelId: 'c1',
    start: startMs / 1000,
    stop: endMs / 1000,
    contentId: id,
    seriesId: null,
  };
  await server.db
    .insertInto('programmes')
    .values(programmeRow({ ...programme, details: { title: { en: id } } }))
    .execute();
}

describe('signing on', () => {
  it('uses the smartcard, once for calls made together, and sets the clock from the answer', async () => {
    await addBox();
    const box = headlessBox(server.url, CARD);
    const [menu] = await Promise.all([box.delivery.menu(), box.metadata.channels()]);
    expect(menu.value.map(({ opens }) => opens)).toEqual(['page', 'guide', 'live']);
    expect(signOns(box.network.calls)).toEqual(['signOnBySmartCardId']);
    expect(Math.abs(box.runtime.clock.now() - server.clock.now())).toBeLessThan(1000);
  });

  it('uses the CA serial where there is no card', async () => {
    await addBox();
    const box = headlessBox(server.url, { caSerial: 'ca-1' });
    await box.delivery.menu();
    expect(signOns(box.network.calls)).toEqual(['signOnByCasn']);
  });

  it('comes in as a guest with a card that is not known, and says so where guests are not let in', async () => {
    const box = headlessBox(server.url, { smartcardId: 'other' });
    await box.delivery.menu();
    expect(signOns(box.network.calls)).toEqual(['signOnBySmartCardId', 'anonymoustoken']);
    await addBox();
    await expect(headlessBox(server.url, { smartcardId: 'other' }).delivery.menu()).rejects.toMatchObject({
      code: 'A11',
    });
  });

  it('keeps its token fresh for three days, with no call turned down', async () => {
    await addBox();
    const box = headlessBox(server.url, CARD);
    for (let time = 0; time < 3 * DAY; time += 10 * MINUTE) {
      if (time % (6 * HOUR) === 0) await box.delivery.menu();
      await server.clock.advance(10 * MINUTE);
      box.host.advance(10 * MINUTE);
      await box.settled();
    }
    expect(box.network.calls.filter((call) => call.includes('hierarchy'))).toHaveLength(12);
    expect(new Set(signOns(box.network.calls).slice(1))).toEqual(new Set(['refresh']));
  });

  it('signs on anew when both tokens ran out during standby', async () => {
    await addBox();
    const box = headlessBox(server.url, CARD);
    await box.delivery.menu();
    await server.clock.advance(200 * DAY);
    await box.delivery.menu();
    expect(signOns(box.network.calls)).toEqual(['signOnBySmartCardId', 'refresh', 'signOnBySmartCardId']);
  });

  it('reports a suspended account with the platform’s code, and does not fall back on a guest’s token', async () => {
    await addBox();
    await server.db.updateTable('accounts').set({ status: 'SUSPENDED' }).execute();
    await expect(headlessBox(server.url, CARD).delivery.menu()).rejects.toMatchObject({ code: 'A22-20002' });
  });
});

describe('the stores', () => {
  it('reads a line-up of more than one page', async () => {
    await addChannels(1200);
    const { value } = await headlessBox(server.url).metadata.channels();
    expect(value.map(({ number }) => number)).toEqual(Array.from({ length: 1200 }, (_, index) => index + 1));
  });

  it('asks for a guide window as the reference does, and looks further back only from a hole', async () => {
    await addChannels(1);
    const from = server.clock.now();
    await addProgramme('marathon', from - 3 * DAY, from + HOUR);
    await addProgramme('news', from + HOUR, from + 2 * HOUR);
    const box = headlessBox(server.url);
    const filters = () =>
      box.network.calls
        .splice(0)
        .flatMap((call) => (/filter=(.*?)&/.exec(call) ?? []).slice(1).map((json) => JSON.parse(json)));
    const start = from / 1000;

    expect((await box.metadata.window('c1', from, from + 3 * HOUR)).value.map(({ id }) => id)).toEqual([
      'marathon',
      'news',
    ]);
    const [first, second] = filters();
    expect(first).toEqual({
      locale: 'en_GB',
      serviceRef: 'c1',
      'period.start': { $lte: start + 3 * 3600, $gte: start - 86400 },
      'period.end': { $gte: start },
    });
    expect(second['period.start'].$gte).toBe(start - 7 * 86400);

    await box.metadata.window('c1', from + HOUR, from + 3 * HOUR);
    expect(filters()).toHaveLength(1);
  });

  it('joins guide blocks without doubling a programme, and holds a bounded number', async () => {
    await addChannels(1);
    const midnight = Math.ceil(server.clock.now() / DAY) * DAY;
    await addProgramme('late', midnight - 30 * MINUTE, midnight + 30 * MINUTE);
    const box = headlessBox(server.url);
    const guide = new Guide(box.runtime, box.metadata);
    const around = () =>
      guide
        .slots('c1', midnight - HOUR, midnight + HOUR)
        .map((slot) => `${slot.programme?.id ?? 'hole'} ${(slot.end - slot.start) / MINUTE}`);
    guide.want('c1', midnight - HOUR, midnight);
    await box.settled();
    expect(around()).toEqual(['hole 30', 'late 60', 'hole 30']);
    guide.want('c1', midnight, midnight + HOUR);
    await box.settled();
    expect(around()).toEqual(['hole 30', 'late 60', 'hole 30']);

    box.network.calls.length = 0;
    for (let channel = 0; channel < 1000; channel++)
      guide.want(`passing ${channel}`, midnight, midnight + HOUR);
    await box.settled();
    expect(box.network.calls.length).toBeLessThanOrEqual(8);
    for (let channel = 0; channel < 2 * MAX_BLOCKS; channel++) {
      guide.want(`passing ${channel}`, midnight, midnight + HOUR);
      if (channel % 4 === 3) await box.settled();
    }
    expect(guide.size).toBe(MAX_BLOCKS);
  });

  it('loads a rail a page at a time, as its end nears', async () => {
    await addChannels(45);
    await setImportedRails(server.db, [{ id: 'all', title: 'All', sections: [{ kind: 'channels' }] }]);
    const box = headlessBox(server.url);
    const page = new Pages(box.runtime, box.delivery).page(HOME_PAGE);
    page.want();
    await box.settled();
    const [rail] = page.value!.rails;
    const counts = [rail.length];
    for (const first of [0, 5, 15, 35, 44]) {
      rail.want(first, first + 10);
      await box.settled();
      counts.push(rail.length);
    }
    expect(counts).toEqual([0, 20, 20, 40, 45, 45]);
  });

  it('keeps an old value through an outage, backs off, and recovers', async () => {
    await addChannels(2);
    const box = headlessBox(server.url);
    const channels = new Resource(box.runtime, () => box.metadata.channels());
    box.runtime.changes.subscribe(() => channels.want());
    const pass = async (minutes: number) => {
      for (let step = 0; step < minutes * 6; step++) {
        box.host.advance(10_000);
        await box.settled();
      }
    };
    channels.want();
    await box.settled();
    Object.assign(box.network, { up: false, calls: [] });
    await pass(20);
    expect([channels.value?.length, channels.fault?.kind]).toEqual([2, 'unreachable']);
    expect(box.network.calls.length).toBeLessThan(45);
    box.network.up = true;
    await pass(1);
    expect(channels.fault).toBeNull();
  });
});
