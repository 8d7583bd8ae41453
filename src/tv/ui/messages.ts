/** What the app has to say to a viewer, with the buttons that answer it. */
import type { Channel, Programme } from '../../core/content';
import type { Fault } from '../../core/faults';
import type { Resource } from '../stores/resource';
import { airTime } from './format';
import { isStringKey, t, type StringKey } from './strings';

export interface Action {
  label: StringKey;
  run(): void;
}

export interface Message {
  title: string;
  body: string;
  code?: string;
  actions: Action[];
}

/** Any answer closes a dialog, so this one has nothing more to do. */
export const CLOSE: Action = { label: 'button.close', run: () => undefined };

export function faultMessage({ kind, detail, code }: Fault, actions: Action[]): Message {
  const detailed = `${kind}.detail`;
  const body = detail && isStringKey(detailed) ? t(detailed, { detail }) : t(`${kind}.body`);
  return { title: t(`${kind}.title`), body, code, actions };
}

function retry(resource: Resource<unknown>): Action[] {
  return [{ label: 'button.retry', run: () => resource.retry() }];
}

/** Null unless the resource has failed and has no older value to show. */
export function loadFailure(resource: Resource<unknown>): Message | null {
  return resource.fault && resource.value === undefined
    ? faultMessage(resource.fault, retry(resource))
    : null;
}

export function emptyMessage(what: 'empty-page' | 'no-channels', resource: Resource<unknown>): Message {
  return { title: t(`${what}.title`), body: t(`${what}.body`), actions: retry(resource) };
}

export function offAirMessage(
  programme: Programme,
  channel: Channel,
  now: number,
  watch: () => void,
): Message {
  const values = { channel: channel.title, when: airTime(programme, now) };
  return {
    title: programme.title,
    body: t(programme.start > now ? 'off-air.coming' : 'off-air.ended', values),
    actions: [{ label: 'button.watch-channel', run: watch }, CLOSE],
  };
}
