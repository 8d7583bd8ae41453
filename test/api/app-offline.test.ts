/** Starting from kept copies, against the real head-end on injected clocks. */
import { DAY, HOUR, MINUTE, SECOND } from '../../src/core/time';
import { evening, useEvening } from '../support/evening';
import { cdn, until, type BoxOptions } from '../support/running-box';
import { channel, programme } from '../unit/import/support';

const { importer, server, box: readyBox, start, msAt } = useEvening();
const SWAPPED = evening({ 'one 20': ['20:00-20:30', 'Newsflash'] });

/** A box that has run and been switched off, and the way to start it again. */
async function usedBox(options: BoxOptions = {}) {
  const box = await readyBox(options);
  box.standby();
  await box.settled();
  return async (changed: BoxOptions = {}) => {
    const next = start({ ...options, disk: box.disk, home: true, ...changed });
    await next.settled();
    return next;
  };
}

it('opens with the service down and its clock at 1970, says so, backs off, and recovers corrected', async () => {
  const box = await (await usedBox({ between: cdn() }))({ offline: true });
  expect(box.updates.outage?.code).toBe('N10');
  expect(Math.abs(box.runtime.clock.now() - msAt('19:10'))).toBeLessThan(5 * MINUTE);
  expect(box.titles()).toEqual(['one 19', 'one 20', 'one 21']);
  // Neither was on screen before.
  expect(box.titles(2)).toEqual(['three 19', 'three 20', 'three 21']);
  expect(box.rails()[0].tiles.map(({ subject }) => subject.title)).toEqual(['one 19', 'two 19', 'three 19']);

  await importer.readGuide(...SWAPPED);
  await box.pass(MINUTE);
  box.asked();
  await box.pass(MINUTE);
  expect(box.asked().length).toBeLessThanOrEqual(6);

  box.network.up = true;
  await box.pass(16 * SECOND, 4 * SECOND);
  expect([box.updates.outage, box.titles()]).toEqual([null, ['one 19', 'Newsflash', 'one 21']]);
  expect(new Set(box.rails().map(({ fault }) => fault))).toEqual(new Set([null]));
  expect(box.push.sockets).toHaveLength(1);
});

it('notices an outage while it runs, and keeps what it has', async () => {
  const box = await readyBox();
  const seen = new Set();
  box.runtime.changes.subscribe(() => seen.add(box.updates.outage?.code));
  box.network.up = false;
  box.push.sockets[0].terminate();
  await until(() => box.push.sockets[0].readyState === 3);
  await box.pass(SECOND);
  expect([[...seen], box.titles().length]).toEqual([['N10'], 3]);
  box.network.up = true;
  await box.pass(2 * SECOND);
  expect([...seen]).toEqual(['N10', undefined]);
});

it('keeps the coming day around the last channel of a large line-up', async () => {
  const names = Array.from({ length: 200 }, (_, index) => `c${index}`);
  await importer.readGuide(
    ...names.flatMap((name) => [
      channel(name, name),
      programme('18:00-60:00', `All day ${name}`, { channel: name }),
    ]),
  );
  const box = await (await usedBox({ lastChannel: 'c100', rows: 0 }))({ offline: true });
  const tomorrow = msAt('19:10') + DAY - HOUR;
  const position = box.lineup.positionOf('c100');
  const kept = box.lineup.channels.filter(({ id }) => box.guide.slotAt(id, tomorrow).programme);
  expect(kept).toEqual(box.lineup.channels.slice(position - 3, position + 6));
});

it('writes nothing while keys are being pressed', async () => {
  const box = start();
  await box.settled();
  for (let presses = 0; presses < 5; presses++) {
    box.keeper.pressed();
    await box.pass(SECOND);
  }
  expect(await box.cache.read('lineup')).toBeUndefined();
  await box.pass(2 * SECOND);
  expect(await box.cache.read('lineup')).toHaveLength(3);
});

it.each<[string, BoxOptions]>([
  ['locale', { settings: { locale: 'sv_SE' } }],
  ['provider', { settings: { provider: 'OTHER' } }],
  ['deployment', { settings: { deployment: 'tuner' } }],
  ['backend', { settings: { backend: 'http://127.0.0.1:9' } }],
  ['card', { card: { smartcardId: '2' } }],
])('does not start from the copies of another %s', async (_, changed) => {
  const restart = await usedBox();
  expect((await restart({ offline: true, ...changed })).lineup.value).toBeUndefined();
  expect((await restart({ offline: true })).lineup.value).toHaveLength(3);
});

it('drops its copies when its card signs on to another household, or is turned away', async () => {
  const card = { smartcardId: '1' };
  const restart = await usedBox({ card });
  await server().addHousehold('home', { owner: 'demo', boxes: [{ ...card, caSn: 'ca' }] });
  const moved = await restart();
  expect(await moved.cache.read('lineup')).toBeUndefined();
  await moved.pass(3 * SECOND);
  expect(await moved.cache.read('lineup')).toHaveLength(3);

  await importer.headend.db.updateTable('accounts').set({ status: 'SUSPENDED' }).execute();
  const refused = await restart();
  expect([refused.updates.outage?.code, await refused.cache.read('lineup')]).toEqual([
    'A22-20002',
    undefined,
  ]);
});

it('passes over a copy of the wrong shape, and keeps the others', async () => {
  const restart = await usedBox();
  await (await restart({ offline: true })).cache.write('lineup', [{ id: 7 }]);
  const box = await restart({ offline: true });
  expect([box.lineup.value, box.pages.menu.value?.[0].opens]).toEqual([undefined, 'page']);
});
