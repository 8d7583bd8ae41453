import { toUnixSeconds } from '../../src/core/time';
import type { ChannelDetails, ProgrammeDetails, Stream } from '../../src/headend/catalogue/model';
import { addChannels, addDetails, addProgrammes, channel, mdsPath, programme } from './catalogue';
import { addressesIn, testCardStream } from './playback';
import { testServer } from './server';

const ADMIN_TOKEN = 'operator-token';
const HOLDINGS = { fan: 'sport', buyer: 'match', thrifty: 'live-only' };

export type Who = keyof typeof HOLDINGS | 'guest';
/** From and to, in minutes, and what sets the programme apart. */
type Slot = [from: number, to: number, details?: Partial<ProgrammeDetails>];

/** A head-end behind a trusted proxy, with three households. Times are minutes from when the last channel was made. */
export async function liveService() {
  const server = await testServer({ guests: true, adminToken: ADMIN_TOKEN, trustProxy: ['127.0.0.1'] });
  const testCard = await testCardStream();
  await addDetails(server.db, 'products', {
    sport: { title: { en: 'Sport Pack' } },
    match: { title: { en: 'The Match' } },
    'live-only': { title: { en: 'Live Pack' }, coversReplay: false },
  });
  for (const [name, productId] of Object.entries(HOLDINGS))
    await server.addHousehold(name, { subscriptions: [{ productId, validFrom: 0 }] });

  let zero = toUnixSeconds(server.clock.now());
  let count = 0;
  const seconds = (minutes: number) => zero + Math.round(60 * minutes);
  const tokens = new Map<Who, { token: string; at: number }>();

  async function tokenOf(who: Who) {
    const at = server.clock.now();
    if (at - (tokens.get(who)?.at ?? 0) > 3_000_000)
      tokens.set(who, { at, token: await (who === 'guest' ? server.guestToken() : server.signOn(who)) });
    return tokens.get(who)!.token;
  }

  async function mds(resource: string, filter: object) {
    return (await server.get(mdsPath(resource, { filter }), { token: await tokenOf('guest') })).body[
      resource
    ];
  }

  return {
    ...server,
    testCard,
    seconds,
    tokenOf,
    mds,
    time: (minutes: number) => new Date(seconds(minutes) * 1000).toISOString(),
    goTo: (minutes: number) => server.clock.advance(seconds(minutes) * 1000 - server.clock.now()),

    /** A programme's id is `<channel>@<from>`. */
    async channel(slots: Slot[] = [], details: Partial<ChannelDetails> = {}, stream: Stream = testCard) {
      const id = `channel-${++count}`;
      zero = toUnixSeconds(server.clock.now());
      await addChannels(server.db, [{ ...channel(id, count, details), stream }]);
      const listed = slots.map(([from, to, more]) =>
        programme(`${id}@${from}`, id, seconds(from), seconds(to), {
          details: { title: { en: `Show ${from}` }, ...more },
        }),
      );
      await addProgrammes(server.db, listed);
      return id;
    },

    /** The answer's fields, and its `status`. `from` is the address that the proxy names. */
    async authorize(contentId: string, { who = 'guest', from, ahead, headers, ...more }: any = {}) {
      const { status, body } = await server.post(
        `/playback/v1/authorize${ahead ? '-ahead' : ''}`,
        { contentId, catalogType: 'channel', ...more },
        { token: await tokenOf(who), headers: from ? { 'x-forwarded-for': from } : headers },
      );
      return { status, ...body };
    },

    async operate(method: string, path: string, json?: object) {
      const { status, body } = await server.send(
        method,
        `/operator/v1/${path}`,
        { token: ADMIN_TOKEN },
        json,
      );
      return { status, ...body };
    },

    /** Lines such as `-10 20 Show -10`. */
    async guide(channelId: string): Promise<string[]> {
      const minutes = (at: number) => (at - zero) / 60;
      const listed = await mds('programmes', { serviceRef: channelId });
      return listed.map(({ period, Title }) => `${minutes(period.start)} ${minutes(period.end)} ${Title}`);
    },

    /** How many minutes of segments an HLS address lists, and whether that is all. */
    async playlist(url: string) {
      const media = addressesIn((await server.get(url)).body, url)[0];
      const { body } = await server.get(media);
      return { minutes: body.match(/#EXTINF/g).length / 30, ended: body.includes('#EXT-X-ENDLIST') };
    },
  };
}

export type LiveService = Awaited<ReturnType<typeof liveService>>;
