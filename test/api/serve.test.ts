import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { join } from 'node:path';
import sharp from 'sharp';
import { version } from '../../package.json';
import { mdsPath } from '../support/catalogue';
import { removeFolder, scratchFolder, TEST_CACHE } from '../support/headend';

const BIN = join(__dirname, '../../bin/tenfoot.js');
const OLD_GUIDE = `<tv><channel id="one"><display-name>One</display-name></channel>
<programme channel="one" start="20140101120000 +0000" stop="20140101130000 +0000"><title>Old</title></programme></tv>`;

let cwd: string;
let children: ChildProcess[];

beforeEach(() => {
  cwd = scratchFolder();
  children = [];
  mkdirSync(join(cwd, 'app'));
  writeFileSync(join(cwd, 'app/index.html'), 'The app');
  writeFileSync(join(cwd, 'guide.xml'), OLD_GUIDE);
});

afterEach(() => {
  for (const child of children) child.kill('SIGKILL');
  removeFolder(cwd);
});

function tenfoot(...args: string[]) {
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { ...process.env, TENFOOT_CACHE: TEST_CACHE },
  });
  children.push(child);
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

async function serve(...flags: string[]) {
  const { child, ended } = tenfoot('serve', '--port', '0', '--app', 'app', ...flags);
  const failed = ended.then(({ stderr }) => Promise.reject(new Error(stderr)));
  const [line] = await Promise.race([once(child.stdout, 'data'), failed]);
  const [url] = /http:\S+/.exec(String(line))!;
  const json = async (path: string, init?: RequestInit): Promise<any> =>
    (await fetch(new URL(path, url), init)).json();
  const asGuest = () => json('/ias/v2/anonymoustoken', { method: 'POST' });
  const list = async (resource: string) =>
    (await json(mdsPath(resource, { token: (await asGuest()).access_token })))[resource];
  const stop = (signal: NodeJS.Signals = 'SIGTERM') => {
    child.kill(signal);
    return ended;
  };
  return { url, asGuest, list, stop };
}

test('--version and --help answer, with examples', async () => {
  const [versionRun, ...helps] = await Promise.all(
    [['--version'], ['--help'], ['serve', '--help']].map((args) => tenfoot(...args).ended),
  );
  expect(versionRun).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  for (const help of helps)
    expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining('Examples:') });
});

test('it prints the ready line alone, serves the app, and ends cleanly on SIGINT', async () => {
  const { url, list, stop } = await serve('--no-demo');
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(await (await fetch(url)).text()).toBe('The app');
  expect(await list('services')).toEqual([]);
  expect(await stop('SIGINT')).toEqual({ code: 0, stdout: `Tenfoot is ready at ${url}\n`, stderr: '' });
});

test('an empty folder gets the demo, with progress and pictures, and has it still at the next start', async () => {
  const first = await serve('--demo-channels', '2', '--demo-days', '1');
  expect((await first.asGuest()).code).toBe('guests-not-allowed');
  expect(await first.stop()).toMatchObject({ code: 0, stderr: expect.stringContaining('2/2') });

  const services = await (await serve('--guests')).list('services');
  expect(services).toHaveLength(2);
  const logo = await fetch(`${services[0].PromoImages[0]}?width=120&height=60&imageFormat=png`);
  expect(await sharp(await logo.arrayBuffer()).metadata()).toMatchObject({
    format: 'png',
    width: 120,
    height: 60,
  });
}, 300_000);

test('imported data keeps the demo out, and an old guide stays until --keep-days says otherwise', async () => {
  for (const [flags, programmes] of [
    [['--import', 'guide.xml'], 1],
    [[], 1],
    [['--keep-days', '7'], 0],
  ] as const) {
    const { list, stop } = await serve(...flags);
    expect(await list('services')).toMatchObject([{ Title: 'One' }]);
    expect(await list('programmes')).toHaveLength(programmes);
    expect((await stop()).code).toBe(0);
  }
});

async function expectFailure(args: string[], cause: string) {
  const { code, stdout, stderr } = await tenfoot(...args).ended;
  expect({ code, stdout, stderr }).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^tenfoot: .+\n$/),
  });
  expect(stderr).toContain(cause);
}

test.each([
  ['--port 80x', 'whole number from 0 to 65535'],
  ['--keep-days -1', '--keep-days'],
  ['--host=', 'It is empty'],
  ['--trust-proxy 10.0.0.0/33', 'Give an IP address'],
  ['--gests', 'Did you mean --guests?'],
  ['--imprt=http://ann:hunter2@source.invalid/', "'--imprt=http://source.invalid/"],
  ['--data guide.xml', 'as the data folder'],
  ['--app nowhere', 'no index.html'],
  ['--import missing.m3u', 'missing.m3u'],
])('%s fails with one line', (flags, cause) =>
  expectFailure(['serve', '--port', '0', '--app', 'app', ...flags.split(' ')], cause),
);

test('a port in use is reported before the demo is made', async () => {
  const other = createServer().listen(0, '127.0.0.1');
  await once(other, 'listening');
  const { port } = other.address() as AddressInfo;
  await expectFailure(['serve', '--port', String(port)], `Port ${port} is already in use`).finally(() =>
    other.close(),
  );
});
