/** A deck with no player around it. A test bundles this into a page. */
import { Deck, type LoadOptions } from '../../src/tv/playback/deck';
import { lazyEngines } from '../../src/tv/playback/engines';
import { HeadStart } from '../../src/tv/playback/head-start';
import { Supply } from '../../src/tv/playback/supply';
import { Timeline } from '../../src/tv/playback/timeline';
import { browserHost } from '../../src/tv/runtime/host';
import { createRuntime } from '../../src/tv/runtime/runtime';
import { readSettings } from '../../src/tv/runtime/settings';

const runtime = createRuntime(browserHost);
const timeline = new Timeline(runtime.clock);
const video = document.body.appendChild(document.createElement('video'));
const loadEngine = lazyEngines((path) => `/static/${path}`);

/** What the deck has said of the stream that is loaded, and each cue that it has announced. */
const heard = { state: '', frames: 0, behind: 0, faults: [] as string[], cues: [] as string[] };
const deck = new Deck(
  { runtime, video, timeline, settings: readSettings({}, location.search) },
  {
    state: (state) => (heard.state = state),
    firstFrame: () => heard.frames++,
    failed: ({ code }) => heard.faults.push(code),
    behindWindow: () => heard.behind++,
    progressed: () => undefined,
  },
);
runtime.changes.subscribe(() => deck.tracks.cue && heard.cues.push(deck.tracks.cue));
timeline.enable();

async function load(source: any, options: LoadOptions & { headStart?: boolean }) {
  const engine = await loadEngine(source.format);
  deck.unload();
  Object.assign(heard, { frames: 0, behind: 0, faults: [], cues: [] });
  timeline.discard();
  if (options.headStart) {
    const headStart = new HeadStart(source, runtime.clock, { habits: deck.habits });
    options.supply = new Supply(headStart, await headStart.opening, Promise.resolve(source), runtime.clock);
  }
  deck.load(engine, source, options);
}

const playhead = () => ({
  epoch: deck.currentEpochTimeMs,
  offset: deck.currentOffsetFromLiveEdgeMs,
  time: deck.currentTimeInWindowMs,
  duration: deck.currentWindowDurationMs,
  now: Date.now(),
});

Object.assign(window, { deck, heard, load, playhead, timeline, video });
