import { createHmac } from 'node:crypto';
import type { OriginStream, SourceStream } from '../catalogue/model';
import { secretKey } from '../db/meta';
import type { Headend } from '../headend';
import { placeKey, type Place } from '../playback/locations';
import { findPlayable, streamOf } from '../playback/playable';
import { noSuch, type OriginRequest } from './access';
import { assetOf } from './loop/asset';
import type { Playout } from './loop/playout';
import { liveWindow, replayWindow, titleWindow, type Window } from './loop/window';
import { originSettings } from './settings';

type Loop = Pick<OriginStream, 'assetId' | 'protection'>;

/** Finds what a checked token opens. */
export interface Opener {
  open(request: OriginRequest): Promise<Playout | SourceStream>;
  /** The same, for a file that only the origin's own streams have. */
  playout(request: OriginRequest): Promise<Playout>;
}

const KEY_BYTES = 16;

export async function streamOpener(headend: Headend): Promise<Opener> {
  const { db, clock } = headend;
  const { liveWindowSeconds } = originSettings(headend.origin);
  const secret = await secretKey(db, 'content');

  /** No key is stored. Another asset has another key, since it would use the same counters on other frames. */
  function cipherOf(place: Place, { assetId, protection }: Loop): Playout['cipher'] {
    if (!protection) return undefined;
    const derived = createHmac('sha256', secret)
      .update(`${protection}/${assetId}/${placeKey(place)}`)
      .digest();
    return { scheme: protection, id: derived.subarray(0, KEY_BYTES), key: derived.subarray(KEY_BYTES) };
  }

  function channelWindow({ grant: { replay, since } }: OriginRequest): Window {
    return replay ? replayWindow(replay, clock.now()) : liveWindow(liveWindowSeconds, clock.now(), since);
  }

  async function playoutOf({ params, query }: OriginRequest, loop: Loop, window: Window): Promise<Playout> {
    return {
      asset: await assetOf(headend, loop),
      window,
      token: query.token,
      cipher: cipherOf(params, loop),
    };
  }

  async function open(request: OriginRequest): Promise<Playout | SourceStream> {
    const { type, id } = request.params;
    if (type === 'feed') {
      return playoutOf(
        request,
        { assetId: id, protection: request.grant.lock?.protection },
        channelWindow(request),
      );
    }
    const playable = await findPlayable(db, { type, id });
    const stream = streamOf(playable);
    if (stream.kind === 'source') return stream;
    return playoutOf(
      request,
      stream,
      type === 'title' ? titleWindow(playable.durationSeconds) : channelWindow(request),
    );
  }

  return {
    open,
    async playout(request) {
      const opened = await open(request);
      if ('url' in opened) throw noSuch('part');
      return opened;
    },
  };
}
