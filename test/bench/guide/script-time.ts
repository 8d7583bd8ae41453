import type { Browser, Page } from 'playwright-core';

interface TraceEvent {
  name: string;
  ph: string;
  pid: number;
  tid: number;
  /** Its start and length on the thread's own CPU clock, in microseconds. A very short span has no length. */
  tts: number;
  tdur?: number;
  args: { name?: string };
}

/** Chromium's own `ScriptDuration` leaves out the last, which is where an answer is read. */
const SCRIPT = ['FunctionCall', 'EvaluateScript', 'RunMicrotasks'];

/**
 * Milliseconds of CPU that the page's main thread spends in script while `work` goes on, from a trace. Time
 * that the core gives to other work is not in it. A slowdown is, since Chromium makes one by spinning the thread.
 */
export async function scriptTime(browser: Browser, page: Page, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const thread = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === 'CrRendererMain').map(thread));
  const spans = events
    .filter((event) => event.ph === 'X' && event.tdur && SCRIPT.includes(event.name))
    .sort((a, b) => a.tts - b.tts);
  let total = 0;
  for (const each of main) {
    // Spans nest, so each adds only what lies beyond the others.
    let reached = 0;
    for (const { tts, tdur = 0 } of spans.filter((span) => thread(span) === each)) {
      total += Math.max(0, tts + tdur - Math.max(tts, reached));
      reached = Math.max(reached, tts + tdur);
    }
  }
  return total / 1000;
}
