import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Tv } from '../support/tv';
import { viewing } from '../support/viewing';

const now = viewing(() => ['--demo-channels', '45']);
const times = (count: number, key: string) => Array<string>(count).fill(key);

/** Presses a key, and waits for the tile that it leads to. */
async function step(tv: Tv, key: string) {
  await tv.press(key);
  return (await tv.until('a tile', ({ focus }) => focus?.kind === 'tile')).focus!;
}

it('sells a pack from its collection, and the locks and prices change in place', async () => {
  const { tv, server } = now;
  expect((await tv.open(server.url, '#page/store')).focus!.label).toBe('Premium');
  await tv.sees('From €12.99 a month');

  // This collection's button has a rail of its own, the last.
  await tv.press('ArrowRight', 'Enter');
  await tv.focusOn('Family');
  await tv.sees('€129.90 a year');
  await tv.press(...times(3, 'ArrowDown'));
  await tv.focusOn('Join from €12.99 a month');
  expect((await tv.press('Backspace')).focus!.label).toBe('Family TV');

  await tv.press('ArrowLeft', 'Enter');
  await tv.focusOn('Subscribe from €18.99 a month');
  await tv.press('ArrowDown', 'Enter');
  await tv.until('the pack’s own button', ({ focus }) => /^Subscribe\W+€18.99/.test(focus!.label));
  await tv.sees('Films and series');
  await tv.press('Enter');
  await tv.until('the offers', ({ focus }) => focus?.kind === 'option' && focus.id !== 'wait');
  await tv.press('Enter');
  await tv.sees('Enter your PIN');
  await tv.press('0', '0', '0', '0', 'Enter');
  await tv.focusOn('Subscribe');
  await tv.press('Enter');
  await tv.focusOn('Yours');
  expect((await tv.press('Backspace')).focus!.label).toBe('Premium Cinema');
  await tv.until(
    'one pack held and one for sale',
    ({ texts }) =>
      texts.includes('Yours') && texts.includes('€29.99 a month') && !texts.includes('€18.99 a month'),
  );
});

it('draws an operator’s pages without a restart, and follows each kind of link', async () => {
  const { tv, server } = now;
  const picture = 'demo-art-wild';
  const films = [{ kind: 'on-demand', category: 'Film' }];
  const page = (id: string, more = {}) => ({
    id,
    title: id,
    rails: [{ id, title: `${id} rail`, sections: films }],
    ...more,
  });
  const banners = [
    { kind: 'banner', title: 'Westerns', picture, page: 'Hidden' },
    { kind: 'banner', title: 'Results', picture, url: 'https://example.com/results' },
    { kind: 'app', title: 'Radio', ids: { stb_linux_id: 'radio' } },
  ];
  const rails = [
    {
      id: 'all',
      title: 'Every channel',
      branding: { name: 'Acme', picture },
      sections: [{ kind: 'channels' }],
    },
    { id: 'android', title: 'From your apps', androidChannels: 'preview' },
    { id: 'links', title: 'Links', blueprint: 'Triple Promotion: 3:1 Dual Height Row', sections: banners },
    { id: 'ad', blueprint: 'Single Promotion: 4:1 Dual Height Row', sections: [{ kind: 'ad', slot: 'top' }] },
  ];
  const file = join(server.data, 'pages.json');
  const pages = [
    { id: 'home', title: 'Home', rails },
    page('Films', { pages: [page('Crime')] }),
    page('Sport', { tabs: true, pages: [page('Golf')] }),
    page('Hidden', { menu: false }),
  ];
  const ads = { top: [{ title: 'Winter breaks', picture, page: 'Films' }] };
  writeFileSync(file, JSON.stringify({ tenfootPages: 1, pages, ads }));
  await tv.open(server.url);
  await server.import(file);
  await tv.sees('Presented by Acme');
  const { focus: first, texts } = await tv.sees('Channel 1');
  expect(texts).not.toContain('From your apps');

  // Past the first page of the rail, and back.
  await tv.until('the second page', async () => {
    await tv.press(...times(5, 'ArrowRight'));
    return tv.requests.some((url) => url.includes('rails/all?offset=40'));
  });
  await tv.until(
    'the first tile',
    async ({ focus }) => focus!.id === first!.id || !(await tv.press('ArrowLeft')),
  );

  // The fourth channel stands over the third banner.
  await tv.press(...times(3, 'ArrowRight'));
  expect((await step(tv, 'ArrowDown')).label).toBe('Radio');
  await tv.press('Enter');
  await tv.sees('Radio is not on this box');
  await tv.press('Enter', 'ArrowLeft', 'Enter');
  await tv.sees('go to example.com/results');
  await tv.press('Enter', 'ArrowLeft', 'Enter');
  await tv.sees('Hidden rail');
  expect(tv.page.url()).toContain('#page/Hidden');
  expect((await tv.press('Backspace')).focus!.label).toBe('Westerns');
  await tv.press('ArrowDown');
  await tv.focusOn('Winter breaks');
  await tv.press('Enter');
  await tv.sees('Films rail');

  await tv.press('ArrowLeft', 'ArrowDown', 'ArrowRight');
  expect((await tv.sees('Crime')).focus).toMatchObject({ kind: 'menu', label: 'Crime' });
  await tv.press('Enter');
  await tv.sees('Crime rail');
  await tv.press('ArrowLeft', 'ArrowLeft', 'ArrowDown', 'Enter');
  await tv.sees('Sport rail');
  await tv.press('ArrowUp', 'ArrowRight', 'Enter');
  expect((await tv.sees('Golf rail')).focus).toMatchObject({ kind: 'button', label: 'Golf' });
});
