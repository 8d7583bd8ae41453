import { HOUR } from '../../src/core/time';
import type { Tv } from '../support/tv';
import { viewing } from '../support/viewing';

const now = viewing(() => []);
const PAY_PER_VIEW = 'demo-vesper-drama';
const LOCKED = 'demo-outpace';

async function bill() {
  const { records } = JSON.parse(await now.server.run('billing', '--account', 'demo', '--json'));
  return records.map(({ title, amount }) => [title, amount]);
}

/** From the list of offers: the one named, the PIN, and the confirmation. */
async function pay(tv: Tv, offer: string | RegExp, button: string) {
  await tv.until('the offers', ({ focus }) => focus?.kind === 'option' && focus.id !== 'wait');
  await tv.choose(offer);
  await tv.sees('Enter your PIN');
  await tv.press('0', '0', '0', '0', 'Enter');
  await tv.focusOn(button);
  await tv.press('Enter');
}

it('sees an operator’s grant, and its removal, arrive with the hourly refresh', async () => {
  const { tv, server } = now;
  await tv.page.clock.install();
  await tv.open(server.url, `#details/${LOCKED}`);
  await tv.sees(/^Subscribe/);
  const offered = async () => (await tv.state()).texts.some((text) => /^Subscribe/.test(text));
  const calls = () => tv.requests.filter((url) => /acquiredContentListService/.test(url)).length;

  await server.run('subscriptions', 'grant', 'demo', 'demo-premium');
  await tv.page.clock.fastForward(0.75 * HOUR);
  expect([calls(), await offered()]).toEqual([1, true]);
  await tv.page.clock.fastForward(0.25 * HOUR);
  await tv.until('the grant', async () => !(await offered()));
  expect(calls()).toBe(2);

  await server.run('subscriptions', 'end', 'demo', 'demo-premium');
  await tv.page.clock.fastForward(HOUR);
  await tv.sees(/^Subscribe/);
  expect(calls()).toBe(3);
});

it('says why it cannot sell, and charges nothing', async () => {
  const { tv, server } = now;
  await tv.open(server.url, `#live/${LOCKED}`);
  await tv.sees(/^Subscribe\W+€14.99 a month/);
  await tv.press('Enter');
  for (const [change, words] of [
    [['--credit-limit', '10'], 'Over your spending limit'],
    [['--clear', 'credit-limit', '--status', 'RESTRICTED'], 'Your account can’t buy just now'],
  ] as const) {
    await server.run('accounts', 'set', 'demo', ...change);
    await pay(tv, /^Premium Pack/, 'Subscribe');
    await tv.sees(words);
    await tv.press('Enter');
  }
  await server.run('accounts', 'set', 'demo', '--status', 'ACTIVE');
  expect(await bill()).toEqual([]);
});

it('sells an event from the guide, and then a locked channel, which plays', async () => {
  const { tv, server } = now;
  await tv.open(server.url, '#guide');
  await tv.press('1', '4');
  await tv.until(
    'the channel',
    ({ focus }) => focus?.kind === 'programme' && focus.id.includes(PAY_PER_VIEW),
  );
  await tv.press('ArrowRight', 'ArrowRight');
  await tv.until('an event', ({ focus }) => focus?.id.includes(PAY_PER_VIEW));
  const event = (await tv.state()).focus!.label;
  await tv.press('Enter');
  await tv.sees(/^Buy\W+€3.99/);
  await tv.choose(/^Buy/);
  await pay(tv, /./, 'Buy');
  await tv.until(
    'no offer',
    ({ screen, texts }) => screen === 'details' && !texts.some((text) => /^Buy/.test(text)),
  );

  await tv.press('1', '5');
  await tv.sees(/^Subscribe\W+€14.99 a month/);
  await tv.press('Enter');
  await pay(tv, /^Premium Pack/, 'Subscribe');
  expect((await tv.movingPicture()).playback!.contentId).toBe(LOCKED);
  expect(await bill()).toEqual([
    [event, '3.99'],
    ['Premium Pack', '14.99'],
  ]);

  await tv.open(server.url, '#settings');
  await tv.choose(/^My subscriptions and rentals/);
  await tv.sees(/^Renews/);
  await tv.choose(/^Premium Pack/);
  await tv.choose('Cancel subscription');
  await tv.press('0', '0', '0', '0', 'Enter');
  await tv.until('no renewal', ({ texts }) => !texts.some((text) => /^Renews|PIN/.test(text)));
  await tv.sees(/^\d+ days left/);
});

it('sells the upgrade that lifts a blackout', async () => {
  const { tv, server } = now;
  await server.run('subscriptions', 'end', 'demo', 'demo-premium');
  await tv.open(server.url, '#live/demo-bygone-history');
  await tv.sees('You can watch it with Premium Pack');
  await tv.press('Enter');
  if ((await tv.state()).focus!.kind === 'button') await tv.choose(/^Subscribe|^See offers/);
  await pay(tv, /^Premium Pack/, 'Subscribe');
  await tv.until('the slate’s end', ({ texts }) => !texts.some((text) => /blacked out/.test(text)));
  await tv.movingPicture();
});

it('warns of a pack whose parts are all held', async () => {
  const { tv, server } = now;
  await tv.open(server.url, '#page/store');
  await tv.press('ArrowRight', 'Enter');
  await tv.focusOn('Family');
  await tv.press('ArrowDown', 'ArrowDown', 'ArrowDown');
  await tv.focusOn('Join from €12.99 a month');
  await tv.press('Enter');
  await tv.sees('You already have everything in it.');
});

it('rents a film, and its details say until when', async () => {
  const { tv, server } = now;
  await tv.open(server.url, '#details/demo-film-zero-hour-at-kestrel-base');
  await tv.until('its price', ({ focus }) => /^Rent .*4\.99/.test(focus!.label));
  await tv.press('Enter');
  await pay(tv, /4\.99|Zero Hour/, 'Rent');
  await tv.movingPicture();
  await tv.press('Escape');
  await tv.sees('Yours until');
});

it('tells a profile that may not buy, before any PIN, that it cannot cancel either', async () => {
  const { tv, server } = now;
  await tv.open(server.url, '#page/store');
  await tv.press('Enter');
  await tv.focusOn('Subscribe from €18.99 a month');
  await tv.press('Enter');
  await pay(tv, /^Premium Cinema/, 'Subscribe');
  await tv.sees('Premium Cinema is yours');
  await tv.open(server.url, '#settings');
  await tv.choose('Profile');
  await tv.choose('Mika');
  await tv.sees('Watching as Mika');
  await tv.open(server.url, '#settings');
  await tv.choose(/^My subscriptions and rentals/);
  await tv.sees(/^Premium Cinema/);
  await tv.choose(/^Premium Cinema/);
  await tv.sees('Ask the account holder to cancel it');
});
