import { dayAndTime } from '../format';
import { t } from '../strings';
import { holdingsPage } from './holdings';
import { switchRow, type Context, type Page } from './page';

function remindersPage({ services: { reminders, clock }, navigator }: Context): Page {
  return {
    title: t('setting.reminders'),
    empty: () => t('reminder.none'),
    rows: () =>
      reminders.all.map(({ id, title, start }) => ({
        id,
        text: title,
        value: dayAndTime(start, clock.now()),
        run: () => navigator.go({ to: 'details', id }),
      })),
  };
}

/** The first page of the settings. */
export function rootPage(context: Context): Page {
  const { services, navigator } = context;
  return {
    title: t('settings'),
    rows: () => [
      switchRow(context, 'resumeLastChannel'),
      switchRow(context, 'favouritesOnly'),
      switchRow(context, 'loadAhead'),
      { id: 'holdings', text: t('holdings'), about: t('holdings.about'), page: () => holdingsPage(context) },
      {
        id: 'reminders',
        text: t('setting.reminders'),
        value: String(services.reminders.all.length),
        about: t('setting.reminders.about'),
        page: () => remindersPage(context),
      },
      {
        id: 'diagnostics',
        text: t('diagnostics'),
        about: t('setting.diagnostics.about'),
        run: () => navigator.go({ to: 'diagnostics' }),
      },
    ],
  };
}
