import { ContentDelivery } from '../../src/tv/backend/content-delivery';
import { Metadata } from '../../src/tv/backend/metadata';
import { Platform } from '../../src/tv/backend/platform';
import { Session } from '../../src/tv/backend/session';
import type { Card } from '../../src/tv/backend/sign-on';
import type { Host } from '../../src/tv/runtime/host';
import { Http, type Transport } from '../../src/tv/runtime/http';
import { createRuntime } from '../../src/tv/runtime/runtime';
import { readSettings } from '../../src/tv/runtime/settings';

/** A box's clocks and timer, moved by hand. Its wall clock says 1970. */
export class ManualHost implements Host {
  readonly timers = new Map<number, { at: number; run: () => void }>();
  private time = 5000;
  private wall = 0;
  private lastTimer = 0;

  monotonic = () => this.time;
  wallClock = () => this.wall;
  clearTimer = (timer: number) => void this.timers.delete(timer);

  setTimer(run: () => void, ms: number) {
    this.timers.set(++this.lastTimer, { at: this.time + ms, run });
    return this.lastTimer;
  }

  /** Fires the soonest timer, if it is due by `end`. */
  fireNext(end: number) {
    const [id, timer] = [...this.timers].sort(([, a], [, b]) => a.at - b.at)[0] ?? [];
    if (!timer || timer.at > end) return false;
    this.timers.delete(id!);
    this.time = Math.max(this.time, timer.at);
    timer.run();
    return true;
  }

  /** Fires each timer at its own time. */
  advance(ms: number) {
    const end = this.time + ms;
    while (this.fireNext(end));
    this.time = Math.max(this.time, end);
  }

  /** Standby: the wall clock moves, no timer does, and the monotonic clock either leaps or stands still. */
  suspend(ms: number, monotonic: 'leaps' | 'stands') {
    this.wall += ms;
    if (monotonic === 'stands') return;
    this.time += ms;
    this.timers.forEach((timer) => (timer.at += ms));
  }
}

/** Stands between a box and its server, as a cache or another vendor's ways would. */
export type Between = (url: string, ask: (url: string) => Promise<Response>) => Promise<Response>;

/** The app below its screens, talking to a real server. */
export function headlessBox(backend: string, card: Card = {}, between: Between = (url, ask) => ask(url)) {
  const host = new ManualHost();
  const runtime = createRuntime(host);
  const network = { up: true, calls: [] as string[], open: 0 };
  const transport: Transport = async ({ method, url, headers, body }) => {
    network.calls.push(decodeURIComponent(url.slice(backend.length)));
    if (!network.up) throw new Error('down');
    network.open++;
    try {
      const answer = await between(url, (address) => fetch(address, { method, headers, body }));
      return { status: answer.status, text: await answer.text(), header: (name) => answer.headers.get(name) };
    } finally {
      network.open--;
    }
  };
  const http = new Http(transport, runtime.clock);
  const platform = new Platform(http, readSettings({ backend }, ''));
  const session = new Session(platform, runtime.scheduler, async () => card);

  /** Waits until no call is under way. */
  async function settled() {
    do await new Promise((resolve) => setTimeout(resolve, 2));
    while (network.open > 0);
  }

  return {
    host,
    runtime,
    network,
    http,
    session,
    settled,
    metadata: new Metadata(session),
    delivery: new ContentDelivery(session),
  };
}
