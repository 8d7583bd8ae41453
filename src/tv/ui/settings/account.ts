import { isLimited, type Account } from '../../../core/household';
import { formatMoney } from '../../../core/money';
import { isStringKey, t } from '../strings';
import { devicesPage, streamsPage } from './devices';
import { confirm, facts, type Context, type Page, type Row } from './page';
import { changePin } from './pins';

function signOut(context: Context): void {
  const { household, management } = context.services;
  const title = t('sign-out.title');
  confirm(context, title, t('sign-out.about'), 'sign-out', () => {
    if (!isLimited(household.profile)) return context.attempt(management.signOut());
    context.navigator.askPin({ title, body: t('pin.to-sign-out'), submit: (pin) => management.signOut(pin) });
  });
}

function creditOf({ credit }: Account, locale: string): string {
  const key = `account.credit.${credit?.period}`;
  if (!credit || !isStringKey(key)) return '';
  const money = (minorUnits: number): string =>
    formatMoney({ minorUnits, currency: credit.currency }, locale);
  return t(key, { spent: money(credit.spent), limit: money(credit.limit) });
}

function rowsOf(context: Context, account: Account): Row[] {
  const { profile, locale } = context.services.household;
  const { status, limits } = account;
  const upTo = (most?: number): string => (most === undefined ? '' : t('up-to', { most }));
  const pin = {
    id: 'pin',
    text: t('pin.change'),
    about: t('pin.change.about'),
    run: () => changePin(context),
  };
  return [
    ...facts([
      ['account.holder', account.name],
      ['about.account', account.number],
      ['account.credit', creditOf(account, locale)],
    ]),
    {
      id: 'status',
      text: t('account.status'),
      value: t(status === 'RESTRICTED' ? 'status.restricted' : 'status.active'),
      about: status === 'RESTRICTED' ? t('purchase-restricted.body') : '',
    },
    {
      id: 'devices',
      text: t('devices'),
      value: upTo(limits.devices),
      about: t('devices.about'),
      page: () => devicesPage(context),
    },
    {
      id: 'streams',
      text: t('streams'),
      value: upTo(limits.streams),
      about: t('streams.about'),
      page: () => streamsPage(context),
    },
    ...(profile.child ? [] : [pin]),
    { id: 'sign-out', text: t('sign-out'), about: t('sign-out.about'), run: () => signOut(context) },
  ];
}

export function accountPage(context: Context): Page {
  const { household } = context.services;
  void household.refresh();
  return { title: t('account'), rows: () => (household.account ? rowsOf(context, household.account) : []) };
}
