// Times search and vod/* on a made-up catalogue, through the built server: node --expose-gc test/bench/search/measure.js
const { mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const built = (path) => require(`../../../dist/headend/${path}`);

const [CHANNELS, DAYS, A_DAY, SHOWS, TITLES] = [1000, 14, 32, 30_000, 20_000];
const random = new (built('demo/random').Random)('search');
const SYLLABLES = 'ba ber co dan el fi gor ha in jo ka lu mé nor o pe qui ra sö ta u vin wes yo zu'.split(
  ' ',
);
const word = () => Array.from({ length: random.whole(2, 3) }, () => random.pick(SYLLABLES)).join('');
const words = (count) => Array.from({ length: count }, word).join(' ');
const people = Array.from({ length: 40_000 }, () => words(2));
const categories = Array.from({ length: 20 }, word);
const described = () => ({
  title: { en: words(random.whole(1, 3)) },
  synopsis: { en: words(25) },
  categories: [random.pick(categories)],
  actors: Array.from({ length: 3 }, () => random.pick(people)),
  year: random.whole(1950, 2025),
});

/** Each channel has 40 shows of 6 episodes, and catch-up, so that the whole guide is searched. */
async function fill(headend) {
  const shows = Array.from({ length: SHOWS }, described);
  const stream = { kind: 'origin', assetId: 'none', format: 'hls' };
  const [length, first] = [86_400 / A_DAY, Math.floor(Date.now() / 1000) - (DAYS / 2) * 86_400];
  await headend.db.transaction().execute(async (tx) => {
    for (let number = 1; number <= CHANNELS; number++) {
      const id = `c${number}`;
      const details = JSON.stringify({ title: { en: words(2) } });
      await tx
        .insertInto('channels')
        .values({ id, owner: 'bench', number, details, stream: JSON.stringify(stream) })
        .execute();
      const episodes = Array.from({ length: 40 }, () => random.pick(shows)).flatMap((show) =>
        Array.from({ length: 6 }, () => JSON.stringify({ ...show, episodeTitle: { en: words(2) } })),
      );
      const rows = Array.from({ length: DAYS * A_DAY }, (_, at) => ({
        id: `${id}-${at}`,
        channel_id: id,
        content_id: `${id}-${at % episodes.length}`,
        start: first + at * length,
        stop: first + (at + 1) * length,
        details: episodes[at % episodes.length],
      }));
      await built('db/insert').insertRows(tx, 'programmes', rows);
    }
  });
  const titles = Array.from({ length: TITLES }, (_, at) => ({
    id: `t${at}`,
    stream,
    details: { ...described(), durationSeconds: 5400 },
  }));
  await built('catalogue/put-titles').putTitles(headend, 'bench', titles);
}

async function main(dataDir) {
  const headend = await built('headend').openHeadend({ dataDir });
  await fill(headend);
  const api = await built('server/server').buildServer(headend, { guests: true });
  const token = (await api.inject({ method: 'POST', url: '/ias/v2/anonymoustoken', payload: {} })).json()
    .access_token;
  async function time(name, urls) {
    const times = [];
    for (const url of urls) {
      const before = process.cpuUsage();
      const { statusCode, body } = await api.inject({ url, headers: { authorization: `Bearer ${token}` } });
      if (statusCode !== 200) throw new Error(body);
      const { user, system } = process.cpuUsage(before);
      times.push(Math.round((user + system) / 1000));
    }
    times.sort((a, b) => a - b);
    console.log(`${name}: median ${times[times.length >> 1]} ms of CPU, most ${times.at(-1)}`);
  }
  const heap = () => (global.gc?.(), process.memoryUsage().heapUsed / 2 ** 20);
  const some = (make) => Array.from({ length: 21 }, (_, at) => make(at));
  const vod = (query) => `/metadata/delivery/v2/GLOBAL/vod/editorials?limit=20&${query}`;
  const search = (q) => `/search/v1/search?q=${encodeURIComponent(q)}`;

  const empty = heap();
  await time('First read of the titles', [vod('')]);
  await time('First search, which reads the guide', [search('first')]);
  console.log(`Heap for both: ${Math.round(heap() - empty)} MB`);
  for (const letters of [1, 2, 3, 5, 9])
    await time(
      `Search, ${letters} letters`,
      some(() => search(words(2).slice(0, letters))),
    );
  await time(
    'A title by id',
    some((at) => vod(`filter={"id":"t${at * 900}"}`)),
  );
  await time(
    'A page of a category',
    some((at) => vod(`filter={"Categories":"${encodeURIComponent(categories[at % 20])}"}`)),
  );
  await time(
    'Pages of all titles by name',
    some((at) => vod(`sort=[["nls.Title",1]]&offset=${at * 900}`)),
  );
  await time(
    'Recommendations',
    some((at) => `/metadata/v1/recommendations?content=t${at}`),
  );
  await api.close();
  await headend.db.destroy();
}

const dataDir = mkdtempSync(join(tmpdir(), 'tenfoot-search-'));
main(dataDir).finally(() => rmSync(dataDir, { recursive: true }));
