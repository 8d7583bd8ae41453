/** Every route in the OpenAPI document is aimed at one household, by each caller who should not get at it. */
import type { FastifyInstance } from 'fastify';
import { sql } from 'kysely';
import { HOUR } from '../../src/core/time';
import { buildServer } from '../../src/headend/server/server';
import { callsOf, type Call, type Values } from '../support/openapi-calls';
import { ADMIN, sessionServer, type SessionServer } from '../support/sessions';

jest.setTimeout(180_000);

/** In all that the household shares, and in all that is its super-user's alone. */
const [HOUSEHOLD, PERSONAL] = ['marked-household', 'marked-personal'];
const CALLERS = ['no token', 'an expired token', 'a guest', 'another household', 'a normal user'] as const;
type Caller = (typeof CALLERS)[number];

/** A new route's field that names a part of the catalogue, or needs a special value, goes here. */
const SHARED: Values['shared'] = {
  ...{ contentId: 'film', contentID: 'film', content_id: 'film', uid: 'film', catalogType: 'movie' },
  ...{ productId: 'pack', template: 'Main_Menu', tenantId: 'tenant', type: 'title' },
  query: '{ __typename }',
};

let tv: SessionServer;
let api: FastifyInstance;
let tokens: Record<Caller | 'the owner', string | undefined>;
let owned: Values['owned'];
let ownedRows: () => Promise<string[]>;

async function serverWith(more?: (server: FastifyInstance) => void) {
  const server = await buildServer(tv.headend, {
    adminToken: ADMIN,
    guests: true,
    logStream: { write: () => {} },
  });
  more?.(server);
  await server.listen({ host: '127.0.0.1', port: 0 });
  return server;
}

async function made(call: Promise<{ status: number; body: any }>) {
  const { status, body } = await call;
  if (status >= 300) throw new Error(body.message);
  return body;
}

/** Reads the household's rows of every table that says whose they are, but for what the normal user has of her own. */
async function rowReader(marks: Record<string, string | number>, normalUid: number) {
  const tables = (await tv.db.introspection.getTables()).flatMap(({ name, columns }) => {
    const has = (column: string) => columns.some((one) => one.name === column);
    const tests = Object.entries(name === 'accounts' ? { uid: marks.account_uid } : marks)
      .filter(([column]) => has(column))
      .map(([column, value]) => sql`${sql.ref(column)} = ${value}`);
    return tests.length > 0
      ? { name, query: sql<any>`select * from ${sql.table(name)} where ${sql.join(tests, sql` or `)}` }
      : [];
  });
  return async () => {
    const found: string[] = [];
    for (const { name, query } of tables) {
      const { rows } = await query.execute(tv.db);
      for (const row of rows) if (row.user_uid !== normalUid) found.push(`${name} ${JSON.stringify(row)}`);
    }
    return found;
  };
}

beforeAll(async () => {
  tv = await sessionServer({ guests: true });
  await tv.clock.advance(HOUR);
  const owner = await tv.signOnBox(1);
  const { token } = owner;
  const operate = (method: string, path: string, json?: object) =>
    made(tv.operator(method, `/accounts/home${path}`, json));
  const [{ uid: userId }] = (await operate('GET', '/users')).items;
  await operate('PUT', '', { name: HOUSEHOLD });
  await operate('PUT', `/users/${userId}`, { name: HOUSEHOLD });
  await operate('PUT', '/devices/1', { name: HOUSEHOLD });
  const device = await operate('POST', '/devices', { deviceType: 'MP', name: HOUSEHOLD });
  const normal = await operate('POST', '/users', {
    loginId: 'nora',
    name: 'Nora',
    password: 'nora',
    pin: '1357',
    ageLimit: 15,
  });
  const account = tv.accountUid;
  const vault = `/useractivityvault/v1/clientdata/account/${account}`;
  const { id: listId } = await made(tv.post(`${vault}/favouriteslists`, { name: PERSONAL }, { token }));
  await made(
    tv.send('PUT', `${vault}/favouriteslists/${listId}/content/film`, { token }, { name: PERSONAL }),
  );
  await made(tv.send('PUT', `${vault}/bookmarks/film`, { token }, { position: 50, name: PERSONAL }));

  owned = {
    ...{ account, accountId: account, accountUid: account, arg0: account, arg4: '1' },
    ...{ user: userId, userId, profileId: userId, newUserProfileId: String(userId) },
    ...{ device: device.UID, deviceId: device.UID, listId, sessionId: await owner.session('paid') },
  };
  ownedRows = await rowReader({ account_uid: account, user_uid: userId, list_id: listId }, normal.uid);
  tokens = {
    'no token': undefined,
    'an expired token': tv.lounge.token,
    'a guest': await tv.guestToken(),
    'another household': (await tv.signOnBox(3)).token,
    'a normal user': await tv.signOn('nora'),
    'the owner': token,
  };
  api = await serverWith();
});

afterAll(async () => {
  await api.close();
  await tv.stop();
});

/** The token goes wherever any route reads one. */
function send(server: FastifyInstance, { method, path, query, body, schemes }: Call, token?: string) {
  const inQuery = {
    ...(schemes.includes('playbackToken') && { token }),
    ...(schemes.includes('refreshToken') && { refresh_token: token }),
  };
  const search = new URLSearchParams({ ...query, ...(token && (inQuery as object)) });
  const headers = token ? { 'x-heartbeat-token': token, 'nv-authorizations': token } : undefined;
  return tv.send(method, `${server.listeningOrigin}${path}?${search}`, { token, headers }, body);
}

function faultsOf(caller: Caller, call: Call, status: number, answer: string): string[] {
  const isMember = caller === 'a normal user';
  const isSignedOn = caller !== 'no token' && caller !== 'an expired token';
  // SSM's set-up is the one route of another scheme that also takes an access token.
  const isForViewers = call.schemes.includes('bearer') || call.path.endsWith('/ssm/v1/sessions/setup');
  const isOpen = call.schemes.length === 0 || (isSignedOn && isForViewers);
  const isHerRight =
    isMember && (call.method === 'GET' || call.aims.every((name) => name.startsWith('account')));
  const isAimed = isOpen && call.schemes.length > 0 && call.aims.length > 0 && !isHerRight;
  return [
    !isOpen && status !== 401 && 'is not answered with 401',
    isOpen &&
      isForViewers &&
      status === 401 &&
      !answer.includes('wrong-pin') &&
      'was not tried: the token is dead',
    isAimed && status === 400 && 'was not tried: give its fields in SHARED',
    isAimed && status < 400 && 'is not refused',
    status >= 500 && 'fails',
    (answer.includes(PERSONAL) || (!isMember && answer.includes(HOUSEHOLD))) && 'shows what is not theirs',
  ].filter((fault) => fault !== false);
}

/** Gives what went wrong, each as the route and its fault. */
async function walk(
  server: FastifyInstance,
  caller: Caller,
  token = tokens[caller],
  only = /./,
): Promise<string[]> {
  const calls = callsOf((await tv.get(`${server.listeningOrigin}/openapi.json`)).body, {
    owned,
    shared: SHARED,
  });
  expect(calls.length).toBeGreaterThan(200);
  // What a caller makes could be given a uid that is aimed at, and a sign-out would end the walk.
  const turn = ({ aims, path }: Call) => (path.endsWith('/signOut') ? 2 : Number(aims.length === 0));
  const faults = new Set<string>();
  let before = await ownedRows();
  for (const call of calls.filter(({ name }) => only.test(name)).sort((a, b) => turn(a) - turn(b))) {
    const { status, bytes } = await send(server, call, token);
    for (const fault of faultsOf(caller, call, status, String(bytes))) faults.add(`${call.name} ${fault}`);
    if (status === 401) continue;
    const after = await ownedRows();
    // A member may watch and buy, but not add users or devices.
    const added = after.filter(
      (row) => !before.includes(row) && (caller !== 'a normal user' || /^(users|devices) /.test(row)),
    );
    if (added.length > 0 || before.some((row) => !after.includes(row)))
      faults.add(`${call.name} changes what is not theirs`);
    before = after;
  }
  return [...faults];
}

function addHoles(holed: FastifyInstance) {
  const config = { access: 'viewer' } as const;
  const rename = (name: string) =>
    tv.db.updateTable('accounts').set({ name }).where('uid', '=', tv.accountUid).execute();
  holed.get('/hole/unchecked', { config: { access: 'heartbeat' } }, async () => 'in');
  holed.get('/hole/all', { config }, () => tv.db.selectFrom('accounts').select('name').execute());
  holed.get('/hole/lists/:which', { config }, async ({ params }: any, reply) => {
    const list = await tv.db
      .selectFrom('favourites_lists')
      .select('name')
      .where('id', '=', params.which)
      .executeTakeFirst();
    return reply.code(list ? 200 : 404).send(list);
  });
  holed.post('/hole/rename', { config }, ({ id }) => rename(`${HOUSEHOLD} ${id}`).then(() => 'done'));
}

describe('the walk finds', () => {
  test('each kind of hole, in routes that it has never seen', async () => {
    const holed = await serverWith(addHoles);
    const found = [];
    for (const caller of CALLERS) found.push(await walk(holed, caller, tokens[caller], /hole/));
    await holed.close();

    const [unchecked, all, changes] = [
      'GET /hole/unchecked is not answered with 401',
      'GET /hole/all shows what is not theirs',
      'POST /hole/rename changes what is not theirs',
    ];
    const [unrefused, list] = ['is not refused', 'shows what is not theirs'].map(
      (fault) => `GET /hole/lists/{which} ${fault}`,
    );
    const stranger = [unrefused, list, unchecked, all, changes];
    expect(found).toEqual([[unchecked], [unchecked], stranger, stranger, [list, unchecked, changes]]);
  });

  test("the household's things, when it has the owner's token", async () => {
    const found = await walk(api, 'a guest', tokens['the owner'], /^GET \/(adm|hue|user)|^PUT \/srm/);
    expect(found).toEqual(
      expect.arrayContaining([
        'GET /adm/v1/user/devices shows what is not theirs',
        'GET /userprofiles/v1/user/userprofiles/{id} shows what is not theirs',
        'GET /useractivityvault/v1/clientdata/account/{account}/user/{userId}/favouriteslists/{listId} shows what is not theirs',
        'GET /hue-gateway/gateway/http/js/acquiredContentListService/getByItemAndAccountUIDSmartCard is not refused',
        'PUT /srm/sessions/{sessionId} is not refused',
      ]),
    );
  });
});

test.each(CALLERS)('no route lets %s see or change what is not theirs', async (caller) => {
  expect(await walk(api, caller)).toEqual([]);
});
