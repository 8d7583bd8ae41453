import sharp from 'sharp';
import { fitLines, lettering } from '../../../src/headend/demo/artwork/lettering';
import { renderArtwork } from '../../../src/headend/demo/artwork/render';
import { lineUp } from '../../../src/headend/demo/line-up';
import { channelRecipes, imageId, showRecipes } from '../../../src/headend/demo/pictures';
import { STATIONS } from '../../../src/headend/demo/stations/all';
import { TITLES } from '../../../src/headend/demo/titles/all';
import { allRecipes, titleRecipes } from '../../../src/headend/demo/titles/artwork';

const shows = [
  ...STATIONS.flatMap((station) => station.shows.map((show) => showRecipes(show, station.typeface))),
  ...TITLES.filter((_, index) => index % 8 === 0).flatMap(allRecipes),
];
const channels = lineUp(48).map(({ station, brand }) => channelRecipes(station, brand));
const film = titleRecipes(TITLES[0]);

test('every picture renders, with something in it, and no two are alike', async () => {
  const recipes = [...shows, ...channels.slice(0, 16)].flatMap((pictures) => Object.values(pictures));
  const seen = new Set();
  for (const recipe of recipes) {
    const pixels = await sharp(await renderArtwork(recipe, 48))
      .flatten()
      .greyscale()
      .raw()
      .toBuffer();
    expect({ recipe, hasShades: new Set(pixels).size > 12 }).toEqual({ recipe, hasShades: true });
    seen.add(pixels.toString('base64'));
  }
  expect(seen.size).toBe(recipes.length);
  expect(new Set(recipes.map(imageId)).size).toBe(recipes.length);
});

test('a recipe that has been stored gives the same picture each time', async () => {
  const again = await renderArtwork(JSON.parse(JSON.stringify(film.card)), 160);
  expect(again.equals(await renderArtwork(film.card, 160))).toBe(true);
});

test.each([
  ['backdrop', 320, 180],
  ['card', 368, 207],
  ['poster', 200, 300],
  ['cleanPoster', 200, 300],
])('a %s is opaque, and %i by %i when asked for at that width', async (use, width, height) => {
  expect(await sharp(await renderArtwork(film[use], width)).metadata()).toMatchObject({
    width,
    height,
    hasAlpha: false,
  });
});

test('a logo is transparent, light, wide and tightly cropped', async () => {
  for (const { logo } of channels) {
    const picture = await renderArtwork(logo, 260);
    const { data, info } = await sharp(picture).raw().toBuffer({ resolveWithObject: true });
    const solid = Array.from({ length: data.length / 4 }, (_, index) => index).filter(
      (index) => data[index * 4 + 3] > 200,
    );
    const columns = solid.map((index) => index % info.width);
    expect(info.width / info.height).toBeGreaterThan(2);
    expect(info.width / info.height).toBeLessThan(3.1);
    expect(solid.length).toBeLessThan(data.length / 4 / 2);
    expect(Math.max(...columns) - Math.min(...columns)).toBeGreaterThan(235);
    expect(solid.filter((index) => data[index * 4 + 1] > 240).length).toBeGreaterThan(500);
  }
});

test('a title is broken into even lines that fit its box', () => {
  const box = { width: 700, height: 370 };
  const { lines, size, lineHeight } = fitLines('Midnight on Calder Street', 'block', box);
  expect(lines).toEqual(['Midnight on', 'Calder Street']);
  expect(lettering(lines[1], 'block', size).width).toBeCloseTo(box.width);
  expect(lines.length * lineHeight).toBeLessThanOrEqual(box.height);
});

test('markup in a title is drawn as letters', async () => {
  const draw = (title) => renderArtwork({ ...film.card, title }, 160);
  expect((await draw('</svg> & "Co"')).equals(await draw('Co'))).toBe(false);
});

test.each([null, 'card', {}, { kind: 'constructor' }])('%j is refused as a recipe', async (value) => {
  await expect(renderArtwork(value)).rejects.toThrow('Not a recipe for artwork');
});
