import { execFile } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { importSources } from '../../src/headend/import/import';
import { sourceRequests } from '../../src/headend/import/source-options';
import { TEST_CACHE } from '../support/headend';
import { liveService, type LiveService } from '../support/live';
import * as xmltv from '../unit/import/support';

let tv: LiveService;

beforeAll(async () => {
  tv = await liveService();
});
afterAll(() => tv.stop());

const SLATES = { preSlateSeconds: 300, postSlateSeconds: 600 };
const between = (from: number, to: number) => ({ startTime: tv.time(from), endTime: tv.time(to) });

async function arrange(channelId: string, from: number, to: number, more = {}) {
  const id = `${channelId}-final`;
  const answer = await tv.operate('PUT', `events/${id}`, {
    channelId,
    title: 'Final',
    ...between(from, to),
    ...more,
  });
  expect(answer).toMatchObject({ status: 200, id });
  return id;
}
const move = (id: string, times: object) => tv.operate('POST', `events/${id}/move`, times);

test('a channel is overflow from the pre-slate until the post-slate is over, and follows a moved end', async () => {
  const id = await tv.channel([[-10, 120]]);
  const event = await arrange(id, 10, 30, { overflow: SLATES });
  async function at(minutes: number) {
    await tv.goTo(minutes);
    const [byChannel, byEvent] = [
      await tv.authorize(id),
      await tv.authorize(event, { catalogType: 'sportsliveevent' }),
    ];
    return [byChannel.liveEventType, byChannel.liveEndTime, byEvent.liveEventType ?? byEvent.code];
  }
  expect(await at(4.9)).toEqual(['regular', tv.time(10), 'no-stream']);
  expect(await at(5)).toEqual(['overflow', tv.time(30), 'overflow']);
  const answer = await tv.authorize(id);
  expect(answer).toMatchObject({
    liveStartTime: tv.time(10),
    oneTimeEvent: true,
    postSlateDurationMs: 600_000,
  });
  expect(
    new Set([answer.contentUrl, answer.preSlateUrl, answer.postSlateUrl].map((url) => url.split('?')[0]))
      .size,
  ).toBe(3);
  for (const url of [answer.preSlateUrl, answer.postSlateUrl])
    expect((await tv.playlist(url)).ended).toBe(false);
  expect(await at(29)).toEqual(['overflow', tv.time(30), 'overflow']);
  await move(event, { endTime: tv.time(45) });
  expect(await at(54.9)).toEqual(['overflow', tv.time(45), 'overflow']);
  expect(await at(55)).toEqual(['regular', tv.time(120), 'no-stream']);
});

test('the guide follows an event, gives back what it uncovers, and logs it', async () => {
  const id = await tv.channel([
    [0, 30],
    [30, 40],
    [40, 90],
  ]);
  const before = await tv.mds('programmes', { serviceRef: id });
  const event = await arrange(id, 10, 20);
  expect(await tv.guide(id)).toEqual([
    '0 10 Show 0',
    '10 20 Final',
    '20 30 Show 0',
    '30 40 Show 30',
    '40 90 Show 40',
  ]);
  await tv.goTo(1);
  await move(event, { endTime: tv.time(50) });
  expect(await tv.guide(id)).toEqual(['0 10 Show 0', '10 50 Final', '50 90 Show 40']);
  const logged = await tv.db.selectFrom('changes').selectAll().where('stamp', '>=', tv.clock.now()).execute();
  expect(
    logged.flatMap(({ action, entries }) => JSON.parse(entries).map(([of]) => `${action} ${of}`)).sort(),
  ).toEqual([`delete ${id}@0-part-2`, `delete ${id}@30`, `reschedule ${event}`, `reschedule ${id}@40`]);
  await move(event, between(35, 40));
  expect(await tv.guide(id)).toEqual(['0 30 Show 0', '30 35 Show 30', '35 40 Final', '40 90 Show 40']);
  await tv.operate('DELETE', `events/${event}`);
  expect(await tv.mds('programmes', { serviceRef: id })).toEqual(before);
});

test('a programme of the guide can become a one-time event, and keeps its details', async () => {
  const id = await tv.channel([
    [-10, 20],
    [20, 50],
  ]);
  expect((await tv.authorize(id)).oneTimeEvent).toBeUndefined();
  await tv.operate('PUT', `events/${id}@-10`, {});
  await move(`${id}@-10`, { endTime: tv.time(25) });
  expect(await tv.authorize(id)).toMatchObject({
    oneTimeEvent: true,
    liveEventType: 'regular',
    liveEndTime: tv.time(25),
  });
  expect(await tv.guide(id)).toEqual(['-10 25 Show -10', '25 50 Show 20']);
});

test('whoever bought only the event gets its slates, and the channel for its length alone', async () => {
  const id = await tv.channel([], { productIds: ['sport'] });
  await arrange(id, 2, 10, { overflow: SLATES, productIds: ['match'] });
  expect(await tv.authorize(id, { who: 'fan' })).toMatchObject({
    code: 'not-entitled',
    products: ['The Match'],
  });
  const place = async () => (await tv.authorize(id, { who: 'buyer' })).contentUrl.split('/')[4];
  expect(await place()).toBe('feed');
  await tv.goTo(2);
  expect(await place()).toBe('channel');
  expect(await tv.authorize(id, { who: 'buyer' })).toMatchObject({ expiresInSeconds: 8 * 60 + 15 });
  await tv.goTo(11);
  expect(await place()).toBe('feed');
});

test('an event outlasts an import of a new guide', async () => {
  await tv.channel();
  const slot = (from: number, to: number, title: string) =>
    `<programme start="${xmltv.stamp(tv.seconds(from))} +0000" stop="${xmltv.stamp(tv.seconds(to))} +0000" channel="one"><title>${title}</title></programme>`;
  async function read(...slots: string[]) {
    const file = join(tv.headend.dataDir, 'guide.xml');
    writeFileSync(file, xmltv.guide(xmltv.channel('one', 'Imported'), ...slots));
    await importSources(tv.headend, sourceRequests([file], {}));
  }
  await read(slot(0, 60, 'Old'), slot(60, 90, 'Late'));
  const [{ id }] = await tv.mds('services', { Title: 'Imported' });
  const event = await arrange(id, 20, 40);
  await read(slot(0, 30, 'New'), slot(30, 60, 'Newer'), slot(60, 90, 'Late'));
  await tv.goTo(1);
  expect(await tv.guide(id)).toEqual(['0 20 New', '20 40 Final', '40 60 Newer', '60 90 Late']);
  await tv.operate('DELETE', `events/${event}`);
  expect(await tv.guide(id)).toEqual(['0 30 New', '30 60 Newer', '60 90 Late']);
});

test("views are authorised only within their windows, and with their channel's rights", async () => {
  const feedChannelId = await tv.channel();
  const id = await tv.channel([], { productIds: ['sport'] });
  const eventId = await arrange(id, 0, 30);
  await tv.operate('PUT', 'views/goal', { eventId, title: 'Goal', feedChannelId });
  await tv.operate('PUT', 'views/round', {
    eventId,
    title: 'Round',
    kind: '360',
    feedChannelId,
    ...between(5, 10),
  });
  await move(eventId, { endTime: tv.time(40) });
  const ask = (contentId: string, more = {}) => tv.authorize(contentId, { who: 'fan', ...more });
  expect(await ask(id)).toMatchObject({
    views: [
      { contentId: 'goal', title: 'Goal', kind: 'angle', ...between(0, 40) },
      { contentId: 'round', title: 'Round', kind: '360', ...between(5, 10) },
    ],
    live360StartTime: tv.time(5),
    live360EndTime: tv.time(10),
  });
  expect(await ask('round')).toMatchObject({ status: 409, code: 'not-offered' });
  await tv.goTo(5);
  const round = await ask('round', { catalogType: 'event', primaryContentId: eventId });
  expect(round).toMatchObject({ primaryContentId: eventId, expiresInSeconds: 5 * 60 + 15 });
  expect((await tv.playlist(round.contentUrl)).ended).toBe(false);
  expect(await ask('goal')).toMatchObject({ primaryContentId: id });
  expect(await ask('goal', { who: 'guest' })).toMatchObject({ code: 'not-entitled' });
  expect(await ask('goal', { primaryContentId: feedChannelId })).toMatchObject({ status: 400 });
  expect(await ask('goal', { playbackMode: 'restart', startTime: tv.time(0) })).toMatchObject({
    code: 'not-offered',
  });
  await tv.goTo(10);
  expect(await ask('round')).toMatchObject({ code: 'not-offered' });
  expect((await ask(id)).live360StartTime).toBeUndefined();
  await tv.operate('PUT', 'blackouts/all', { channelId: id });
  expect(await ask('goal')).toMatchObject({ blackoutAction: 'DENY' });
  await tv.operate('DELETE', `events/${eventId}`);
  expect(await ask('goal')).toMatchObject({ code: 'not-found' });
});

test('a bad event or view is refused by name, and the guide stays as it was', async () => {
  const other = await tv.channel();
  const channelId = await tv.channel([[0, 60]]);
  const eventId = await arrange(channelId, 10, 20);
  const before = await tv.guide(channelId);
  for (const [method, path, body, status, message] of [
    ['PUT', 'events/e', { channelId, ...between(30, 40) }, 400, 'needs a channel and a title'],
    ['PUT', 'events/e', { channelId, title: 'E' }, 400, 'needs a start and an end'],
    ['PUT', 'events/e', { channelId, title: 'E', ...between(19, 40) }, 409, `overlap the event "${eventId}"`],
    ['PUT', `events/${eventId}`, { channelId: other }, 409, `on the channel "${channelId}"`],
    ['PUT', `events/${eventId}`, { overflow: { preSlateSeconds: -1 } }, 400, 'overflow/preSlateSeconds'],
    ['POST', `events/${eventId}/move`, { endTime: tv.time(10) }, 400, 'end must be after its start'],
    ['POST', `events/${eventId}/move`, {}, 400, 'Give a new start'],
    ['POST', 'events/e/move', between(1, 2), 404, 'no event "e"'],
    ['PUT', 'views/v', { title: 'V', feedChannelId: other }, 400, 'to an event or to a channel'],
    ['PUT', 'views/v', { eventId, title: 'V' }, 400, 'needs a feed'],
    ['PUT', 'views/v', { channelId, title: 'V', feedChannelId: other }, 400, 'needs a start and an end'],
    ['PUT', `views/${other}`, { eventId, title: 'V', feedChannelId: other }, 409, 'an id of its own'],
  ] as const) {
    expect(await tv.operate(method, path, body)).toMatchObject({
      status,
      message: expect.stringContaining(message),
    });
  }
  expect(await tv.guide(channelId)).toEqual(before);
});

test('the commands act on the data of a running server, and fail in one line', async () => {
  const tenfoot = (line: string) =>
    new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) => {
      const args = [
        join(__dirname, '../../bin/tenfoot.js'),
        ...line.split(' '),
        '--data',
        tv.headend.dataDir,
      ];
      execFile(
        process.execPath,
        args,
        { env: { ...process.env, TENFOOT_CACHE: TEST_CACHE } },
        (error, stdout, stderr) => resolve({ code: error?.code ?? 0, stdout, stderr }),
      );
    });
  const id = await tv.channel();
  const [, event, failure] = await Promise.all([
    tenfoot('regions set here 127.0.0.0/8'),
    tenfoot(
      `events set cup --channel ${id} --title Cup --start ${tv.time(1)} --end ${tv.time(9)} --overflow --json`,
    ),
    tenfoot('views remove none'),
  ]);
  expect(JSON.parse(event.stdout)).toMatchObject({ id: 'cup', overflow: { preSlateSeconds: 900 } });
  expect(failure).toEqual({ code: 1, stdout: '', stderr: 'tenfoot: There is no view "none".\n' });
  const rule = await tenfoot(
    `blackouts set local --channel ${id} --region here --upgrade sport --start ${tv.time(0)}`,
  );
  expect(rule.stdout).toMatch(/^local +\S+ +\S+ +here +ALLOW_WITH_UPGRADE +sport/m);
  expect(await tv.authorize(id)).toMatchObject({
    blackoutAction: 'ALLOW_WITH_UPGRADE',
    liveEventType: 'overflow',
  });
  expect(await tv.authorize(id, { who: 'fan' })).toMatchObject({ liveEventType: 'overflow' });
});
