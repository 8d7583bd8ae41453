/** The app against a stand-in that answers in the other spellings of OpenTV platforms. */
import { projection } from '../../src/headend/metadata/paths';
import { headlessBox } from '../support/box';
import { loopbackServer } from '../support/source-server';

type Answer = [status: number, body: unknown];
let stop: () => Promise<void>;
afterEach(() => stop());

/** Each call but a sign-on gets the next answer. */
async function boxAnswered(...answers: Answer[]) {
  const server = await loopbackServer((request, response) => {
    const [status, body] = request.url!.startsWith('/ias')
      ? [200, { access_token: 't', expires_in: 3600 }]
      : answers.shift()!;
    response.writeHead(status).end(typeof body === 'string' ? body : JSON.stringify(body));
  });
  stop = server.stop;
  return headlessBox(server.url);
}

it('reads a service split into editorial and technical, and skips one that is inactive or unreadable', async () => {
  const split = {
    editorial: {
      id: 'one',
      longName: 'One',
      tvChannel: 7,
      Ratings: [{ code: '12' }],
      PromoImages: ['http://127.0.0.1/one.png'],
    },
    technical: { NetworkLocation: 'http://127.0.0.1/one.mpd' },
  };
  const box = await boxAnswered([
    200,
    { services: [null, 4, { id: 'off', Title: 'Off', active: false }, split] },
  ]);
  expect((await box.metadata.channels()).value).toMatchObject([
    {
      id: 'one',
      title: 'One',
      number: 7,
      rating: '12',
      format: 'dash',
      artwork: { logo: 'http://127.0.0.1/one.png' },
    },
  ]);
});

it('asks for fields by names that a server with nested records knows', async () => {
  const services = [
    {
      editorial: { id: 'one', longName: 'One', tvChannel: 7, Ratings: [{ code: '12' }] },
      technical: { CarryingNetwork: ['1.2.3'], productRefs: ['gold'] },
    },
  ];
  const programmes = [{ id: 'p', period: { start: 1, end: 9 }, editorial: { id: 'content', Title: 'P' } }];
  const server = await loopbackServer((request, response) => {
    const fields: string[] = JSON.parse(new URL(request.url!, server.url).searchParams.get('fields') ?? '[]');
    const cut = projection(fields.map((field) => field.split('.')));
    response.end(
      JSON.stringify({ access_token: 't', services: services.map(cut), programmes: programmes.map(cut) }),
    );
  });
  stop = server.stop;
  const { metadata } = headlessBox(server.url);
  expect((await metadata.channels()).value).toMatchObject([
    { id: 'one', title: 'One', number: 7, rating: '12', carriers: ['1.2.3'], products: ['gold'] },
  ]);
  expect((await metadata.window('one', 1000, 2000)).value).toMatchObject([{ id: 'p', title: 'P' }]);
});

it('reads times as seconds, floats or ISO 8601', async () => {
  const programmes = [
    { id: 'a', Title: 'A', period: { start: 1454284800.0, end: '1454288400.5' } },
    { id: 'b', title: 'B', period: { start: '2016-02-01T01:00:00Z', end: '2016-02-01T03:00:00+01:00' } },
    { id: 'c', Title: 'C', period: { start: 'soon' } },
  ];
  const box = await boxAnswered([200, { programmes }]);
  const { value } = await box.metadata.window('one', 1454284800_000, 1454294800_000);
  expect(value.map(({ start, end }) => [start, end])).toEqual([
    [1454284800_000, 1454288400_500],
    [1454288400_000, 1454292000_000],
  ]);
});

it('skips null and unknown rail items, and reads lower-case fields', async () => {
  const film = {
    id: 'f',
    title: 'F',
    synopsis: 'S',
    categories: ['Drama'],
    year: '1999',
    playbackType: 'vod-ed',
    duration: 60,
  };
  const sections = [
    { contents: [null] },
    { contents: [{ id: 'x', Title: 'X', playbackType: 'npvr-event' }] },
    null,
    { content: [film] },
  ];
  const box = await boxAnswered([200, { sections }]);
  expect(
    (await box.delivery.rail('home', 'r', 0, 10)).value.tiles.map(({ subject }) => subject),
  ).toMatchObject([
    { kind: 'film', title: 'F', synopsis: 'S', genre: 'Drama', year: 1999, durationMs: 60_000 },
  ]);
});

it.each([401, 403, 200])(
  'knows a bad token under HTTP %i, and tries once more with a new one',
  async (status) => {
    const box = await boxAnswered(
      [status, { resultCode: '99999:403' }],
      [200, { templates: [{ children: [{ id: 'a' }] }] }],
    );
    expect((await box.delivery.menu()).value).toHaveLength(1);
    expect(box.network.calls.filter((call) => call.startsWith('/ias'))).toHaveLength(2);
  },
);

it.each<Answer>([
  [200, '<html>Gateway</html>'],
  [200, null],
  [200, { templates: 'none' }],
  [503, { templates: [] }],
])('calls HTTP %i with %j a bad answer', async (...answer) => {
  await expect((await boxAnswered(answer)).delivery.menu()).rejects.toMatchObject({
    code: `N20-${answer[0]}`,
  });
});
