/** What stands in for a tuned service: HLS with no token, for what is in the clear and nothing else. */
import { Type } from '@sinclair/typebox';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { openAsset, readInit, readSegment } from '../media/assets';
import { TRACKS, type Track } from '../media/tracks';
import { masterPlaylist, mediaPlaylist } from '../origin/loop/hls';
import type { Playout } from '../origin/loop/playout';
import { isServed, liveWindow } from '../origin/loop/window';
import { sendManifest } from '../origin/manifest';
import type { Api } from '../server/api';
import { carriedChannels, clearAssetOf } from './carried';
import { OPEN, tags } from './schemas';

const FOLDER = '/simulator/streams/:id';
const NO_TOKEN = '';
const WINDOW_SECONDS = 60;

const SERVICE = Type.Object({ id: Type.String() });
const TRACK = Type.Object({ ...SERVICE.properties, track: Type.String() });
const SEGMENT = Type.Object({ ...TRACK.properties, number: Type.Integer() });

const notFound = (what: string): Refusal => new Refusal(404, 'not-found', `No such ${what} is in the clear.`);

export function registerStreams(api: Api, { db, clock, cacheDir }: Headend): void {
  async function tune(id: string): Promise<Playout> {
    const assetId = clearAssetOf(await carriedChannels(db), id);
    const asset = assetId && (await openAsset(cacheDir, assetId));
    if (!asset) throw notFound('service');
    const window = liveWindow(WINDOW_SECONDS, clock.now());
    return { asset: { ...asset, subtitles: [] }, window, token: NO_TOKEN };
  }

  async function openTrack(params: { id: string; track: string }): Promise<[Playout, Track]> {
    const playout = await tune(params.id);
    const track = TRACKS.find(({ id }) => id === params.track && id in playout.asset.tracks);
    if (!track) throw notFound('track');
    return [playout, track];
  }

  api.get(
    `${FOLDER}/master.m3u8`,
    { config: OPEN, schema: { tags, summary: 'A clear service', params: SERVICE } },
    async ({ params }, reply) => sendManifest(reply, masterPlaylist(await tune(params.id))),
  );
  api.get(
    `${FOLDER}/:track/index.m3u8`,
    { config: OPEN, schema: { tags, summary: "A clear track's playlist", params: TRACK } },
    async ({ params }, reply) => {
      const [playout, track] = await openTrack(params);
      return sendManifest(reply, mediaPlaylist(playout, track));
    },
  );
  api.get(
    `${FOLDER}/:track/init.mp4`,
    { config: OPEN, schema: { tags, summary: "A clear track's header", params: TRACK } },
    async ({ params }, reply) => {
      const [{ asset }, track] = await openTrack(params);
      return reply.type('video/mp4').send(await readInit(asset, track));
    },
  );
  api.get(
    `${FOLDER}/:track/:number.m4s`,
    { config: OPEN, schema: { tags, summary: "A clear track's segment", params: SEGMENT } },
    async ({ params }, reply) => {
      const [{ asset, window }, track] = await openTrack(params);
      if (!isServed(window, params.number)) throw notFound('segment');
      return reply.type('video/mp4').send(await readSegment(asset, track, params.number));
    },
  );
}
