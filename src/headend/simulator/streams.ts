/** What stands in for a tuned service: HLS with no token, for what is in the clear and nothing else. */
import { Type } from '@sinclair/typebox';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { openAsset, readInit, readSegment, type Asset } from '../media/assets';
import { TRACKS, type Track } from '../media/tracks';
import { masterPlaylist, mediaPlaylist } from '../origin/loop/hls';
import { isServed, windowOf, type Window } from '../origin/loop/window';
import { sendManifest } from '../origin/manifest';
import type { Api } from '../server/api';
import { carriedChannels, clearAssetOf } from './carried';
import { OPEN, tags } from './schemas';

const FOLDER = '/simulator/streams/:id';
const NO_TOKEN = '';

const SERVICE = Type.Object({ id: Type.String() });
const TRACK = Type.Object({ ...SERVICE.properties, track: Type.String() });
const SEGMENT = Type.Object({ ...TRACK.properties, number: Type.Integer() });

const notFound = (what: string): Refusal => new Refusal(404, 'not-found', `No such ${what} is in the clear.`);

export function registerStreams(api: Api, { db, clock, cacheDir }: Headend): void {
  async function tune(id: string): Promise<Asset> {
    const assetId = clearAssetOf(await carriedChannels(db), id);
    const asset = assetId && (await openAsset(cacheDir, assetId));
    if (!asset) throw notFound('service');
    return asset;
  }

  async function openTrack(params: { id: string; track: string }): Promise<[Asset, Track, Window]> {
    const asset = await tune(params.id);
    const track = TRACKS.find(({ id }) => id === params.track && id in asset.tracks);
    if (!track) throw notFound('track');
    return [
      asset,
      track,
      windowOf({ type: 'channel', id: params.id, stream: null, productIds: [] }, clock.now()),
    ];
  }

  api.get(
    `${FOLDER}/master.m3u8`,
    { config: OPEN, schema: { tags, summary: 'A clear service', params: SERVICE } },
    async ({ params }, reply) => sendManifest(reply, masterPlaylist(await tune(params.id), NO_TOKEN)),
  );
  api.get(
    `${FOLDER}/:track/index.m3u8`,
    { config: OPEN, schema: { tags, summary: "A clear track's playlist", params: TRACK } },
    async ({ params }, reply) => {
      const [, track, window] = await openTrack(params);
      return sendManifest(reply, mediaPlaylist(track, window, NO_TOKEN));
    },
  );
  api.get(
    `${FOLDER}/:track/init.mp4`,
    { config: OPEN, schema: { tags, summary: "A clear track's header", params: TRACK } },
    async ({ params }, reply) => {
      const [asset, track] = await openTrack(params);
      return reply.type('video/mp4').send(await readInit(asset, track));
    },
  );
  api.get(
    `${FOLDER}/:track/:number.m4s`,
    { config: OPEN, schema: { tags, summary: "A clear track's segment", params: SEGMENT } },
    async ({ params }, reply) => {
      const [asset, track, window] = await openTrack(params);
      if (!isServed(window, params.number)) throw notFound('segment');
      return reply.type('video/mp4').send(await readSegment(asset, track, params.number));
    },
  );
}
