import type { Browser, Page } from 'playwright-core';

interface TraceEvent {
  name: string;
  ph: string;
  pid: number;
  tid: number;
  ts: number;
  dur: number;
  args: { name?: string };
}

/** Chromium's own `ScriptDuration` leaves out the last, which is where an answer is read. */
const SCRIPT = ['FunctionCall', 'EvaluateScript', 'RunMicrotasks'];

/** Milliseconds that the page's main thread spends in script while `work` goes on, from a trace. */
export async function scriptTime(browser: Browser, page: Page, work: () => Promise<unknown>) {
  await browser.startTracing(page, { categories: ['devtools.timeline', 'v8.execute'] });
  await work();
  const events: TraceEvent[] = JSON.parse(String(await browser.stopTracing())).traceEvents;
  const thread = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const main = events.filter(({ args }) => args?.name === 'CrRendererMain').map(thread);
  const spans = events
    .filter((event) => event.ph === 'X' && SCRIPT.includes(event.name) && main.includes(thread(event)))
    .sort((a, b) => a.ts - b.ts);
  // Spans nest, so each adds only what lies beyond the others.
  let total = 0;
  let reached = 0;
  for (const { ts, dur } of spans) {
    total += Math.max(0, ts + dur - Math.max(ts, reached));
    reached = Math.max(reached, ts + dur);
  }
  return total / 1000;
}
