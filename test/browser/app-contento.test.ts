import jsQR from 'jsqr';
import type { Browser } from 'playwright-core';
import sharp from 'sharp';
import { putTitles } from '../../src/headend/catalogue/put-titles';
import { countEvents } from '../../src/headend/contento/analytics';
import { surveyLedger } from '../../src/headend/contento/desk/notices';
import { launchBrowser } from '../support/browser';
import { contentoTitles } from '../support/contento';
import { testServer, type TestServer } from '../support/server';
import { newTv, type Tv } from '../support/tv';

let browser: Browser;
let server: TestServer;
let tv: Tv;

jest.setTimeout(240_000);

beforeAll(async () => {
  const appDir = `${__dirname}/../../dist/app`;
  [browser, server] = await Promise.all([launchBrowser(), testServer({ appDir, guests: true })]);
  await putTitles(server.headend, 'test', await contentoTitles());
  await surveyLedger.set(server.headend, 's', { heading: 'Tell us', surveyUrl: 'https://example.com/s' });
});
beforeEach(async () => {
  tv = await newTv(browser);
});
afterEach(async () => {
  await tv.close();
  expect(tv.errors).toEqual([]);
});
afterAll(() => Promise.all([browser.close(), server.stop()]));

const onTile = () => tv.until('a tile', ({ focus }) => focus?.kind === 'tile');
const counted = () => countEvents(server.headend, { by: ['viewType', 'contentId'] });

/** The labels that the focus passes on its way down a page, to the one that is wanted. */
async function down(wanted: string) {
  const labels = [(await onTile()).focus!.label];
  while (labels.length < 8 && labels.at(-1) !== wanted)
    labels.push((await tv.press('ArrowDown')).focus!.label);
  return labels;
}

async function scan() {
  const pixels = sharp(await tv.page.screenshot())
    .ensureAlpha()
    .raw();
  const { data, info } = await pixels.toBuffer({ resolveWithObject: true });
  return jsQR(new Uint8ClampedArray(data), info.width, info.height)?.data;
}

async function chooseTab(label: string) {
  await tv.press(...Array<string>(9).fill('ArrowUp'));
  await tv.choose(label);
}

it('is a menu entry: a survey, a category, a series that plays on, a search, and what is counted', async () => {
  await tv.open(server.url, '#settings');
  await tv.until('the menu', () => tv.requests.some((url) => url.endsWith('/contento/graphql')));
  await tv.press('ArrowLeft');
  await tv.sees('Contento');
  await tv.press('ArrowUp', 'Enter');
  expect(await down('Tell us')).toContain('Tell us');
  await tv.press('Enter');
  await tv.until('the code', async () => (await scan()) === 'https://example.com/s');
  await tv.choose('Dismiss');
  await tv.until('no survey', ({ texts }) => !texts.includes('Tell us'));

  await tv.open(server.url, '#page/contento:start');
  // With the survey gone, a guest's one call to action is to sign on.
  expect(await down('Carry on from any screen')).toContain('Carry on from any screen');
  await tv.press('Enter');
  await tv.choose('Sign in');
  await tv.until('the way to sign on', ({ focus }) => focus?.id === 'sign-on');
  await tv.press('Escape');
  await onTile();
  await chooseTab('Categories');
  await tv.sees('Sport');
  await tv.press('ArrowDown');
  await tv.focusOn('Drama');
  await tv.press('Enter');
  await tv.sees('Recommended');
  await chooseTab('A to Z');
  // The tab before has this title too, and its texts stay until the next draw.
  await tv.until('the next tab', ({ texts }) => !texts.includes('Recommended'));
  await tv.sees('Zero Night');
  await tv.press('ArrowDown');
  await onTile();
  await tv.choose('Scott & Bailey');
  await tv.focusOn('Watch');
  await tv.sees('1. The Bridge');
  await tv.press('Enter');
  await tv.movingPicture();
  expect(tv.requests.filter((url) => /authorize|\/video\//.test(url))).toEqual([
    expect.stringContaining('/contento/video/drama1?'),
  ]);
  await tv.page.evaluate(() => {
    const video = document.querySelector('video')!;
    video.currentTime = video.duration - 1;
  });
  await tv.until('the next episode', ({ playback }) => playback?.contentId === 'drama2');

  await tv.open(server.url, '#page/contento:letters');
  await tv.focusOn('Älvdalen');
  await chooseTab('Search');
  await tv.page.keyboard.type('bing');
  // OK leaves the keyboard only once the last letter has been answered.
  await tv.until('a result', async () => (await tv.press('Enter')).focus?.label === 'Bing');
  await tv.press('Enter');
  await tv.focusOn('Watch');
  expect(tv.page.url()).toContain('#details/contento%3Akids');

  // Standby sends what is waiting, as closing the page has done before.
  await tv.setHidden(true);
  const clicked = async () => (await counted()).groups.filter(({ clicks }) => clicks > 0);
  await tv.until('the last click', async () => (await clicked()).some(({ by }) => by.viewType === 'search'));
  expect(await clicked()).toEqual(
    expect.arrayContaining([
      { by: { viewType: 'categories', contentId: 'drama' }, impressions: 1, clicks: 1 },
      { by: { viewType: 'category', contentId: 'drama' }, impressions: expect.any(Number), clicks: 1 },
      { by: { viewType: 'search', contentId: 'kids' }, impressions: expect.any(Number), clicks: 1 },
    ]),
  );
});

it('is the whole catalogue, at another address, for a viewer who shares nothing', async () => {
  const { body: video } = await server.get('/contento/video/film', { token: await server.guestToken() });
  const graphqlUrl = `${server.url}/contento/graphql?elsewhere`;
  const contento = JSON.stringify({ graphqlUrl, videoUrl: `${server.url}/elsewhere` });
  await tv.page.route('**/elsewhere/*', (route) => route.fulfill({ json: video }));
  await tv.page.route(/\/\?automation/, async (route) => {
    const response = await route.fetch();
    const body = (await response.text()).replace(/"contento": \{[^}]*\}/, `"contento": ${contento}`);
    await route.fulfill({ contentType: 'text/html', body });
  });

  await tv.open(server.url, '&catalogue=contento#settings');
  await tv.choose('Share what you browse');
  await tv.press('Escape');
  await onTile();
  await tv.sees('Recommended');
  await tv.chooseInMenu('A to Z');
  await tv.choose('Apollo');
  await tv.focusOn('Watch');
  await tv.press('Enter');
  await tv.movingPicture();
  await tv.setHidden(true);
  await tv.page.evaluate(() => fetch('/healthz'));
  expect([...new Set(tv.requests.filter((url) => /graphql|video|analytics|elsewhere/.test(url)))]).toEqual([
    graphqlUrl,
    `${server.url}/elsewhere/film`,
  ]);
});
