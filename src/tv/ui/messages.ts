/** What the app has to say to a viewer, with the buttons that answer it. */
import type { Channel, Reminder } from '../../core/content';
import { Fault } from '../../core/faults';
import type { Slate, Watcher } from '../../core/playback';
import type { Lineup } from '../stores/lineup';
import type { Resource } from '../stores/resource';
import { dayAndTime, timeOfDay } from './format';
import { isStringKey, t, type StringKey } from './strings';
import { theme } from './theme';

export interface Action {
  /** Only for a button whose label changes, in a row whose buttons come and go. */
  id?: string;
  label: StringKey;
  /** What fills in the label's `{name}`s. */
  values?: Record<string, string | number>;
  run(): void;
}

export function labelOf({ label, values }: Omit<Action, 'run'>): string {
  return t(label, values);
}

export interface Message {
  title: string;
  body: string;
  code?: string;
  /** An address to show as a QR code. */
  qr?: string;
  actions: Action[];
}

/** Any answer closes a dialog, so this one has nothing more to do. */
export const CLOSE: Action = { label: 'button.close', run: () => undefined };

/** A keypad's ten buttons. */
export function digitActions(type: (digit: string) => void): Action[] {
  return '1234567890'
    .split('')
    .map((digit) => ({ label: 'button.digit', values: { digit }, run: () => type(digit) }));
}

function watcherText({ deviceName, title, thisDevice }: Watcher): string {
  return t('watcher', { deviceName: thisDevice ? t('this-box') : deviceName, title });
}

export function faultMessage(fault: Fault, actions: Action[]): Message {
  const { kind, code, watchers } = fault;
  const detail = watchers.map(watcherText).join(', ') || fault.detail;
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

export function slateMessage(slate: Slate, now: number): Pick<Message, 'title' | 'body'> {
  const title = t(`${slate.kind}.title`);
  if (slate.kind === 'pre-event')
    return { title, body: t('pre-event.body', { when: dayAndTime(slate.startsAt, now) }) };
  const products = slate.kind === 'blackout' ? slate.blackout.products.join(', ') : '';
  return { title, body: products ? t('blackout.upgrade', { products }) : t(`${slate.kind}.body`) };
}

export function noSuchChannel(lineup: Lineup): Message {
  const reason =
    lineup.channels.length > 0
      ? faultMessage(new Fault('not-found'), [])
      : emptyMessage('no-channels', lineup);
  return { ...reason, actions: [CLOSE] };
}

export function exitQuestion(exit: () => void, stay = CLOSE.run): Message {
  return {
    title: t('exit.title', { name: theme.name }),
    body: t('exit.body'),
    actions: [
      { label: 'button.stay', run: stay },
      { label: 'button.exit', run: exit },
    ],
  };
}

export function reminderMessage(
  { title, start }: Reminder,
  channel: Channel,
  now: number,
  actions: Action[],
): Message {
  const values = { channel: channel.title, time: timeOfDay(start) };
  return { title, body: t(start > now ? 'reminder.starting' : 'reminder.started', values), actions };
}
