import { Fault, toFault } from '../../core/faults';
import type { Key } from '../../core/keys';
import { onSale, type Offer } from '../../core/offers';
import type { OfferPanel } from './components/offer-panel';
import type { Option } from './components/option-list';
import { frames } from './frames';
import { CLOSE, faultMessage, type Action, type Message } from './messages';
import { priceOf, termsOf } from './offer-words';
import type { Focus, Focusable, Navigator, Services } from './screen';
import { t } from './strings';

export interface Sale {
  productIds: readonly string[];
  /** What the viewer wants to watch; '' where it is the product itself that they want. */
  title: string;
  done?(): void;
}

/** Leads a purchase from its offers, through the PIN and the confirmation, to what was wanted. */
export class Checkout implements Focusable {
  sale: Sale | null = null;
  private paying = false;

  constructor(
    private readonly services: Services,
    private readonly navigator: Pick<Navigator, 'ask' | 'askPin' | 'notify' | 'go'>,
    readonly panel: OfferPanel,
  ) {}

  open(sale: Sale | null): void {
    this.sale = sale;
    this.paying = false;
    this.panel.List.open([]);
  }

  press(key: Key): boolean {
    if (key === 'back') this.open(null);
    else if (!this.paying) this.list().press(key);
    return true;
  }

  focus(): Focus {
    return this.list().focus();
  }

  draw(focused: boolean): void {
    const { sale, panel } = this;
    panel.visible = focused && sale !== null;
    if (!sale) return;
    const { shop, locale } = this.services;
    const { value, fault } = shop.offers(sale.productIds);
    const id = this.list().current?.id;
    const offer = value?.find((each) => each.id === id);
    const reason = value ? t('offers.none') : fault ? faultMessage(fault, []).body : t('loading');
    panel.show(
      this.paying ? t('offers.paying') : sale.title ? t('offers.for', { title: sale.title }) : t('offers'),
      offer ? priceOf(offer, locale()) : '',
      offer,
      offer ? termsOf(this.services, offer) : value?.length ? [] : [reason],
      focused,
    );
  }

  /** Brings the list up to date: what is on sale first, and last a way out. */
  private list(): OfferPanel['List'] {
    const { shop, clock, locale } = this.services;
    const offers = shop.offers(this.sale!.productIds);
    offers.want();
    const rows = (selling: boolean): Option[] =>
      (offers.value ?? [])
        .filter((offer) => onSale(offer, clock.now()) === selling)
        .map((offer) => ({
          id: offer.id,
          text: offer.title,
          value: this.holds(offer)
            ? t('offer.held')
            : selling
              ? priceOf(offer, locale())
              : t('off-sale.title'),
          run: () => this.choose(offer),
        }));
    // Its id changes with the offers' coming, so that the focus then goes to the first of them.
    const out = {
      id: offers.value ? 'cancel' : 'wait',
      text: t('button.not-now'),
      run: () => this.open(null),
    };
    const retry = { id: 'retry', text: t('button.retry'), run: () => offers.retry() };
    this.panel.List.options = rows(true).concat(rows(false), offers.fault && !offers.value ? retry : [], out);
    return this.panel.List;
  }

  private holds({ id }: Offer): boolean {
    return this.services.rights.held?.includes(id) === true;
  }

  private choose(offer: Offer): void {
    const { household, clock, locale } = this.services;
    if (this.holds(offer)) return this.finish();
    if (!household.account) return this.navigator.ask(this.guestMessage());
    if (household.purchaseBar) return this.refuse(new Fault(household.purchaseBar));
    if (!onSale(offer, clock.now())) return this.refuse(new Fault('off-sale'));
    const words = { title: offer.title, price: priceOf(offer, locale()) };
    this.navigator.askPin({
      title: t('pin.enter'),
      body: t(offer.kind === 'rental' ? 'pin.to-rent' : 'pin.to-buy', words),
      submit: (pin) => household.checkPin(pin, 'purchase'),
      done: () =>
        this.navigator.ask({
          title: offer.title,
          body: [t('confirm.body', words), ...termsOf(this.services, { ...offer, terms: '' })].join(' '),
          actions: [
            { id: 'pay', label: `button.buy-${offer.kind}`, run: () => this.pay(offer) },
            { ...CLOSE, label: 'button.not-now' },
          ],
        }),
    });
  }

  private pay(offer: Offer): void {
    const { sale } = this;
    this.paying = true;
    this.services.shop
      .buy(offer)
      .then(
        () => {
          this.navigator.notify(t('bought', { title: offer.title }));
          if (this.sale === sale) this.finish();
        },
        (error) => {
          const fault = toFault(error);
          const lost = fault.kind === 'unreachable' || fault.kind === 'bad-answer';
          this.paying = false;
          if (!lost) return this.refuse(fault);
          const again: Action = { label: 'button.retry', run: () => this.pay(offer) };
          this.navigator.ask({ ...faultMessage(fault, [again, CLOSE]), body: t('purchase-unsure') });
        },
      )
      .then(frames.invalidate, console.error);
  }

  private refuse(fault: Fault): void {
    this.navigator.ask(faultMessage(fault, [CLOSE]));
  }

  private guestMessage(): Message {
    const settings: Action = { label: 'settings', run: () => this.navigator.go({ to: 'settings' }) };
    return { title: t('guest-buys.title'), body: t('guest-buys.body'), actions: [settings, CLOSE] };
  }

  private finish(): void {
    const { sale } = this;
    this.open(null);
    sale?.done?.();
  }
}
