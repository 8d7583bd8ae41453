/** How an operator changes the pages. The commands are the built ones, so this needs `dist`. */
import { execFile } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import JSON5 from 'json5';
import sharp from 'sharp';
import { PACKAGE_ROOT } from '../../src/headend/headend';
import { importSources, removeSources } from '../../src/headend/import/import';
import { sourceRequests } from '../../src/headend/import/source-options';
import { addDetails } from '../support/catalogue';
import { removeFolder, scratchFolder } from '../support/headend';
import { ADMIN, operatorOf, pagesWith, publish } from '../support/pages';
import { testServer, type TestServer } from '../support/server';

jest.setTimeout(120_000);

let server: TestServer;
let operator: ReturnType<typeof operatorOf>;
let token: string;
let folder: string;

const rail = (id: string, more = {}) => ({ id, sections: [{ kind: 'channels' }], ...more });
const GOOD = pagesWith([rail('first', { title: 'Förstasidan' })]);

const home = async () => (await server.get('/contentdelivery/v1/templateviews/home', { token })).body.rails;
const railIds = async () => (await home()).map(({ id }) => id).join(' ');
function file(name: string, content: string | Buffer | object) {
  const isText = typeof content === 'string' || Buffer.isBuffer(content);
  writeFileSync(join(folder, name), isText ? content : JSON.stringify(content, null, 1));
  return join(folder, name);
}
const read = (paths: string[], options = {}) =>
  importSources(server.headend, sourceRequests(paths, {}), options);
const png = () =>
  sharp({ create: { width: 30, height: 10, channels: 3, background: 'red' } })
    .png()
    .toBuffer();

async function put(path: string, body: string) {
  const headers = { authorization: `Bearer ${ADMIN}` };
  const response = await fetch(`${server.url}/operator/v1${path}`, { method: 'PUT', headers, body });
  return { status: response.status, ...((await response.json()) as any) };
}

function tenfoot(...args: string[]) {
  const command = [join(PACKAGE_ROOT, 'bin/tenfoot.js'), ...args, '--data', server.headend.dataDir];
  return new Promise<{ code: unknown; stdout: string; stderr: string }>((resolve) =>
    execFile(process.execPath, command, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    ),
  );
}

beforeAll(async () => {
  server = await testServer({ adminToken: ADMIN });
  operator = operatorOf(server);
  token = await server.guestToken();
  folder = scratchFolder();
  await addDetails(server.db, 'products', { taken: { title: { en: 'Taken' }, type: 'subscription' } });
});
beforeEach(() => publish(server, GOOD));
afterAll(async () => {
  await server.stop();
  removeFolder(folder);
});

describe('a bad file is refused by line and path, and changes nothing', () => {
  const RAIL = 'pages[0].rails[0]';
  const withRail = (text: string, rest = '') =>
    `{ tenfootPages: 1, /* "a\n */ pictures: { art: 'http://127.0.0.1:9/a' }, pages: [{ id: 'home', title: 'It\\'s ]', rails: [\n${text}\n]}],\n${rest}}`;
  const withSection = (text: string) => withRail(`{ id: 'r', sections: [\n${text}] }`);
  const withPack = (text: string) =>
    withRail('', `collections: [{ id: 'c', title: 'C', picture: 'art', packs: [${text}] }]`);
  const [SECTION, PACK] = [`${RAIL}.sections[0]`, 'collections[0].packs[0]'];
  const feed = "sections: [{ kind: 'channels' }]";

  test.each([
    [withRail("{ id: 'r' id: 's' }"), 3, '', 'it is not JSON5'],
    [withRail("{ id: 'r',\n'id': 's' }"), 4, `${RAIL}.id`, 'given twice, first on line 3'],
    [withRail(`{ ${feed} }`), 3, `${RAIL}.id`, 'it is missing'],
    [withRail("{ id: 'r' }"), 3, `${RAIL}.sections`, 'a rail needs a section'],
    [withRail(`{ id: 'r', ${feed},\ntittle: 'A' }`), 4, `${RAIL}.tittle`, 'did you mean "title"?'],
    [
      withRail(`{ id: 'r', ${feed} },\n{ id: 'r', ${feed} }`),
      4,
      'pages[0].rails[1].id',
      `already used at ${RAIL}.id`,
    ],
    [withRail(`{ id: 'r', ${feed}, title: { english: 'A' } }`), 3, `${RAIL}.title.english`, 'not a locale'],
    [
      withRail(`{ id: 'r', ${feed}, blueprint: 'Large Poster' }`),
      3,
      `${RAIL}.blueprint`,
      '"Large Poster Magazine"?',
    ],
    [
      withRail(`{ id: 'r', ${feed}, settings: { tile_pattern: ['1x1'] } }`),
      3,
      `${RAIL}.settings.tile_pattern[0]`,
      '2x3, 4x3, 16x9',
    ],
    [
      withRail(`{ id: 'r', ${feed}, contentLogo: { picture: 'art', opacity: 101 } }`),
      3,
      `${RAIL}.contentLogo.opacity`,
      'from 0 to 100',
    ],
    [
      withRail(`{ id: 'r', ${feed}, logo: 'constructor' }`),
      3,
      `${RAIL}.logo`,
      'no "constructor" in pictures',
    ],
    [withSection('null'), 4, SECTION, 'it must be an object'],
    [withSection("{ kind: 'on now' }"), 4, `${SECTION}.kind`, 'did you mean "on-now"?'],
    [withSection("{ kind: 'channels', limit: 0 }"), 4, `${SECTION}.limit`, 'a whole number from 1'],
    [withSection("{ kind: 'channels', limit: '5' }"), 4, `${SECTION}.limit`, 'without quotes'],
    [
      withSection("{ kind: 'curated', items: ['a\\0'] }"),
      4,
      `${SECTION}.items[0]`,
      'control character U+0000',
    ],
    [withSection("{ kind: 'query', filter: { Year: { $regex: '1' } } }"), 4, `${SECTION}.filter`, '$regex'],
    [
      withSection("{ kind: 'query', filter: { Year: { $lt: Infinity } } }"),
      4,
      `${SECTION}.filter.Year["$lt"]`,
      'finite',
    ],
    [
      withSection("{ kind: 'banner', title: 'A', picture: 'art', page: 'hom' }"),
      4,
      `${SECTION}.page`,
      'no page "hom"',
    ],
    [withSection("{ kind: 'banner', title: 'A', picture: 'art' }"), 4, SECTION, 'one of page and url'],
    [withSection("{ kind: 'ad', server: 'ftp://example.com' }"), 4, `${SECTION}.server`, 'http or https'],
    [withSection("{ kind: 'collection', collection: 'c' }"), 4, `${SECTION}.collection`, 'no collection "c"'],
    [
      withPack("{ id: 'p', title: 'P', products: ['a'], price: '9,99 EUR' }"),
      5,
      `${PACK}.price`,
      '"12.99 EUR"',
    ],
    [
      withPack("{ id: 'p', title: 'P', products: ['a'], price: '9.99 JPY' }"),
      5,
      `${PACK}.price`,
      'more decimals',
    ],
    [
      withPack("{ id: 'taken', title: 'P', products: ['a'], price: '9 EUR' }"),
      5,
      `${PACK}.id`,
      'has this id already',
    ],
    [withRail('').replace('http://127.0.0.1:9/a', 'art.png'), 2, 'pictures.art', 'http or https address'],
    [withRail('').replace('http://127.0.0.1:9/a', 'data:;base64,AAAA'), 2, 'pictures.art', 'not a JPEG'],
    [withRail('').replace('tenfootPages: 1', 'tenfootPages: 2'), 1, 'tenfootPages', 'version of the format'],
    ['[]', 1, '', 'it must be an object'],
  ])('case %#', async (text, line, path, cause) => {
    const { status, problems } = await put('/pages', text);
    expect([status, problems]).toEqual([400, [{ line, path, message: expect.stringContaining(cause) }]]);
    expect(await railIds()).toBe('first');
  });
});

describe('operator routes', () => {
  test('take no viewer’s token', async () => {
    expect((await server.send('PUT', '/operator/v1/pages', { token }, GOOD)).status).toBe(401);
  });

  test('what the catalogue lacks is a warning, and `check` stores nothing', async () => {
    const pages = pagesWith([{ id: 'r', sections: [{ kind: 'curated', items: ['soon'] }] }]);
    const { body } = await operator('PUT', '/pages?check=true', pages);
    const warning = {
      line: 1,
      path: 'pages[0].rails[0].sections[0].items[0]',
      message: 'the catalogue has no item "soon" yet',
    };
    expect([body, await railIds()]).toEqual([{ pages: 1, rails: 1, warnings: [warning] }, 'first']);
  });

  test('a misspelt icon, group or category is a warning', async () => {
    const sections = [
      { kind: 'on-now', group: 'Sprot' },
      { kind: 'on-demand', category: 'Comdy' },
    ];
    const pages = [{ id: 'home', title: 'Home', icon: 'setting', rails: [{ id: 'r', sections }] }];
    const { body } = await operator('PUT', '/pages?check=true', { tenfootPages: 1, pages });
    expect(body.warnings.map(({ message }) => message)).toEqual([
      'the app has no icon "setting" (did you mean "settings"?)',
      expect.stringContaining('the catalogue has no group "Sprot" yet'),
      expect.stringContaining('the catalogue has no category "Comdy" yet'),
    ]);
  });

  test('rails are added, moved and removed one by one, and edits made together all count', async () => {
    await Promise.all(['a', 'b'].map((id) => operator('PUT', `/pages/home/rails/${id}`, rail(id))));
    await operator('PUT', '/pages/home/rails/b?position=0', rail('b', { title: 'B' }));
    expect(await railIds()).toBe('b first a');
    expect((await operator('GET', '/pages/home/rails/b')).body.title).toBe('B');
    await operator('DELETE', '/pages/home/rails/first');
    expect(await railIds()).toBe('b a');
    expect((await operator('DELETE', '/pages/home/rails/first')).status).toBe(404);
    expect((await put('/pages/home/rails/a', "{\nsections: [{ kind: 'curated' }] }")).message).toBe(
      'line 2, sections[0].items: it is missing',
    );
  });

  test('a page is placed under another, and cannot go while a banner leads to it', async () => {
    await operator('PUT', '/pages/sale?parent=home', { title: 'Sale' });
    await operator('PUT', '/pages/home/rails/ad', {
      sections: [{ kind: 'banner', title: 'A', picture: 'art', page: 'sale' }],
    });
    expect((await operator('DELETE', '/pages/sale')).body.message).toBe(
      'pages[0].rails[1].sections[0].page: there is no page "sale"',
    );
    expect((await operator('GET', '/pages/home')).body.pages).toEqual([{ id: 'sale', title: 'Sale' }]);
  });

  test('a change is logged for the boxes, and the same file again is not', async () => {
    const changes = async (since: string | number) =>
      (await server.get(`/metadata/delivery/changes?since=${since}`, { token })).body;
    const { cursor } = await changes(Math.floor(server.clock.now() / 1000));
    await publish(server, GOOD);
    expect((await changes(cursor)).changes).toEqual([]);
    await operator('DELETE', '/pages');
    expect((await changes(cursor)).changes).toMatchObject([{ type: 'pages', action: 'update' }]);
    expect(await railIds()).toBe('');
  });
});

describe('importing', () => {
  const text = JSON.stringify(pagesWith([rail('read', { title: 'Förstasidan' })]), null, 1);

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['Windows-1252', Buffer.from(text, 'latin1')],
    ['a comment first', `// Ours\n${text}`],
    [
      'its version last, after 32 KB',
      `${text.replace('"tenfootPages": 1,', '').slice(0, -1)},${' '.repeat(40_000)}"tenfootPages":1}`,
    ],
  ])('a file with %s', async (_name, content) => {
    expect(await read([file('saved.txt', content)])).toMatchObject({ pages: 1 });
    expect(await home()).toMatchObject([{ id: 'read', title: 'Förstasidan' }]);
  });

  test('a file pasted with its Markdown fence is refused by its line', async () => {
    await expect(read([file('pasted.txt', `\`\`\`json\n${text}`)])).rejects.toThrow(
      /line 1: it is not JSON5/,
    );
  });

  test('pictures come from the file’s folder alone, and an export needs nothing beside it', async () => {
    file('logo.png', await png());
    const pages = (art: string) => pagesWith([rail('r', { logo: 'art' })], { pictures: { art } });
    mkdirSync(join(folder, 'inner'));
    await expect(read([file('inner/pages.json', pages('../logo.png'))])).rejects.toThrow(
      /pictures.art: it must be in the pages file's folder/,
    );
    await read([file('pages.json', pages('logo.png'))]);
    const exported = (await operator('GET', '/pages')).body;
    await removeSources(server.headend, ['pages']);
    expect(await railIds()).toBe('');
    await publish(server, exported);
    const { bytes } = await server.get((await home())[0].extendedAttributes[1].url, { token });
    expect(await sharp(bytes).metadata()).toMatchObject({ width: 30, height: 10 });
  });

  test('a scheduled read undoes an edit only when the file has changed', async () => {
    const path = file('pages.json', text);
    await read([path]);
    await operator('PUT', '/pages/home/rails/edit', rail('edit'));
    await read([path], { unattended: true });
    expect(await railIds()).toBe('read edit');
    await read([file('pages.json', GOOD)], { unattended: true });
    expect(await railIds()).toBe('first');
  });

  test('a playlist cannot turn into the pages', async () => {
    const path = file('list.m3u', '#EXTM3U\n#EXTINF:-1,One\nhttp://127.0.0.1:9/one.m3u8\n');
    await read([path]);
    await expect(read([file('list.m3u', text)])).rejects.toThrow(/was a playlist and is now a pages file/);
    expect(await railIds()).toBe('first');
  });

  test('the manual’s example is a good file', async () => {
    const example = /```json5\n([^]*?)```/.exec(
      readFileSync(join(PACKAGE_ROOT, 'docs/pages.md'), 'utf8'),
    )![1]!;
    expect(await put('/pages?check=true', example)).toMatchObject({ status: 200, pages: 4 });
  });

  test('the commands check, import and export beside a running server', async () => {
    const bad = JSON5.stringify(pagesWith(['a', 'b', 'c', 'd'].map((id) => ({ id }))), null, 1);
    const path = file('bad.json5', Buffer.from(`\ufeff${bad}`, 'utf16le'));
    await expect(read([path])).rejects.toThrow(
      /bad.json5: line 8, pages\[0\].rails\[0\].sections: .*and 1 more, which "tenfoot pages check" lists/,
    );
    const checked = await tenfoot('pages', 'check', path);
    expect([checked.code, checked.stderr.match(/line \d+/g)]).toEqual([
      1,
      ['line 8', 'line 11', 'line 14', 'line 17'],
    ]);

    const { stdout } = await tenfoot('import', file('good.json5', text), '--json');
    expect(JSON.parse(stdout)).toEqual({ channels: 0, programmes: 0, contents: 0, pages: 1, warnings: [] });
    expect(await railIds()).toBe('read');
    expect(JSON.parse((await tenfoot('pages', 'export')).stdout)).toEqual(JSON.parse(text));
  });
});
