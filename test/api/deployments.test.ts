import { Fault } from '../../src/core/faults';
import { floorTo } from '../../src/core/schedule';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time';
import { markCatalogueChanged } from '../../src/headend/catalogue/version';
import { writeMeta } from '../../src/headend/db/meta';
import { SIZE_KEY } from '../../src/headend/demo/size';
import { quickplayAuthoriser } from '../../src/tv/backend/quickplay-authoriser';
import type { Tuner, TunerChange } from '../../src/tv/device/tuner';
import { Http } from '../../src/tv/runtime/http';
import { readSettings } from '../../src/tv/runtime/settings';
import { followSource, liveSource } from '../../src/tv/stores/deployment/deployment';
import { withLocalFallback } from '../../src/tv/stores/deployment/local-fallback';
import { Guide } from '../../src/tv/stores/guide';
import { Lineup } from '../../src/tv/stores/lineup';
import { headlessBox } from '../support/box';
import { addChannels, addProgrammes, channel, programme } from '../support/catalogue';
import { memoryCache } from '../support/memory-cache';
import { listen, testServer, type TestServer } from '../support/server';

const STREAM = { url: 'http://127.0.0.1:1/home.m3u8', format: 'hls' } as const;
const triplet = (sid: number) => ({ onid: 0x233a, tsid: 4, sid });

let server: TestServer;
/** The start of one of the guide's blocks. */
let T: number;

beforeAll(async () => {
  server = await testServer({ guests: true });
  T = floorTo(server.clock.now(), 6 * HOUR);
  await addChannels(server.db, [
    channel('free', 1, { dvb: [triplet(1)] }),
    channel('paid', 2, { dvb: [triplet(2)], productIds: ['pack'] }),
    channel('web', 3),
    channel('events', 4, { dvb: [triplet(4)] }),
  ]);
  const showing = (id: string, channelId: string, start: number, details: object) =>
    programme(id, channelId, start / SECOND, (start + HOUR) / SECOND, {
      details: { title: { en: id }, ...details },
    });
  await addProgrammes(server.db, [
    showing('before', 'free', T - 65 * MINUTE, { eventId: 6 }),
    showing('news', 'free', T, { eventId: 7 }),
    showing('far', 'free', T + 5 * DAY, { eventId: 7 }),
    showing('match', 'events', T + 4 * HOUR, { productIds: ['ticket'] }),
  ]);
});
afterAll(() => server.stop());

/** A receiver whose tables a test can change, and whose calls it can hold up. */
class BenchTuner implements Tuner {
  list = [2, 1, 9, 4].map((sid, at) => ({
    ...triplet(sid),
    lcn: at + 1,
    name: 'DVB',
    radio: false,
    stream: STREAM,
  }));
  lateMs = 10 * MINUTE;
  before: () => unknown = () => undefined;
  say: (change: TunerChange) => void = () => undefined;

  services = () => Promise.resolve(this.before()).then(() => this.list);
  onChange = (listener: (change: TunerChange) => void) => void (this.say = listener);
  events = () =>
    Promise.resolve(this.before()).then(() => [
      { eventId: 6, start: T - HOUR + this.lateMs, durationMs: HOUR, title: 'BEFORE', shortText: '' },
      { eventId: 7, start: T + this.lateMs, durationMs: HOUR, title: 'NEWS', shortText: '' },
      { eventId: 8, start: NaN, durationMs: -1, title: 'DAMAGED', shortText: '' },
    ]);
}

interface Setup {
  tuner?: Tuner;
  cache?: ReturnType<typeof memoryCache>;
  settings?: object;
  up?: boolean;
  /** Stands for the gateway box. */
  answer?: (url: string) => object;
  found?: string;
}

/** The stores of a box, which `draw` wants as a guide on the screen would. */
function start(deployment: string, { tuner, cache = memoryCache(), up = true, ...setup }: Setup = {}) {
  const box = headlessBox(server.url);
  const { runtime, metadata } = box;
  box.network.up = up;
  const http = new Http(
    async ({ url }) => ({ status: 200, text: JSON.stringify(setup.answer!(url)), header: () => null }),
    runtime.clock,
  );
  const settings = readSettings({ deployment, ...setup.settings }, '');
  const device = { tuner, findGateway: async () => setup.found ?? '' };
  const source = liveSource({ runtime, settings, metadata, device, http, cache });
  const lineup = new Lineup(runtime, source);
  const guide = new Guide(runtime, source);
  const reminders = { all: [{ channelId: 'free' }] as any, wake: jest.fn() };
  followSource(source, { lineup, guide, reminders });
  const authoriser = withLocalFallback(quickplayAuthoriser(box.session), source);

  async function draw(afterMs = 0) {
    box.host.advance(afterMs);
    for (let round = 0; round < 3; round++) {
      await box.settled();
      lineup.want();
      for (const { id } of lineup.channels) guide.want(id, T, T + HOUR);
    }
    await box.settled();
  }
  return {
    ...{ ...box, source, lineup, guide, reminders, draw },
    listed: () => lineup.channels.map(({ number, id }) => `${number} ${id}`),
    row: (id: string) =>
      guide
        .slots(id, T, T + 6 * HOUR)
        .flatMap(({ programme }) =>
          programme ? [`${(programme.start - T) / MINUTE} ${programme.title}`] : [],
        ),
    play: (id: string) =>
      authoriser
        .authorise({ content: lineup.find(id)!, mode: 'live' }, { format: 'hls' })
        .catch((fault) => fault.kind),
  };
}

async function drawn(...args: Parameters<typeof start>) {
  const box = start(...args);
  await box.draw();
  return box;
}

describe('with a tuner', () => {
  const JOINED = ['1 paid', '2 free', '3 dvb:233a.4.9', '4 events', '800 web'];
  const SERVED = ['1 free', '2 paid', '3 web', '4 events'];

  test("the broadcast's list and times are enriched and extended, even over a block's edge", async () => {
    const box = await drawn('tuner', { tuner: new BenchTuner() });
    expect(box.listed()).toEqual(JOINED);
    expect(box.row('free')).toEqual(['-50 before', '10 news']);
    expect(box.row('dvb:233a.4.9')).toEqual(['-50 BEFORE', '10 NEWS']);
    expect(box.network.calls.join()).not.toContain('dvb:');
    const { value } = await box.source.window('free', T + 5 * DAY, T + 6 * DAY, 'v9');
    expect(value).toMatchObject([{ id: 'far', start: T + 5 * DAY }]);
    expect(box.network.calls.at(-1)).toContain('v9');
  });

  test('with the server down the broadcast shows alone, and is enriched when the server is back', async () => {
    const box = await drawn('tuner', { tuner: new BenchTuner(), up: false });
    expect(box.listed()).toEqual(['1 dvb:233a.4.2', '2 dvb:233a.4.1', '3 dvb:233a.4.9', '4 dvb:233a.4.4']);
    expect(box.row('dvb:233a.4.1')).toEqual(['-50 BEFORE', '10 NEWS']);
    box.network.up = true;
    await box.draw(5 * SECOND);
    expect([box.listed(), box.row('free')]).toEqual([JOINED, ['-50 before', '10 news']]);
  });

  test("an outage or an offline start keeps the server's ids and descriptions, under the broadcast's times", async () => {
    const [cache, tuner] = [memoryCache(), new BenchTuner()];
    const box = await drawn('tuner', { tuner, cache });
    const kept = (await box.source.window('free', T, T + 6 * HOUR)).value;
    box.network.up = false;
    tuner.lateMs = 15 * MINUTE;
    await box.draw(20 * MINUTE);
    expect([box.listed(), box.row('free')]).toEqual([JOINED, ['-45 before', '15 news']]);

    const offline = start('tuner', { tuner, cache, up: false });
    offline.guide.seed('free', T, kept);
    await offline.draw();
    expect([offline.listed(), offline.row('free')]).toEqual([JOINED, ['-45 before', '15 news']]);
    // A day that the broadcast does not reach is unavailable, not empty.
    await expect(offline.source.window('free', T + 5 * DAY, T + 6 * DAY)).rejects.toMatchObject({
      kind: 'unreachable',
    });
  });

  test("a missing or throwing tuner leaves the server's list and guide; with no server either, it says why", async () => {
    const fail = () => {
      throw new Error('No signal');
    };
    for (const tuner of [undefined, { services: fail, events: fail, onChange: fail }]) {
      const box = await drawn('tuner', { tuner });
      expect([box.listed(), box.row('free')]).toEqual([SERVED, ['0 news']]);
      expect((await drawn('tuner', { tuner, up: false })).lineup.fault?.kind).toBe('unreachable');
    }
  });

  test('a hanging tuner is waited for once, and its answer is shown when it comes', async () => {
    const tuner = new BenchTuner();
    let answer!: () => void;
    const held = new Promise<void>((resolve) => (answer = resolve));
    tuner.before = () => held;
    const box = await drawn('tuner', { tuner });
    expect(box.listed()).toEqual([]);
    await box.draw(1.5 * SECOND);
    expect([box.listed(), box.row('free')]).toEqual([SERVED, ['0 news']]);
    answer();
    await box.draw();
    await box.draw();
    expect([box.listed(), box.row('free')]).toEqual([JOINED, ['-50 before', '10 news']]);

    tuner.before = () => new Promise(() => undefined);
    await box.draw(20 * MINUTE);
    await box.draw(1.5 * SECOND);
    const { value } = await box.source.window('free', T + 5 * DAY, T + 6 * DAY);
    expect([value[0].id, box.listed(), box.row('free')]).toEqual(['far', JOINED, ['-50 before', '10 news']]);
  });

  test('what the tuner says has changed is read again, and nothing else', async () => {
    const tuner = new BenchTuner();
    const box = await drawn('tuner', { tuner });
    tuner.lateMs = 20 * MINUTE;
    tuner.say({ of: 'events', service: triplet(2) });
    expect(box.reminders.wake).not.toHaveBeenCalled();
    tuner.say({ of: 'events', service: triplet(1) });
    expect(box.reminders.wake).toHaveBeenCalledTimes(1);
    await box.draw();
    expect([box.row('free')[1], box.row('dvb:233a.4.9')[1]]).toEqual(['20 news', '10 NEWS']);
    tuner.list = [{ ...tuner.list[2], lcn: 7 }];
    tuner.say({ of: 'services' });
    await box.draw();
    expect([box.listed(), box.row('free')]).toEqual([[...SERVED, '7 dvb:233a.4.9'], ['0 news']]);
  });

  test("the tuner's stream stands in for a free channel only, and never after a refusal", async () => {
    const [cache, tuner] = [memoryCache(), new BenchTuner()];
    const box = await drawn('tuner', { tuner, cache });
    expect(box.lineup.channels.filter(({ local }) => local).map(({ id }) => id)).toEqual(['dvb:233a.4.9']);
    const standIn = { ...STREAM, local: true };
    const ids = ['free', 'paid', 'events', 'web'];
    expect(await Promise.all(ids.map(box.play))).toEqual([standIn, 'not-entitled', 'no-stream', 'no-stream']);
    const after = (fault: Fault) =>
      withLocalFallback({ authorise: () => Promise.reject(fault) } as any, box.source)
        .authorise({ content: box.lineup.find('free')!, mode: 'live' }, { format: 'hls' })
        .catch(() => 'refused');
    expect(await after(new Fault('bad-answer', '', 503))).toEqual(standIn);
    expect(await after(new Fault('not-entitled'))).toBe('refused');
    expect(await after(new Fault('account-suspended', '', 20002))).toBe('refused');
    const offline = await drawn('tuner', { tuner, cache, up: false });
    expect(await Promise.all(ids.map(offline.play))).toEqual([
      standIn,
      'unreachable',
      'unreachable',
      'unreachable',
    ]);
  });
});

describe('with a gateway', () => {
  const channels = [
    { number: 20, name: 'Web', id: 'web' },
    { number: 10, name: 'Free', triplet: triplet(1) },
    { number: 30, name: 'Door', stream: { url: 'rtsp://127.0.0.1/door', format: 'rtsp' } },
    { number: 40 },
  ];
  const LISTED = ['10 free', '20 web', '30 gateway:Door'];
  const at = (address: string) => (url: string) => {
    if (url !== `${address}/v1/channels`) throw new Error('No answer');
    return { channels };
  };

  test("the list is the gateway's and the guide the server's; the setting's address beats the one found", async () => {
    const settings = { gateway: 'http://127.0.0.2/' };
    const box = await drawn('gateway', {
      settings,
      found: 'http://127.0.0.3',
      answer: at('http://127.0.0.2'),
    });
    expect([box.listed(), box.row('free'), box.row('gateway:Door')]).toEqual([LISTED, ['0 news'], []]);
    expect(await box.play('gateway:Door')).toBe('no-stream');
  });

  test('a gateway that is silent is named, is asked again, and once heard its list is kept', async () => {
    const setup = { cache: memoryCache(), answer: at('http://127.0.0.3') };
    const lost = await drawn('gateway', setup);
    expect([lost.listed(), lost.lineup.fault?.code]).toEqual([[], 'N30']);

    let asked = 0;
    const answer = (url: string) => (asked++ === 0 ? { error: 'starting' } : setup.answer(url));
    const box = await drawn('gateway', { ...setup, answer, found: 'http://127.0.0.3' });
    expect(box.lineup.fault?.kind).toBe('no-gateway');
    await box.draw(2 * SECOND);
    expect(box.listed()).toEqual(LISTED);
    expect((await drawn('gateway', setup)).listed()).toEqual(LISTED);
  });
});

test.each([
  ['deployment', 'satellite', {}],
  ['dvbTriplet', 'tuner', { dvbTriplet: 'onid.tsid.sid' }],
  ['gateway', 'gateway', { gateway: '127.0.0.2' }],
])('a bad %s setting is named', async (detail, deployment, settings) => {
  expect((await drawn(deployment, { settings })).lineup.fault).toMatchObject({ kind: 'bad-setting', detail });
});

test('the simulated broadcast exists only beside the demo, and sends nothing that is sold in the clear', async () => {
  expect((await server.get('/simulator/broadcast/services')).status).toBe(404);
  const stream = JSON.stringify({ kind: 'origin', assetId: 'clip', format: 'hls' });
  await server.db.updateTable('channels').set({ owner: 'demo', stream }).execute();
  await markCatalogueChanged(server.db);
  await writeMeta(server.db, SIZE_KEY, '{}');
  const demo = await listen(server.headend);
  try {
    const clear = (list: any[]) => list.filter((each) => each.stream).map(({ name }) => name);
    const { services } = (await demo.get('/simulator/broadcast/services')).body;
    expect([services.length, ...clear(services)]).toEqual([4, 'FREE', 'Harbour Local']);
    const { channels } = (await demo.get('/simulator/gateway/v1/channels')).body;
    expect(clear(channels)).toEqual(['free', 'web', 'Roof Camera']);
    const events = (from: number) =>
      demo.get(`/simulator/broadcast/events?onid=9018&tsid=4&sid=1&from=${from}&to=${from + DAY}`);
    expect((await events(T)).body.events).toMatchObject([{ eventId: 7, start: T + 2 * MINUTE }]);
    expect((await events(T + 5 * DAY)).body.events).toEqual([]);
  } finally {
    await demo.close();
  }
});
