import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { buildSync } from 'esbuild';
import type { Browser } from 'playwright-core';
import { launchBrowser } from '../support/browser';

declare const lines: typeof import('../../src/tv/runtime/lines');

const entryPoints = [join(__dirname, '../../src/tv/runtime/lines.ts')];
const [script] = buildSync({ entryPoints, bundle: true, write: false, globalName: 'lines' }).outputFiles;
const CALL = {
  method: 'DELETE',
  url: '/echo',
  headers: { 'X-Token': 'a' },
  body: 'last',
  timeoutMs: 30000,
} as const;

const server = createServer(async (request, response) => {
  if (request.url === '/hangs') return;
  if (request.url !== '/echo') return response.setHeader('content-type', 'text/html').end();
  const said = await summary(request);
  server.emit('heard', said);
  response.end(said);
});
const summary = async (request: IncomingMessage) =>
  `${request.method} ${request.headers['x-token']} ${await text(request)}`;

let browser: Browser;
beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser.close();
  server.close().closeAllConnections();
});

async function openPage() {
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await page.addScriptTag({ content: script.text });
  return page;
}

it('answers each call on a line once, a timeout and a header that cannot be sent included', async () => {
  const page = await openPage();
  const calls = [
    CALL,
    { ...CALL, url: '/hangs', timeoutMs: 1 },
    { ...CALL, headers: { 'X-Token': '\n€' } },
    { ...CALL, body: 'again' },
  ];
  const answers = await page.evaluate(
    (queue) =>
      new Promise((resolve) => {
        const heard: string[] = [];
        const line = lines.browserLines.open((status, body) => {
          const next = queue[heard.push(`${status} ${body}`)];
          if (next) line.send(next);
          else resolve(heard);
        });
        line.send(queue[0]);
      }),
    calls,
  );
  expect(answers).toEqual(['200 DELETE a last', '0 ', '0 ', '200 DELETE a again']);
});

it('sends a parting call from a page that is going', async () => {
  const page = await openPage();
  const heard = once(server, 'heard');
  await page.evaluate(
    (call) => addEventListener('pagehide', () => lines.browserLines.sendParting(call)),
    CALL,
  );
  await page.goto('about:blank');
  expect(await heard).toEqual(['DELETE a last']);
});

it('sends it without fetch on an engine that has no keepalive', async () => {
  const page = await openPage();
  await page.evaluate('delete Request.prototype.keepalive; fetch = undefined');
  const answer = await page.evaluate((call) => lines.browserLines.sendParting(call), CALL);
  expect(answer).toEqual({ status: 200, text: 'DELETE a last' });
});
