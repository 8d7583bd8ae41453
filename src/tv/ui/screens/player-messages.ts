/** Why the player has no picture, and what the viewer can do about it. */
import { mayPass } from '../../../core/faults';
import { isRefusal } from '../../playback/session-states';
import { faultMessage, type Action, type Message } from '../messages';
import { offerLabel } from '../offer-words';
import { t } from '../strings';
import type { ActionParts } from './player-actions';

/** Asks for the PIN that opens what is locked, if anything is. */
export function askToUnlock({ navigator, tuning }: Pick<ActionParts, 'navigator' | 'tuning'>): void {
  const { lock } = tuning.gate;
  if (!lock || lock.reason === 'checking') return;
  const body = t(`locked.${lock.reason}`, { title: lock.item.title, age: lock.age });
  navigator.askPin({ body, done: () => tuning.unlock() });
}

/** @param next goes to the next channel */
export function noPictureMessage(parts: ActionParts, next: () => void): Message | null {
  const { services, navigator, tuning, shift } = parts;
  const { fault, channel, asset, gate, state } = tuning;
  const { lock } = gate;
  if (!asset || (!fault && state !== 'loading')) return null;

  const ways: Action[] = [{ label: 'button.back', run: () => navigator.back() }];
  if (channel && (asset.mode !== 'live' || gate.place.startAtEpochMs))
    ways.unshift({ label: 'button.to-live', run: () => shift.toLive() });
  else if (channel) ways.unshift({ label: 'button.next-channel', run: next });

  const { action, products } = gate.verdict(asset);
  // An event that starts later is refused for other reasons too.
  if (action === 'buy' && (!fault || fault.kind === 'not-entitled')) {
    const subject = gate.subject(asset);
    const { title } = subject.products.length > 0 ? subject : asset.content;
    const buy = { ...offerLabel(services, products), run: () => navigator.buy(products, undefined, title) };
    return {
      title: t('not-entitled.title'),
      body: t('for-sale', { title }),
      code: 'P20',
      actions: [buy, ...ways],
    };
  }
  if (lock && lock.reason !== 'checking') {
    return {
      title: t('locked.title'),
      body: t(`locked.${lock.reason}`, { title: lock.item.title, age: lock.age }),
      actions: [{ label: 'button.enter-pin', run: () => askToUnlock(parts) }, ...ways],
    };
  }
  if (!fault) return null;
  if (mayPass(fault)) ways.unshift({ label: 'button.retry', run: () => services.player.retry() });
  const message = faultMessage(fault, ways);
  return isRefusal(fault) ? message : { ...message, body: t('retrying', { reason: message.body }) };
}
