import { mdsPath } from '../support/catalogue';
import { viewing } from '../support/viewing';

const demo = viewing(() => ['--demo-days', '2']);

async function get(path: string) {
  const ask = async (rest: string, init: RequestInit): Promise<any> =>
    (await fetch(new URL(rest, demo.server.url), init)).json();
  const { access_token } = await ask('/ias/v3/token/actions/signOnBySmartCardId', {
    method: 'POST',
    body: new URLSearchParams({ smartCardId: '7000000001' }),
  });
  return ask(path, { headers: { authorization: `Bearer ${access_token}` } });
}

/** The server's own record of the programme that has the guide's focus, once its long text shows. */
async function focusedRecord() {
  const { focus } = await demo.tv.until(
    "one of the server's programmes",
    ({ focus }) => focus?.kind === 'programme' && !focus.id.startsWith('eit:'),
  );
  const [record] = (await get(mdsPath('programmes', { filter: { id: focus!.id } }))).programmes;
  expect(record.Title).toBe(focus!.label);
  await demo.tv.sees(record.Description);
  return record;
}

/** A Unix time as the app writes it. */
const clockTime = (seconds: number) =>
  demo.tv.page.evaluate((ms) => new Date(ms).toTimeString().slice(0, 5), seconds * 1000);

async function watch(number: string, contentId: string) {
  await demo.tv.press(...number, 'Enter');
  await demo.tv.until(contentId, ({ playback }) => playback?.contentId === contentId);
  await demo.tv.movingPicture();
}

const asked = (part: string) => demo.tv.requests.some((url) => url.includes(part));

it("with a tuner, shows the broadcast's line-up and times with the server's words, and plays from both", async () => {
  const { tv, server } = demo;
  const authorised: string[] = [];
  tv.page.on(
    'request',
    (sent) => sent.url().endsWith('/authorize') && authorised.push(sent.postDataJSON().contentId),
  );
  await tv.open(server.url, '&deployment=tuner&loadAhead=0#guide');
  await tv.sees('Harbour Local');
  await tv.sees(/^(Harbour News|Tide and Weather|From the Town Hall|Market Day)$/);
  await tv.sees('Halcyon One');
  // The simulated broadcast of channel 1 runs three minutes late.
  const { period } = await focusedRecord();
  await tv.sees(`${await clockTime(period.start + 180)} – ${await clockTime(period.end + 180)}`);

  await tv.press('Enter');
  await tv.movingPicture();
  expect(asked('/simulator/streams/')).toBe(false);
  await watch('3', 'dvb:fffe.1.1');
  expect([...new Set(authorised)]).toEqual(['demo-halcyon-one']);

  await tv.page.route(/\/(playback|origin|metadata)\//, (route) => route.abort());
  await watch('2', 'demo-vantage-news');
  expect(asked('/simulator/streams/demo-vantage-news/')).toBe(true);
});

it("with a gateway, names one that is silent, then shows its line-up with the server's guide, and plays", async () => {
  const { tv, server } = demo;
  await tv.page.route('**/simulator/gateway/**', (route) => route.abort());
  await tv.open(server.url, '&deployment=gateway#guide');
  await tv.sees('Can’t reach your main box');
  await tv.page.unrouteAll();

  const { period } = await focusedRecord();
  const { texts } = await tv.sees(`${await clockTime(period.start)} – ${await clockTime(period.end)}`);
  await tv.sees(/^101$/);
  await tv.sees('Pipkin');
  // The server's channel 4, which the gateway does not offer.
  expect(texts).not.toContain('Lantern Films');

  await tv.press('Enter');
  expect((await tv.movingPicture()).playback!.contentId).toBe('demo-halcyon-one');
  const { channels } = await get('/simulator/gateway/v1/channels');
  await watch(String(channels.at(-1).number), 'gateway:Roof Camera');
});

it('reads services and programmes that are split into editorial and technical halves', async () => {
  const { tv, server } = demo;
  const TECHNICAL = ['NetworkLocation', 'CarryingNetwork', 'productRefs', 'Definition'];
  const AIRING = ['id', 'period', 'serviceRef', 'eventId'];
  const split = (record: any) => {
    const only = (wanted: (key: string) => boolean) =>
      Object.fromEntries(Object.entries(record).filter(([key]) => wanted(key)));
    // A programme keeps its own id and times, and its editorial has the content's id.
    const own = record.period ? AIRING : [];
    return {
      ...only((key) => own.includes(key)),
      editorial: { id: 'a-content', ...only((key) => !own.includes(key) && !TECHNICAL.includes(key)) },
      technical: { id: 'a-technical', ...only((key) => TECHNICAL.includes(key)) },
    };
  };
  const reshaped = new Set<string>();
  await tv.page.route(/\/btv\/(services|programmes)\?/, async (route) => {
    const json = await (await route.fetch()).json();
    const name = json.services ? 'services' : 'programmes';
    reshaped.add(name);
    await route.fulfill({ json: { ...json, [name]: json[name].map(split) } });
  });

  // With a tuner, the name shows only if the technical half's triplet was read.
  await tv.open(server.url, '&deployment=tuner#guide');
  await tv.sees('Vantage News');
  expect((await focusedRecord()).serviceRef).toBe('demo-halcyon-one');
  expect((await tv.sees('Harbour Local')).texts).not.toContain('HALCYON ONE');
  expect([...reshaped].sort()).toEqual(['programmes', 'services']);
  await tv.page.unrouteAll({ behavior: 'ignoreErrors' });
});
