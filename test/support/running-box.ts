import 'fake-indexeddb/auto';
import { setTimeout as sleep } from 'node:timers/promises';
import WebSocket from 'ws';
import { HOUR, SECOND } from '../../src/core/time';
import type { Card } from '../../src/tv/backend/sign-on';
import { OfflineCache } from '../../src/tv/runtime/offline-cache';
import { readSettings } from '../../src/tv/runtime/settings';
import type { Connect } from '../../src/tv/runtime/socket';
import { cacheScope, openCatalogue } from '../../src/tv/stores/catalogue';
import type { Touches } from '../../src/tv/stores/updates';
import { headlessBox, type Between } from './box';

export interface BoxOptions {
  settings?: object;
  card?: Card;
  between?: Between;
  /** The name of its IndexedDB database. A box that starts again has the same. */
  disk?: string;
  lastChannel?: string;
  /** Which rows of the guide are on screen. */
  rows?: number;
  home?: boolean;
  offline?: boolean;
}

let disks = 0;

/** A shared cache that never forgets. It keeps all that the server lets it, under its address. */
export function cdn(): Between {
  const kept = new Map<string, Response>();
  return async (url, ask) => {
    const answer = kept.get(url) ?? (await ask(url));
    if (/max-age=[1-9]/.test(answer.headers.get('cache-control') ?? '')) kept.set(url, answer);
    return answer.clone();
  };
}

export async function until(holds: () => unknown) {
  while (!(await holds())) await sleep(2);
}

/** A box's whole catalogue, wired as in the app, under a stand-in for the screens that wants what they would. */
export function runningBox(backend: string, options: BoxOptions = {}) {
  const { card = {}, disk = `disk ${++disks}`, lastChannel = '' } = options;
  const box = headlessBox(backend, card, options.between);
  const { runtime, host, network } = box;
  network.up = !options.offline;
  const settings = readSettings({ backend, ...options.settings }, '');
  const cache = new OfflineCache(runtime.scheduler, cacheScope(settings, Promise.resolve(card)), disk);

  const push = { sockets: [] as WebSocket[], messages: 0 };
  const connect: Connect = (url, protocols, listener) => {
    const socket = new WebSocket(url.replace(/^http/, 'ws'), protocols).on('error', () => undefined);
    push.sockets.push(socket);
    socket.on('open', listener.opened).on('close', listener.closed);
    socket.on('message', (text) => (push.messages++, listener.message(String(text))));
    return () => socket.removeAllListeners('close').removeAllListeners('message').terminate();
  };

  const parts = { ...box, settings, source: box.metadata, cache, connect, lastChannel: () => lastChannel };
  const catalogue = openCatalogue(parts);
  const { lineup, guide, pages, updates } = catalogue;
  const batches: Touches[] = [];
  updates.subscribe((touches) => batches.push(touches));

  const screen = { rows: options.rows ?? 2, home: options.home ?? false, on: true };
  const rails = () => (pages.menu.value && pages.page('home').value?.rails) ?? [];
  let drawing = false;
  function draw() {
    drawing = false;
    if (!screen.on) return;
    const now = runtime.clock.now();
    [lineup, pages.menu].forEach((resource) => resource.want());
    lineup.channels.slice(0, screen.rows).forEach(({ id }) => guide.want(id, now, now + 2 * HOUR));
    if (!screen.home) return;
    pages.page('home').want();
    rails().forEach((rail) => rail.want(0, 5));
  }
  const invalidate = () => {
    if (!drawing) setImmediate(draw);
    drawing = true;
  };
  runtime.changes.subscribe(invalidate);
  invalidate();

  /** Waits until storage, the network and the screen are all still. */
  async function settled() {
    for (let calls = -1; calls !== network.calls.length || drawing;) {
      calls = network.calls.length;
      await cache.read('');
      await box.settled();
      await until(() => push.sockets.every(({ readyState }) => readyState !== WebSocket.CONNECTING));
    }
  }

  return {
    ...box,
    ...catalogue,
    disk,
    cache,
    push,
    batches,
    screen,
    rails,
    settled,
    async pass(ms: number, stepMs = Math.min(ms, 5 * SECOND)) {
      for (let passed = 0; passed < ms; passed += stepMs) {
        invalidate();
        host.advance(stepMs);
        await settled();
      }
    },
    /** The titles of a channel's next two hours. */
    titles(row = 0) {
      const now = runtime.clock.now();
      const slots = guide.slots(lineup.channels[row].id, now, now + 2 * HOUR);
      return slots.flatMap(({ programme }) => programme?.title ?? []);
    },
    /** What was asked since the last call, in a word or two each. */
    asked: () =>
      network.calls.splice(0).map((call) => {
        const channel = /"serviceRef":"(.*?)"/.exec(call)?.[1];
        return channel ? `guide ${channel}` : call.replace(/\?.*/, '').split('/').pop()!;
      }),
    standby() {
      screen.on = false;
      updates.setActive(false);
    },
    wake() {
      screen.on = true;
      updates.setActive(true);
      invalidate();
    },
  };
}

export type RunningBox = ReturnType<typeof runningBox>;
