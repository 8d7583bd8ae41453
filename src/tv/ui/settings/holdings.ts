import { toFault } from '../../../core/faults';
import type { Entitlement } from '../../../core/rights';
import { dayName } from '../format';
import { frames } from '../frames';
import { CLOSE, faultMessage } from '../messages';
import { remainsOf } from '../offer-words';
import { t } from '../strings';
import type { Context, Page, Row } from './page';

function askToCancel(
  { services, navigator }: Context,
  { productId, renewsAt }: Entitlement,
  title: string,
): void {
  const { household, shop, clock } = services;
  if (household.purchaseBar)
    return navigator.ask({
      title: t('holding.kept', { title }),
      body: t(`holding.kept.${household.purchaseBar}`),
      actions: [CLOSE],
    });
  const cancel = (): void =>
    void shop
      .cancel(productId)
      .then(
        () => navigator.notify(t('holding.cancelled', { title })),
        (error) => navigator.ask(faultMessage(toFault(error), [CLOSE])),
      )
      .then(frames.invalidate);
  const body = t('holding.cancel-body', { day: dayName(renewsAt!, clock.now()) });
  const submit = (pin: string): Promise<void> => household.checkPin(pin, 'purchase');
  navigator.ask({
    title: t('holding.cancel-title', { title }),
    body,
    actions: [
      { ...CLOSE, label: 'button.keep' },
      {
        label: 'button.unsubscribe',
        run: () => navigator.askPin({ title: t('pin.enter'), body, submit, done: cancel }),
      },
    ],
  });
}

/** "My subscriptions and rentals", with what is left of each. */
export function holdingsPage(context: Context): Page {
  const { rights, shop, clock, changes } = context.services;
  void rights.refreshNow().then(() => changes.announce());
  const rowOf = (holding: Entitlement): Row => {
    const offers = shop.offers([holding.productId]);
    offers.want();
    const offer = offers.value?.find(({ id }) => id === holding.productId);
    const title = offer?.title ?? holding.title ?? holding.productId;
    const remains = remainsOf(holding, clock.now());
    const cancels = holding.renewsAt !== undefined;
    return {
      id: `${holding.productId} ${holding.start}`,
      text: title,
      value: remains[0],
      about: [offer?.description ?? '', ...remains.slice(1), cancels ? t('holding.cancel-hint') : '']
        .join(' ')
        .trim(),
      run: () => cancels && askToCancel(context, holding, title),
    };
  };
  return {
    title: t('holdings'),
    empty: () => t(rights.held ? 'holdings.none' : 'loading'),
    rows: () => rights.holdings.map(rowOf),
  };
}
