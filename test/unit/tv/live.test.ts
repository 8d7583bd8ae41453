import { GUEST } from '../../../src/core/household';
import type { Key } from '../../../src/core/keys';
import { HOUR, MINUTE, SECOND } from '../../../src/core/time';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { readSettings } from '../../../src/tv/runtime/settings';
import { KeptList } from '../../../src/tv/stores/kept-list';
import { Preferences } from '../../../src/tv/stores/preferences';
import { reminderLocator } from '../../../src/tv/stores/reminder-search';
import { Reminders } from '../../../src/tv/stores/reminders';
import { NumberEntry } from '../../../src/tv/ui/focus/number-entry';
import { Scrubber } from '../../../src/tv/ui/focus/scrubber';
import { ManualHost } from '../../support/box';

const settle = () => new Promise((resolve) => setImmediate(resolve));

function memory(values: Record<string, unknown> = {}, opened: Promise<unknown> = Promise.resolve()): any {
  return {
    values,
    read: (key: string) => Promise.resolve(values[key]).then((value) => opened.then(() => value)),
    write: async (key: string, value: unknown) => void (values[key] = value),
  };
}

describe('a typed number', () => {
  function dial(...keys: (Key | number)[]) {
    const host = new ManualHost();
    const accepted: string[] = [];
    const channels = [1, 12, 101].map((number): any => ({ id: `c${number}`, number }));
    const entry = new NumberEntry(
      createRuntime(host).scheduler,
      () => channels,
      (channel, number) => accepted.push(channel?.id ?? `no ${number}`),
    );
    keys.forEach((key) => (typeof key === 'number' ? host.advance(key) : entry.press(key)));
    return accepted;
  }

  it.each<[(Key | number)[], string[]]>([
    [['1', '0', '1'], ['c101']],
    [['0', '1', '2'], ['c12']],
    [['1', 'ok'], ['c1']],
    [['1', 1900, '2', 1900], []],
    [['1', 1900, '2', 2000], ['c12']],
    [['7', 2000], ['no 7']],
    [['1', 'back', 5000], []],
    [['1', 'up', 'ok', 5000], []],
  ])('%j gives %j', (keys, accepted) => expect(dial(...keys)).toEqual(accepted));
});

/** A guest's, which needs no vault. */
const keptList = (runtime: any, storage: any, name: any) =>
  new KeptList({ runtime, storage, vault: {} as any }, name);

describe('preferences', () => {
  function open(storage: any, settings = readSettings({}, '')) {
    const runtime = createRuntime(new ManualHost());
    const [channels, choices] = ['channels', 'choices'].map((name) => keptList(runtime, storage, name));
    return new Preferences(runtime, storage, settings, {
      profile: () => GUEST,
      recall: Promise.resolve(),
      channels,
      choices,
    });
  }

  it('lose nothing to storage that answers after the viewer has begun', async () => {
    let answer = () => {};
    const storage = memory(
      { 'list channels ': { items: [{ id: 'old' }] } },
      new Promise<void>((resolve) => (answer = resolve)),
    );
    const preferences = open(storage);
    preferences.toggleFavourite('new');
    answer();
    await settle();
    expect(storage.values['list channels '].items).toMatchObject([{ id: 'old' }, { id: 'new' }]);
  });

  it('follow the operator’s settings until the viewer chooses, whatever is stored', async () => {
    const storage = memory({
      switches: { loadAhead: 'junk' },
      'list channels ': { items: { a: 1 } },
      'list choices ': { items: [{ id: 'channels', metadata: { last: [] } }] },
    });
    const settings = readSettings({ resumeLastChannel: true }, '');
    const preferences = open(storage, settings);
    await settle();
    expect([preferences.isOn('loadAhead'), preferences.favourites.size, preferences.lastChannel]).toEqual([
      true,
      0,
      '',
    ]);
    preferences.toggle('resumeLastChannel');
    expect(preferences.isOn('resumeLastChannel')).toBe(false);
  });
});

describe('a reminder', () => {
  const programme = (id: string, start: number): any => ({
    id,
    title: 'Quiz',
    channelId: 'c',
    start,
    end: start + HOUR,
  });

  async function box(stored: any[] = [{ ...programme('p', 2 * HOUR), contentId: 'quiz' }]) {
    const host = new ManualHost();
    const runtime = createRuntime(host);
    const server = { up: true, programmes: [programme('p', 2 * HOUR)] };
    const all = async () => (server.up ? server.programmes : Promise.reject(new Error('down')));
    const listings: any = {
      byId: async (ids: string[]) =>
        (await all()).filter(({ id }) => ids.includes(id)).map((programme) => ({ programme })),
      showings: all,
    };
    const source: any = { window: async () => ({ value: await all() }) };
    let changed: any;
    const storage = memory({
      'list reminders ': {
        items: stored.map((each) => each && { id: each.id, name: each.title, metadata: each }),
      },
    });
    const locator = reminderLocator(listings, source, runtime.clock, false);
    const reminders = new Reminders(runtime, keptList(runtime, storage, 'reminders'), locator, {
      subscribe: (listener) => (changed = listener),
    });
    const pass = async (ms: number) => {
      await settle();
      host.advance(ms);
      await settle();
      return reminders.due()?.id;
    };
    await pass(0);
    const change = (...programmes: object[]) => (
      (server.programmes = programmes),
      changed(() => true),
      pass(0)
    );
    return { reminders, server, storage, pass, change };
  }

  it('fires a minute ahead, and goes away if nobody answers', async () => {
    const { pass, storage } = await box();
    expect(await pass(119 * MINUTE - SECOND)).toBeUndefined();
    expect(await pass(SECOND)).toBe('p');
    expect(await pass(3 * MINUTE)).toBeUndefined();
    await settle();
    expect(storage.values['list reminders '].items).toEqual([]);
  });

  it('follows a programme that comes back under a new id, and says when one has gone', async () => {
    const { reminders, change } = await box();
    await change(programme('q', 3 * HOUR), programme('repeat', 20 * HOUR));
    expect(reminders.all).toMatchObject([{ id: 'q', start: 3 * HOUR }]);
    await change();
    expect(reminders.all).toEqual([]);
    expect(reminders.news.map(({ what }) => what)).toEqual(['moved', 'cancelled']);
  });

  it('is kept while the server cannot be asked, and checked once it can', async () => {
    const { reminders, server, change, pass } = await box();
    server.up = false;
    await change(programme('p', 3 * HOUR));
    expect(reminders.all).toMatchObject([{ start: 2 * HOUR }]);
    server.up = true;
    await pass(MINUTE);
    expect(reminders.all).toMatchObject([{ start: 3 * HOUR }]);
  });

  it('fires after standby only if its programme is on by the guide as it is then', async () => {
    const { reminders, server, pass } = await box();
    await pass(HOUR);
    server.programmes = [programme('p', 4 * HOUR)];
    reminders.wake();
    expect(reminders.due()).toBeNull();
    expect(await pass(90 * MINUTE)).toBeUndefined();
    expect(await pass(2 * HOUR)).toBe('p');
    expect(await pass(HOUR)).toBeUndefined();
  });

  it('costs only itself when it is damaged in storage', async () => {
    const { reminders } = await box([null, { id: 'x', start: 'soon' }, programme('p', 2 * HOUR)]);
    expect(reminders.all).toMatchObject([{ id: 'p' }]);
  });
});

describe('scrubbing', () => {
  const film = { at: 0, from: 0, to: 2 * HOUR };

  /** How far each second of a held key goes. */
  function hold(reach: typeof film, seconds: number) {
    const scrubber = new Scrubber();
    const reached = [scrubber.step(1, reach, false, 0)];
    for (let ms = 50; ms <= seconds * SECOND; ms += 50) {
      const target = scrubber.step(1, reach, true, ms);
      if (ms % SECOND === 0) reached.push(target);
    }
    return { first: reached[0], each: reached.slice(1).map((target, index) => target - reached[index]) };
  }

  it('skips ten seconds at a press, and rises in speed while the key is held', () => {
    const { first, each } = hold(film, 5);
    expect(first).toBe(10 * SECOND);
    each.slice(1).forEach((by, index) => expect(by).toBeGreaterThan(1.5 * each[index]));
  });

  it('never crosses a window in under five seconds, and stops at its end', () => {
    const { first, each } = hold({ ...film, to: 5 * MINUTE }, 12);
    expect(Math.max(...each)).toBe(MINUTE);
    expect(each.reduce((sum, by) => sum + by, first)).toBe(5 * MINUTE);
  });
});
