/** The playback session with its real guards, on the fake platform, a scripted authoriser and a deck with no video. */
import { Fault } from '../../src/core/faults';
import type { Asset, Source } from '../../src/core/playback';
import type { Authorisation, Wish } from '../../src/tv/backend/authoriser';
import type { DeckListener, DeckState, LoadOptions } from '../../src/tv/playback/deck';
import { createGuards } from '../../src/tv/playback/guards/guards';
import { PlaybackSession } from '../../src/tv/playback/playback-session';
import { Timeline } from '../../src/tv/playback/timeline';
import { fakeBox } from './fake-platform';

export const EDGE_MS = 8000;
export const WINDOW_MS = 600_000;
export const FIRST_FRAME_MS = 100;
export const BEAT_MS = 20_000;

type Box = ReturnType<typeof fakeBox>;

/** It keeps time as a picture does: the first frame comes a little after the load, and then one second a second. */
class StillDeck {
  readonly loads: { source: Source; options: LoadOptions }[] = [];
  source: Source | null = null;
  /** Whether a stream that is loaded gets a picture. */
  works = true;
  private state: DeckState = 'loading';
  private at = 0;
  private timer = 0;

  constructor(
    private readonly box: Box,
    readonly listener: DeckListener,
  ) {}

  get loaded() {
    return this.source !== null;
  }
  private get options() {
    return this.loads.at(-1)!.options;
  }
  private get edge() {
    return this.box.runtime.clock.now() - EDGE_MS;
  }
  get currentEpochTimeMs() {
    return this.options.live || this.source?.startsAt !== undefined ? this.at : NaN;
  }
  get currentOffsetFromLiveEdgeMs() {
    return this.options.live ? this.edge - this.at : 0;
  }
  get currentTimeInWindowMs() {
    return this.at - (this.source?.startsAt ?? (this.options.live ? this.edge - WINDOW_MS : 0));
  }
  currentWindowDurationMs = WINDOW_MS;

  load(_engine: unknown, source: Source, options: LoadOptions) {
    this.unload();
    this.loads.push({ source, options });
    this.source = source;
    this.enter('loading');
    if (!this.works) return;
    this.timer = this.box.host.setTimer(() => {
      this.at = options.startAtEpochMs ?? options.startAtMs ?? (options.live ? this.edge : 0);
      if (options.live && this.currentTimeInWindowMs < 0) {
        this.at = this.edge - WINDOW_MS;
        this.listener.behindWindow();
      }
      this.enter(options.paused ? 'paused' : 'playing');
      this.tick();
      this.listener.firstFrame();
    }, FIRST_FRAME_MS);
  }
  unload() {
    this.source = null;
    this.box.host.clearTimer(this.timer);
  }
  renew(source: Source) {
    this.source = source;
  }
  skip(ms: number) {
    this.at += ms;
    this.listener.progressed();
  }
  enter(state: DeckState) {
    this.listener.state((this.state = state));
  }

  private tick() {
    this.timer = this.box.host.setTimer(() => {
      this.tick();
      if (this.state === 'playing') this.skip(1000);
    }, 1000);
  }
}

/** @param seed for the spreads and back-offs that the box draws */
export function played(launched: object = {}, seed = 1) {
  let drawn = seed * 7919;
  jest.spyOn(Math, 'random').mockImplementation(() => (drawn = (drawn * 48271) % 0x7fffffff) / 0x7fffffff);
  const box = fakeBox(launched);
  const { host, runtime, settings } = box;
  const asked: (Wish & { asset: Asset; time: number })[] = [];
  const events: string[] = [];
  const notices: Fault[] = [];
  const service = {
    /** More fields for an authorisation, or its refusal. `at` is the time that it is asked for. */
    answer: (() => ({})) as (asset: Asset, at: number) => Partial<Authorisation> | Fault,
    delayMs: (): number => 10,
  };

  async function authorise(asset: Asset, wish: Wish): Promise<Authorisation> {
    const serial = asked.push({ ...wish, asset, time: runtime.clock.now() });
    await new Promise<void>((resolve) => host.setTimer(resolve, service.delayMs()));
    const more = service.answer(asset, wish.at ?? runtime.clock.now());
    if (more instanceof Fault) throw more;
    const contentId = asset.viewId ?? asset.content.id;
    // The fake platform knows a stream by its token.
    const token = wish.renews?.heartbeat?.token ?? `${contentId} ${serial}`;
    const heartbeat = more.blackout
      ? undefined
      : { token, periodMs: BEAT_MS, contentId, catalogType: 'channel' };
    return { url: `/${contentId}?token=${serial}`, format: wish.format, heartbeat, ...more };
  }

  let deck!: StillDeck;
  const session = new PlaybackSession({
    runtime,
    settings,
    authoriser: { authorise, authoriseAhead: async () => null },
    guards: createGuards({ ...box, timeline: new Timeline(runtime.clock), secondary: false }),
    loadEngine: async () => ({ name: 'still', takesSupply: false }) as any,
    makeDeck: (listener) => (deck = new StillDeck(box, listener)) as any,
    firstFrame: () => undefined,
    notice: (fault) => notices.push(fault),
    streamEvent: (event, action) => events.push(`${event} ${action}`),
  });
  return {
    ...box,
    session,
    deck,
    service,
    asked,
    events,
    notices,
    now: () => runtime.clock.now(),
    /** The address on the deck, less its token. */
    showing: () => deck.source?.url.replace(/\?.*/, '') ?? null,
    /** What the platform counts: the limiter's sessions, and the heartbeats. */
    held: () => [box.platform.sessions.map(({ contentId }) => contentId), box.platform.beating.size],
    kinds: () => box.platform.calls.map(({ kind }) => kind),
    play(asset: Asset, start = {}, ms = 1000) {
      session.play(asset, start);
      return box.pass(ms);
    },
  };
}
