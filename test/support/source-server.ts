/** Other people's servers, as an imported playlist would name them. All are on loopback. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingHttpHeaders, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findFfmpeg } from '../../src/headend/media/ffmpeg';
import { removeFolder, scratchFolder } from './headend';

export const SOURCE_USER = 'subscriber';
export const SOURCE_PASSWORD = 'hunter2secret';
export const SOURCE_AUTHORIZATION = `Basic ${btoa(`${SOURCE_USER}:${SOURCE_PASSWORD}`)}`;

/** A bare HTTP server that notes what it is asked. `urlWithPassword` is `url` with the user part above. */
export async function loopbackServer(handler: RequestListener) {
  const requests: { url: string; headers: IncomingHttpHeaders }[] = [];
  const server = createServer((request, response) => {
    requests.push({ url: request.url!, headers: request.headers });
    handler(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    url: `http://${host}`,
    urlWithPassword: `http://${SOURCE_USER}:${SOURCE_PASSWORD}@${host}`,
    requests,
    async stop() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** Small and of one-second segments, so that it is soon ready and leaves the processor to the browser. */
const ENCODING = '-c:v libx264 -preset ultrafast -pix_fmt yuv420p -g 25 -sc_threshold 0 -b:v 300k -c:a aac';
/** Ends the encoder by itself, should a test die before it does. */
const LIFETIME = '-t 600';
const LIVE_ARGS = [
  '-nostdin -loglevel error -re -f lavfi -i testsrc2=s=320x180:r=25 -re -f lavfi -i sine=r=48000',
  `${LIFETIME} ${ENCODING} -f hls -hls_time 1 -hls_list_size 30 live.m3u8`,
  `${LIFETIME} ${ENCODING} -f dash -seg_duration 1 -window_size 30 live.mpd`,
].flatMap((options) => options.split(' '));
const SEGMENTS_BEFORE_READY = 5;

/** The 2018 ffmpeg rewrites its playlist in place, so the file is empty for a moment each second. */
async function readWritten(file: string): Promise<Buffer> {
  const bytes = await readFile(file);
  return bytes.length > 0 ? bytes : sleep(20).then(() => readWritten(file));
}

/**
 * A test picture and tone, made live by plain ffmpeg as HLS (MPEG-TS) and DASH, on a server that wants a
 * password and sends no CORS headers. Ready in about six seconds.
 */
export async function liveSourceServer() {
  const folder = scratchFolder();
  const ffmpeg = spawn(findFfmpeg(), LIVE_ARGS, { cwd: folder, stdio: ['ignore', 'ignore', 'pipe'] });
  let log = '';
  ffmpeg.stderr.on('data', (chunk) => (log += chunk));
  const ended = once(ffmpeg, 'close');
  const server = await loopbackServer((request, response) => {
    if (request.headers.authorization !== SOURCE_AUTHORIZATION) return void response.writeHead(401).end();
    readWritten(join(folder, basename(request.url!.split('?')[0]))).then(
      (bytes) => response.end(bytes),
      () => response.writeHead(404).end(),
    );
  });
  const stop = async () => {
    ffmpeg.kill('SIGKILL');
    await Promise.all([ended, server.stop()]);
    removeFolder(folder);
  };

  const playlist = join(folder, 'live.m3u8');
  const segments = () =>
    existsSync(playlist) ? readFileSync(playlist, 'utf8').split('#EXTINF').length - 1 : 0;
  while (segments() < SEGMENTS_BEFORE_READY) {
    if (ffmpeg.exitCode !== null || ffmpeg.signalCode !== null) {
      await stop();
      throw new Error(`ffmpeg ended before its live streams were ready: ${log}`);
    }
    await sleep(100);
  }
  return {
    hlsUrl: `${server.urlWithPassword}/live.m3u8`,
    dashUrl: `${server.urlWithPassword}/live.mpd`,
    requests: server.requests,
    stop,
  };
}
