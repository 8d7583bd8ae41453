import { Fault } from '../../../core/faults';
import { t } from '../strings';
import type { Context } from './page';

const LEAST_DIGITS = 4;

/** Asks for a new PIN twice, and then has it saved. */
export function askNewPin({ navigator }: Context, title: string, save: (pin: string) => Promise<void>): void {
  let first = '';
  navigator.askPin({
    title,
    body: t('pin.new'),
    submit: (pin) =>
      (first = pin).length < LEAST_DIGITS ? Promise.reject(new Fault('short-pin')) : Promise.resolve(),
    done: () =>
      navigator.askPin({
        title,
        body: t('pin.again'),
        submit: (pin) => (pin === first ? save(pin) : Promise.reject(new Fault('pins-differ'))),
        done: () => navigator.notify(t('pin.changed')),
      }),
  });
}

export function changePin(context: Context): void {
  const { household, management } = context.services;
  const title = t('pin.change');
  let old = '';
  context.navigator.askPin({
    title,
    body: t('pin.present'),
    // This is the check that a profile's own PIN passes.
    submit: (pin) => household.checkPin((old = pin), 'purchase'),
    done: () => askNewPin(context, title, (pin) => management.changePin(old, pin)),
  });
}
