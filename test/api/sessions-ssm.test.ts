import { decodeJwt } from 'jose';
import { HOUR, MINUTE } from '../../src/core/time';
import { isStreaming } from '../../src/headend/sessions/streams';
import { sessionServer, type SessionServer } from '../support/sessions';

let tv: SessionServer;
beforeEach(async () => void (tv = await sessionServer()), 120_000);
afterEach(() => tv.stop());

const outcome = ({ status, body }: { status: number; body: any }) => [status, body.errorCode];
const streaming = (id: string) => isStreaming(tv.headend, tv.lounge.viewer, { type: 'channel', id });
const playout = (content_id: string, content_URL: string) =>
  tv.get(
    `/urlbuilder/v1/playout/content/token?${new URLSearchParams({ content_id, type: 'device', content_URL })}`,
    { token: tv.lounge.token },
  );

describe('SSM', () => {
  test.each(['', '/GLOBAL'])(
    'under "%s", each heartbeat gives a new token, and a lost one does no harm',
    async (prefix) => {
      const { ssm, contentToken } = tv.lounge;
      const { body: first } = await ssm('setup', await contentToken(), prefix);
      expect(first).toEqual({ heartBeat: 20, sessionToken: expect.any(String) });
      const lost = await ssm('heartbeat', first.sessionToken, prefix);
      expect(lost.body.sessionToken).not.toBe(first.sessionToken);
      await tv.clock.advance(MINUTE - 1);
      const { body: second } = await ssm('heartbeat', first.sessionToken, prefix);
      await tv.clock.advance(MINUTE - 1);
      const { body: third } = await ssm(
        'heartbeat',
        `${await contentToken()},${second.sessionToken}`,
        prefix,
      );
      expect(outcome(await ssm('heartbeat', first.sessionToken, prefix))).toEqual([401, 1006]);
      expect([await streaming('one'), await streaming('two')]).toEqual([true, false]);
      expect((await ssm('teardown', third.sessionToken, prefix)).status).toBe(204);
      expect(outcome(await ssm('heartbeat', third.sessionToken, prefix))).toEqual([404, 1006]);
      expect(await streaming('one')).toBe(false);
    },
  );

  test('it shares one count with SRM and the heartbeat, and its limit is 1007', async () => {
    const { lounge, bedroom } = tv;
    await lounge.session();
    await bedroom.beat(await bedroom.grant('film'));
    expect((await lounge.ssm('setup', await lounge.contentToken('two'))).status).toBe(200);
    expect((await lounge.beat(await lounge.grant('two'))).status).toBe(204);
    const refused = await bedroom.ssm('setup', await bedroom.contentToken());
    expect(outcome(refused)).toEqual([400, 1007]);
    expect(refused.body.watchers.map(({ title }: any) => title).sort()).toEqual([
      'Channel One',
      'Channel Two',
      'The Film',
    ]);
    await tv.clock.advance(MINUTE);
    expect((await bedroom.ssm('setup', await bedroom.contentToken())).status).toBe(200);
  });

  test("a session set up with the device's token learns its content from the heartbeat", async () => {
    await tv.lounge.ssm('setup', tv.lounge.token);
    expect([await streaming('one'), await streaming('two')]).toEqual([true, true]);
    await tv.lounge.beat(await tv.lounge.grant('two'));
    expect((await tv.operator('GET', '/sessions')).body.sessions).toMatchObject([
      { kinds: ['heartbeat', 'ssm'], title: 'Channel Two' },
    ]);
  });

  test('each refusal has its published code', async () => {
    const { ssm, contentToken } = tv.lounge;
    const [token, paid] = [await contentToken(), await contentToken('paid')];
    const { sessionToken } = (await ssm('setup', token)).body;
    expect(outcome(await ssm('setup', ''))).toEqual([401, 1003]);
    expect(outcome(await ssm('setup', sessionToken))).toEqual([401, 1003]);
    expect(outcome(await ssm('heartbeat', token))).toEqual([401, 1006]);
    const broken = await fetch(`${tv.url}/ssm/v1/sessions/setup`, { method: 'POST', body: '{' });
    expect([broken.status, await broken.json()]).toMatchObject([400, { errorCode: 1000 }]);
    await tv.db.deleteFrom('subscriptions').execute();
    expect(outcome(await ssm('setup', paid))).toEqual([403, 1006]);
    await tv.db.updateTable('devices').set({ status: 'CANCELLED' }).execute();
    expect(outcome(await ssm('heartbeat', sessionToken))).toEqual([403, 3004]);
    await tv.db.updateTable('accounts').set({ status: 'CANCELLED' }).execute();
    expect(outcome(await ssm('setup', token))).toEqual([403, 3001]);
    await tv.clock.advance(2 * HOUR);
    expect(outcome(await ssm('setup', token))).toEqual([401, 1004]);
  });
});

describe('the content token', () => {
  test('names its content, needs the right to it, and is neither a stream nor a sign-on', async () => {
    const ask = (query: string) => tv.post(`/ias/v2/content_token?${query}`, {}, { token: tv.lounge.token });
    const { body } = await ask('content_id=film&type=device');
    expect(body).toMatchObject({ token_type: 'bearer', expires_in: 7200 });
    expect(decodeJwt(body.content_token).contentRights).toMatchObject([{ contentId: 'film' }]);
    expect(await tv.running()).toBe(0);
    expect((await tv.post('/srm/sessions', {}, { token: body.content_token })).status).toBe(401);
    const refused = await Promise.all(['content_id=locked', 'content_id=nothing', 'type=device'].map(ask));
    expect(refused.map(({ status }) => status)).toEqual([403, 404, 400]);
  });

  test('the URL builder signs live, restart, catch-up and a title, in the format of the address', async () => {
    const location = `${tv.url}/origin/channel/one/master.m3u8`;
    const cases = [
      ['one', location, 'live', '#EXTM3U'],
      ['one', location.replace('master.m3u8', 'manifest.mpd'), 'live', '<MPD'],
      ['one', `${location}?start=${tv.now - 600}`, 'restart', '#EXTM3U'],
      ['one', `${location}?start=${tv.now - 2400}&end=${tv.now - 600}`, 'catchup', '#EXTM3U'],
      ['film', `${tv.url}/origin/title/film/master.m3u8`, 'vod', '#EXTM3U'],
    ];
    for (const [id, address, playbackMode, start] of cases) {
      const { body } = await playout(id, address);
      expect(body).toMatchObject({ playbackMode, expiresInSeconds: expect.any(Number) });
      expect((await tv.get(body.playbackUrl)).body).toContain(start);
    }
    expect(await tv.running()).toBe(0);
  });

  test("it signs only the content's own address, and names what is wrong with one", async () => {
    const { body } = await playout('one', `${tv.url}/origin/channel/locked/master.m3u8`);
    expect(body.playbackUrl).toContain('/origin/channel/one/');
    expect((await playout('locked', '')).status).toBe(403);
    expect((await playout('one', '/x?start=noon')).body.message).toBe(
      'content_URL must give "start" in Unix seconds.',
    );
    expect((await playout('one', '/x?end=5')).body.message).toBe('content_URL has an "end" but no "start".');
  });

  test('with the session that it sets up, it gets a box its key', async () => {
    const { stream } = await tv.db.selectFrom('channels').select('stream').executeTakeFirstOrThrow();
    const encrypted = JSON.stringify({ ...JSON.parse(stream!), protection: 'aes-128' });
    await tv.db.updateTable('channels').set({ stream: encrypted }).execute();
    const { body } = await playout('one', '');
    expect(body.drm).toEqual({ scheme: 'aes-128' });
    const key = () => tv.get(body.playbackUrl.replace('master.m3u8', 'key'));
    expect((await key()).status).toBe(403);
    await tv.lounge.ssm('setup', body.contentAuthToken.content_token);
    expect((await key()).bytes).toHaveLength(16);
  });
});
