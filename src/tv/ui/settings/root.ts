import { dayAndTime } from '../format';
import { t } from '../strings';
import { aboutRow } from './about';
import { accountPage } from './account';
import { holdingsPage } from './holdings';
import { switchRow, type Context, type Page, type Row } from './page';
import { profilesPage } from './profiles';
import { signOnPage } from './sign-on';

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

function householdRows(context: Context): Row[] {
  const { account, profile } = context.services.household;
  if (!account) {
    const page = (): Page => signOnPage(context, () => context.navigator.go({ to: 'home' }));
    return [{ id: 'sign-on', text: t('sign-on'), about: t('sign-on.about'), page }];
  }
  return [
    {
      id: 'profiles',
      text: t('profiles'),
      value: profile.name,
      profile,
      about: t('profiles.about'),
      page: () => profilesPage(context),
    },
    { id: 'account', text: t('account'), about: t('account.about'), page: () => accountPage(context) },
  ];
}

/** The first page of the settings. */
export function rootPage(context: Context): Page {
  const { services, navigator } = context;
  return {
    title: t('settings'),
    rows: () => [
      ...householdRows(context),
      switchRow(context, 'resumeLastChannel'),
      switchRow(context, 'favouritesOnly'),
      switchRow(context, 'loadAhead'),
      ...(services.analytics ? [switchRow(context, 'analytics')] : []),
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
      aboutRow(context),
    ],
  };
}
