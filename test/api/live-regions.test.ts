import { liveService, type LiveService } from '../support/live';
import { addTitle } from '../support/playback';
import { listen } from '../support/server';

// They only ever stand in a header.
const [NORTH, ENCLAVE, SOUTH, ABROAD] = ['10.1.2.3', '10.1.9.3', 'fd00:2::7', '192.0.2.1'];
let tv: LiveService;

beforeAll(async () => {
  tv = await liveService();
  await tv.operate('PUT', 'regions/north', { networks: ['10.1.0.0/16'] });
  await tv.operate('PUT', 'regions/south', { networks: ['10.1.9.0/24', 'fd00:2::/32'] });
  await tv.operate('PUT', 'home-regions/fan', { regionId: 'north' });
});
afterAll(() => tv.stop());

async function outcome(id: string, request: object) {
  const answer = await tv.authorize(id, request);
  return answer.code ?? answer.blackoutAction ?? answer.playbackMode;
}

describe('regions', () => {
  test("the narrowest network decides, then the household's home", async () => {
    const id = await tv.channel();
    await tv.operate('PUT', `channel-regions/${id}`, { regions: ['north'] });
    for (const [from, who, expected] of [
      [NORTH, 'guest', 'ALLOW'],
      [`::ffff:${NORTH}`, 'guest', 'ALLOW'],
      [ENCLAVE, 'guest', 'wrong-region'],
      [SOUTH, 'fan', 'wrong-region'],
      [ABROAD, 'fan', 'ALLOW'],
      [ABROAD, 'buyer', 'wrong-region'],
      ['nonsense', 'fan', 'wrong-region'],
    ]) {
      expect([from, who, await outcome(id, { from, who })]).toEqual([from, who, expected]);
    }
    expect(await tv.operate('DELETE', `channel-regions/${id}`)).toMatchObject({ status: 204 });
    expect(await outcome(id, { from: SOUTH })).toBe('ALLOW');
  });

  test('a programme and a title can be limited too', async () => {
    const id = await tv.channel([[5, 30]]);
    const title = await addTitle(tv.db, tv.testCard, 60);
    await tv.operate('PUT', `programme-regions/${id}@5`, { regions: ['south'] });
    await tv.operate('PUT', `title-regions/${encodeURIComponent(title)}`, { regions: ['south'] });
    expect(await tv.authorize(id, { from: NORTH })).toMatchObject({ expiresInSeconds: 5 * 60 + 15 });
    await tv.goTo(6);
    expect([await outcome(id, { from: NORTH }), await outcome(id, { from: SOUTH })]).toEqual([
      'wrong-region',
      'ALLOW',
    ]);
    const film = (from: string) => outcome(title, { catalogType: 'movie', from });
    expect([await film(NORTH), await film(SOUTH)]).toEqual(['wrong-region', 'vod']);
  });

  test('a request through an untrusted proxy gains nothing by its address or its home', async () => {
    const [limited, blackedOut, open] = [await tv.channel(), await tv.channel(), await tv.channel()];
    await tv.operate('PUT', `channel-regions/${limited}`, { regions: ['north'] });
    await tv.operate('PUT', 'blackouts/southern', { channelId: blackedOut, regions: ['south'] });
    const wary = await listen(tv.headend);
    const token = await tv.tokenOf('fan');
    const outcomes = (headers: Record<string, string>) =>
      Promise.all(
        [limited, blackedOut, open].map(async (contentId) => {
          const request = { contentId, catalogType: 'channel' };
          const { body } = await wary.post('/playback/v1/authorize', request, { token, headers });
          return body.code ?? body.blackoutAction;
        }),
      );
    const [direct, forwarded] = [await outcomes({}), await outcomes({ 'x-forwarded-for': NORTH })];
    await wary.close();
    expect(direct).toEqual(['ALLOW', 'ALLOW', 'ALLOW']);
    expect(forwarded).toEqual(['wrong-region', 'DENY', 'ALLOW']);
  });
});

describe('blackouts', () => {
  const blackOut = (channelId: string, rule: object, id = channelId) =>
    tv.operate('PUT', `blackouts/${id}`, { channelId, ...rule });

  test('a viewer in the region gets a slate that plays, and nothing that opens the channel', async () => {
    const id = await tv.channel([[-10, 50]]);
    await blackOut(id, { regions: ['north'], endTime: tv.time(30) });
    const answer = await tv.authorize(id, { from: NORTH });
    expect(answer).toMatchObject({
      blackoutAction: 'DENY',
      blackoutUrl: answer.contentUrl,
      blackoutEndTime: tv.time(30),
      heartbeatFlag: false,
    });
    expect(JSON.stringify(answer)).not.toContain('/origin/channel/');
    expect((await tv.playlist(answer.blackoutUrl)).minutes).toBeGreaterThan(0);
    const { search } = new URL(answer.blackoutUrl);
    expect(await tv.get(`/origin/channel/${id}/master.m3u8${search}`)).toMatchObject({ status: 401 });
    expect(await outcome(id, { from: NORTH, ahead: true })).toBe('not-ahead');
    expect(await outcome(`${id}@-10`, { from: NORTH, catalogType: 'sportsliveevent' })).toBe('DENY');
    expect(await outcome(id, { from: SOUTH })).toBe('ALLOW');
    await tv.goTo(30);
    expect(await outcome(id, { from: NORTH })).toBe('ALLOW');
  });

  test('an upgrade names its product and is lifted by it, unless a DENY stands too', async () => {
    const id = await tv.channel();
    await blackOut(id, { productIds: ['sport'] });
    expect(await tv.authorize(id, { who: 'buyer' })).toMatchObject({
      blackoutAction: 'ALLOW_WITH_UPGRADE',
      upgradeProducts: [{ id: 'sport', title: 'Sport Pack' }],
    });
    expect(await outcome(id, { who: 'fan' })).toBe('ALLOW');
    await blackOut(id, {}, 'outright');
    expect([await outcome(id, { who: 'buyer' }), await outcome(id, { who: 'fan' })]).toEqual([
      'DENY',
      'DENY',
    ]);
  });

  test('an earlier address stops at its start, and no replay shows it afterwards', async () => {
    const id = await tv.channel([[-10, 50]]);
    await blackOut(id, { startTime: tv.time(2), endTime: tv.time(10) });
    const again = { playbackMode: 'restart', startTime: tv.time(-10) };
    const [live, restarted] = [await tv.authorize(id), await tv.authorize(id, again)];
    await tv.goTo(2.25);
    expect(await tv.get(live.contentUrl)).toMatchObject({ status: 401 });
    expect(await tv.playlist(restarted.contentUrl)).toEqual({ minutes: 12, ended: true });
    await tv.goTo(20);
    const between = (from: number, to: number) =>
      outcome(id, { playbackMode: 'catchup', startTime: tv.time(from), endTime: tv.time(to) });
    expect([
      await between(-10, 2),
      await between(-10, 3),
      await between(9, 15),
      await between(10, 15),
    ]).toEqual(['ALLOW', 'DENY', 'DENY', 'ALLOW']);
    expect(await outcome(id, again)).toBe('DENY');
  });

  test('another channel can stand in, and the built-in slate takes over if it goes', async () => {
    const [id, slateChannelId] = [await tv.channel(), await tv.channel()];
    await blackOut(id, { slateChannelId });
    expect((await tv.authorize(id)).blackoutUrl).toContain('/feed/test-card/');
    await tv.db.deleteFrom('channels').where('id', '=', slateChannelId).execute();
    expect((await tv.authorize(id)).blackoutUrl).toContain('/feed/demo-');
  });

  test('a listed rule can be sent back as it is, and keeps its start when it is set again', async () => {
    const id = await tv.channel();
    const { status, ...rule } = await blackOut(id, { regions: ['north'], productIds: ['match'] });
    expect([status, rule.startTime]).toEqual([200, tv.time(0)]);
    await tv.goTo(5);
    await tv.operate('PUT', `blackouts/${id}`, rule);
    await blackOut(id, { regions: ['north'], productIds: ['match'] });
    expect((await tv.operate('GET', 'blackouts')).items).toContainEqual(rule);
  });
});

test('bad input is refused by name, and changes nothing', async () => {
  const channelId = await tv.channel();
  const everything = () =>
    Promise.all(['regions', 'blackouts', 'home-regions'].map((path) => tv.operate('GET', path)));
  const before = await everything();
  for (const [method, path, body, status, message] of [
    ['PUT', 'regions/west', { networks: ['10.1.0.0/33'] }, 400, '"10.1.0.0/33" is no network'],
    ['PUT', 'regions/west', { networks: ['10.1.0.0/16'] }, 409, 'in the region "north" already'],
    ['PUT', 'regions/west', undefined, 400, 'The body'],
    ['DELETE', 'regions/north', undefined, 409, 'still named by'],
    ['DELETE', 'regions/west', undefined, 404, 'no region "west"'],
    ['PUT', 'home-regions/nobody', { regionId: 'north' }, 404, 'no account "nobody"'],
    ['PUT', 'programme-regions/none', { regions: ['north'] }, 404, 'no programme "none"'],
    ['PUT', 'blackouts/b', { channelId, region: ['north'] }, 400, 'region: unexpected property'],
    ['PUT', 'blackouts/b', { channelId, regions: ['west'] }, 404, 'no region "west"'],
    ['PUT', 'blackouts/b', { channelId: 'none' }, 404, 'no channel "none"'],
    ['PUT', 'blackouts/b', { channelId, productIds: ['gold'] }, 404, 'no product "gold"'],
    ['PUT', 'blackouts/b', { channelId, action: 'ALLOW_WITH_UPGRADE' }, 400, 'needs the productIds'],
    ['PUT', 'blackouts/b', { channelId, endTime: tv.time(-1) }, 400, 'end must be after its start'],
    ['PUT', 'blackouts/b', { channelId, slateChannelId: channelId }, 400, 'stand in for itself'],
  ] as const) {
    expect(await tv.operate(method, path, body)).toMatchObject({
      status,
      message: expect.stringContaining(message),
    });
  }
  const asViewer = await tv.send(
    'PUT',
    '/operator/v1/blackouts/b',
    { token: await tv.tokenOf('fan') },
    { channelId },
  );
  expect(asViewer.status).toBe(401);
  expect(await everything()).toEqual(before);
});
