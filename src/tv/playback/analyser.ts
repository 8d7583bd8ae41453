/** Questions about a list of timeline events, oldest first. An address may be given with or without its tokens. */
import { SECOND } from '../../core/time';
import type { TimelineEvent } from './timeline';
import { withoutTokens } from './without-tokens';

type Events = readonly TimelineEvent[];

export interface Step {
  type: string;
  name: string;
  /** From the beginning of the start. A milestone has no length. */
  startMs: number;
  endMs: number;
  outcome: 'done' | 'failed' | 'cancelled';
}

/** One stream's time on the player, as places in the list. -1 is for what has not happened. */
interface Run {
  url: string;
  /** The viewer's request, or else the `stop` that made way for it, or else its `seturl`. */
  asked: number;
  set: number;
  firstFrame: number;
  stop: number;
}

/** A request or a `stop` that is older than this at the next `seturl` did not lead to it. */
const LONGEST_ZAP_MS = 15 * SECOND;
const PHASE = /^(.*)_(start|startup|complete|success|cancel|error|failure)$/;

function runsOf(events: Events): Run[] {
  const runs: Run[] = [];
  let request = -1;
  events.forEach(({ type, command, extra, timestamp }, at) => {
    const last = runs[runs.length - 1];
    if (type === 'APP' && command === 'play') request = at;
    if (type !== 'PLAYBACK') return;
    if (command === 'seturl') {
      const leadsHere = (from: number): boolean =>
        timestamp - (events[from]?.timestamp ?? NaN) <= LONGEST_ZAP_MS;
      const asked = [request, last?.stop ?? -1].find(leadsHere) ?? at;
      runs.push({ url: extra?.url ?? '', asked, set: at, firstFrame: -1, stop: -1 });
      request = -1;
    } else if (last && last.stop < 0) {
      if (command === 'stop') last.stop = at;
      else if (command === 'firstframe' && last.firstFrame < 0) last.firstFrame = at;
    }
  });
  return runs;
}

const between = (events: Events, from: number, to: number): number =>
  events[to]!.timestamp - events[from]!.timestamp;

/** From `seturl` to `firstframe`, for each start that came to a picture. */
export function startUpTimes(events: Events): { url: string; ms: number }[] {
  return runsOf(events)
    .filter(({ firstFrame }) => firstFrame >= 0)
    .map(({ url, set, firstFrame }) => ({ url, ms: between(events, set, firstFrame) }));
}

export function startUpTimesOf(events: Events, url: string): number[] {
  return startUpTimes(events)
    .filter((start) => start.url === withoutTokens(url))
    .map(({ ms }) => ms);
}

/** All from each of a stream's `seturl` to its `stop`, and what was fetched for it beforehand. */
export function streamEvents(events: Events, url: string): TimelineEvent[] {
  const wanted = withoutTokens(url);
  const runs = runsOf(events).filter((run) => run.url === wanted);
  return events.filter(({ extra }, at) =>
    extra?.stream
      ? extra.stream === wanted
      : runs.some(({ set, stop }) => at >= set && (stop < 0 || at <= stop)),
  );
}

/** The last change between two streams, from the one's `stop` to the other's `firstframe`. */
export function zapTime(events: Events, fromUrl: string, toUrl: string): number | null {
  const runs = runsOf(events);
  for (let at = runs.length - 1; at > 0; at--) {
    const [from, to] = [runs[at - 1]!, runs[at]!];
    const isPair = from.url === withoutTokens(fromUrl) && to.url === withoutTokens(toUrl);
    if (isPair && from.stop >= 0 && to.firstFrame >= 0) return between(events, from.stop, to.firstFrame);
  }
  return null;
}

/** A file with its folder, which tells the tracks apart; but not the folder of the stream itself. */
function shortName(url: string, streamUrl: string): string {
  const folder = streamUrl.replace(/[^/]*$/, '');
  return (url.startsWith(folder) ? url.slice(folder.length) : url).split('/').slice(-2).join('/');
}

function outcomeOf(phase: string): Step['outcome'] {
  if (phase === 'cancel') return 'cancelled';
  return phase === 'error' || phase === 'failure' ? 'failed' : 'done';
}

/**
 * The last start that came to a picture, as a waterfall from the request to the first frame. What was still under
 * way at that frame did not hold it up, and is left out.
 */
export function lastStart(events: Events): { totalMs: number; steps: Step[] } | null {
  const run = runsOf(events)
    .filter(({ firstFrame }) => firstFrame >= 0)
    .pop();
  if (!run) return null;
  const steps: Step[] = [];
  const open = new Map<string, Step[]>();
  /** What the head start has fetched. The engine asks for each again, and gets it from memory. */
  const held = new Set<string>();
  for (let at = run.asked; at <= run.firstFrame; at++) {
    const { type, command, extra: { url = '', stream = '' } = {} } = events[at]!;
    if (stream && stream !== run.url) continue;
    const ms = between(events, run.asked, at);
    const [, work = command, phase = ''] = PHASE.exec(command) ?? [];
    const key = [type, work, url, stream].join(' ');
    if (phase && !phase.startsWith('start')) {
      Object.assign(open.get(key)?.shift() ?? {}, { endMs: ms, outcome: outcomeOf(phase) });
      if (stream && outcomeOf(phase) !== 'done') held.delete(url);
    } else if (stream || !phase || !held.delete(url)) {
      const name = work === 'network' ? shortName(url, run.url) : work.replace(/_/g, ' ');
      const step: Step = { type, name, startMs: ms, endMs: phase ? NaN : ms, outcome: 'done' };
      steps.push(step);
      open.set(key, (open.get(key) ?? []).concat(step));
      if (stream) held.add(url);
    }
  }
  return {
    totalMs: between(events, run.asked, run.firstFrame),
    steps: steps.filter(({ endMs }) => !isNaN(endMs)),
  };
}
