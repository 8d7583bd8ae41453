import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { HOUR } from '../../src/core/time';
import { PREDEFINED } from '../../src/headend/content-delivery/blueprints';
import { putAll } from '../../src/headend/content-delivery/desk/parts';
import { installCatalogue } from '../../src/headend/demo/catalogue';
import { guidePeriod, rollGuide } from '../../src/headend/demo/guide/roll';
import { addHouseholds } from '../../src/headend/demo/households';
import { lineUp } from '../../src/headend/demo/line-up';
import { DEMO_PAGES_FILE } from '../../src/headend/demo/rails';
import { mdsPath } from '../support/catalogue';
import { testServer, type TestServer } from '../support/server';

let server: TestServer;

// The usual 16 channels, without the video, which nothing here plays.
beforeAll(async () => {
  server = await testServer();
  const period = guidePeriod(server.clock.now() / 1000, 4);
  await server.db.transaction().execute((tx) => installCatalogue(tx, lineUp(16)));
  await addHouseholds(server.db, period.from);
  await rollGuide(server.db, lineUp(16), period, {});
});
afterAll(() => server.stop());

async function railsOf(page: string, token: string, headers = {}) {
  const { body } = await server.get(`/contentdelivery/v1/templateviews/${page}`, { token, headers });
  const isFilledForAll = ({ properties, extendedAttributes = [] }: any) =>
    !properties.personal && extendedAttributes[0]?.type !== 'android_channels';
  return body.rails.filter(isFilledForAll).map(({ title, layout, sections }) => ({
    title,
    layout,
    items: sections.map(({ name, contents }) => contents[0] ?? { Title: name }),
  }));
}

test('the home page opens with what is on now and the films, in English or Swedish', async () => {
  const token = await server.signOn('demo');
  const [onNow, films] = await railsOf('home', token);
  expect(onNow).toMatchObject({ title: 'On now', layout: 'landscape' });
  expect(films).toMatchObject({ title: 'Films for tonight', layout: 'portrait' });
  expect(films.items[0]).toMatchObject({ Title: 'The Salt Meridian', duration: 112 * 60 });
  const [, filmer] = await railsOf('home', token, { 'accept-language': 'sv-SE' });
  expect([filmer.title, filmer.items[0].Title]).toEqual(['Filmer för i kväll', 'Saltmeridianen']);
});

test('its pages use every blueprint and component, and name nothing that the catalogue lacks', async () => {
  expect((await putAll(server.headend, readFileSync(DEMO_PAGES_FILE, 'utf8'), true)).warnings).toEqual([]);
  const token = await server.signOn('demo');
  const get = async (path: string) =>
    (await server.get(`/contentdelivery/v1/templateviews${path}`, { token })).body;
  const rails: any[] = [];
  for (const { id } of (await get('')).templates) rails.push(...(await get(`/${id}`)).rails);
  const instances = Object.values(PREDEFINED).flatMap((blueprint) => Object.keys(blueprint.instances));
  expect(rails.map((rail) => rail.configurationProperties?.instance)).toEqual(
    expect.arrayContaining([...instances, undefined]),
  );
  const sections = rails.flatMap((rail) => rail.sections);
  const parts = [...rails, ...sections].flatMap((each) => [
    each.configurationProperties,
    ...(each.extendedAttributes ?? []),
  ]);
  expect(parts.map((part) => part?.type)).toEqual(
    expect.arrayContaining([
      ...['feature_banner', 'advertisement_banner', 'application', 'header', 'buttonContainer'],
      ...['branding', 'logo_configuration_rail', 'logo_configuration_tile', 'android_channels'],
    ]),
  );
  expect(new Set(sections.flatMap(({ collectionId }) => collectionId ?? []))).toEqual(
    new Set(['premium', 'family']),
  );
});

test('a film’s poster comes from the image service', async () => {
  const token = await server.signOn('neighbour');
  const [films] = await railsOf('films', token);
  const { uri } = films.items[0].Images.find(({ name }) => name === 'poster');
  const { width, height } = await sharp((await server.get(uri, { token })).bytes).metadata();
  expect(width / height).toBeCloseTo(2 / 3);
});

async function mds(resource: string, filter = {}): Promise<any[]> {
  return (await server.get(mdsPath(resource, { filter }), { token: await server.signOn('demo') })).body[
    resource
  ];
}

test('channels have groups, and triplets unless they are on the internet alone; one is radio', async () => {
  const services = await mds('services');
  const numbersOf = (test) => services.filter(test).map(({ tvChannel }) => tvChannel);
  expect(services[0].CarryingNetwork).toEqual([String(0xff01_0001_03e9)]);
  expect(numbersOf(({ CarryingNetwork }) => CarryingNetwork.length === 0)).toEqual([8, 11, 12]);
  expect(new Set(services.flatMap(({ CarryingNetwork }) => CarryingNetwork)).size).toBe(13);
  expect(numbersOf(({ isRadio }) => isRadio)).toEqual([9]);
  expect([...new Set(services.flatMap(({ Categories }) => Categories))].sort().join()).toBe(
    'Documentary,Entertainment,Films,Kids,Lifestyle,News,Radio,Sport',
  );
});

test('programmes have event ids, credits, tracks, other showings and other episodes', async () => {
  const guide = await mds('programmes', { serviceRef: 'demo-halcyon-one' });
  expect(new Set(guide.map(({ eventId }) => eventId & 0xffff)).size).toBe(guide.length);
  const drama = guide.find(({ Directors, episodeNumber }) => Directors && episodeNumber);
  expect([drama.Actors.length, drama.Audio, drama.Subtitles]).toEqual([3, ['Eng-Standard'], undefined]);
  const episodes = await mds('editorials', { 'editorial.seriesRef': drama.seriesRef });
  expect(new Set(episodes.map(({ editorial }) => editorial.ShortTitle)).size).toBeGreaterThan(3);
  const [{ programme: showings }] = await mds('editorials', { 'editorial.id': drama.contentRef });
  expect(showings.length).toBeGreaterThan(1);
});

test('at any hour every rail has something in it, and its first screen repeats no title', async () => {
  for (let hours = 0; hours < 24; hours += 3) {
    await server.clock.advance(3 * HOUR);
    const token = await server.signOn('demo');
    for (const page of ['home', 'films', 'series', 'sport', 'kids', 'store']) {
      const rails = await railsOf(page, token);
      expect(rails.length).toBeGreaterThanOrEqual(3);
      for (const { items } of rails) {
        const titles = items.slice(0, 5).map(({ Title }) => Title);
        expect(titles).not.toEqual([]);
        expect([...new Set(titles)]).toEqual(titles);
      }
    }
  }
});
