import app from '../../../../metadata.json';
import { t } from '../strings';
import { facts, type Context, type Page, type Row } from './page';

/** The ids that a support line asks for. A box that cannot sign on needs them most, so it has them too. */
export function aboutRow({ services: { household, admission } }: Context): Row & { page(): Page } {
  const { smartcardId, caSerial, nuId } = admission.card;
  const rows = (): Row[] =>
    facts([
      ['about.account', household.account?.number],
      ['about.device', admission.deviceId],
      ['about.smartcard', smartcardId],
      ['about.ca-serial', caSerial],
      ['about.nuid', nuId],
      ['about.version', app.version],
      ['about.service', admission.backend || location.origin],
      ['about.locale', household.locale],
    ]);
  return {
    id: 'about',
    text: t('about'),
    about: t('about.about'),
    page: () => ({ title: t('about'), rows }),
  };
}
