import type { Fault } from '../../src/core/faults';
import type { Asset } from '../../src/core/playback';
import type { GuardListener } from '../../src/tv/playback/guards/guard';
import { createGuards } from '../../src/tv/playback/guards/guards';
import { Timeline } from '../../src/tv/playback/timeline';
import { fakeBox, type CallKind } from './fake-platform';

export const channel = (id = 'one') => ({ content: { kind: 'channel', id }, mode: 'live' }) as Asset;
export const title = (id = 'film') => ({ content: { kind: 'film', id }, mode: 'vod' }) as Asset;

/** A playback that notes what its guards tell it. */
export function hearer() {
  const listener = {
    heard: [] as unknown[],
    position: 0,
    refused: (fault: Fault) => void listener.heard.push(fault.kind),
    lost: () => void listener.heard.push('lost'),
    regained: () => void listener.heard.push('regained'),
    blackout: (blackout: unknown) => void listener.heard.push({ blackout }),
    moved: (start: number, end: number) => void listener.heard.push({ start, end }),
    outdated: () => void listener.heard.push('outdated'),
    positionMs: (): number => listener.position,
  };
  return listener satisfies GuardListener;
}

/** One guard on the fake platform. */
export function guarded(name: 'srm' | 'ssm' | 'heartbeat', settings: object = {}, secondary = false) {
  const box = fakeBox({ streamLimiter: name === 'heartbeat' ? 'none' : name, ...settings });
  const timeline = new Timeline(box.runtime.clock);
  const [guard] = createGuards({ ...box, timeline, secondary });
  const listener = hearer();
  const startedAt = box.host.monotonic();
  const { calls } = box.platform;
  return {
    ...box,
    guard,
    timeline,
    listener,
    calls,
    /** Opens, lets `ms` pass, and gives 'open', 'pending' or the fault. */
    async open(asset = channel(), more: object | Promise<object> = {}, ms = 0) {
      let outcome: 'open' | 'pending' | Fault = 'pending';
      const authorisation = Promise.resolve(more).then((given) => ({
        url: '',
        format: 'hls' as const,
        ...given,
      }));
      authorisation.catch(() => undefined);
      guard.open(asset, authorisation, listener).then(
        () => (outcome = 'open'),
        (fault) => (outcome = fault),
      );
      await box.pass(ms);
      return outcome as 'open' | 'pending' | Fault;
    },
    kinds: () => calls.map(({ kind }) => kind),
    /** When each call of a kind was sent, in seconds. */
    times: (kind: CallKind) =>
      calls.filter((call) => call.kind === kind).map(({ at }) => (at - startedAt) / 1000),
  };
}
