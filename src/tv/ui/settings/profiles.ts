import { toFault } from '../../../core/faults';
import type { Profile } from '../../../core/household';
import { joinFacts } from '../format';
import { t } from '../strings';
import { type Context, type Page, type Row } from './page';
import { newProfilePage, profilePage } from './profile';

function roleOf({ child, superUser }: Profile): string {
  return child ? t('profile.child') : superUser ? t('profile.superUser') : '';
}

function rowOf(profile: Profile): Row {
  const { id, name, ageLimit } = profile;
  const limit = ageLimit === null ? t('age.none') : t('age.up-to', { age: ageLimit });
  return { id, text: name, profile, about: joinFacts(roleOf(profile), limit) };
}

function enter(context: Context, { id, name }: Profile): void {
  const { services, navigator } = context;
  const { household, management } = services;
  const done = (): void => {
    navigator.go({ to: 'home' });
    navigator.notify(t('profile.entered', { name }));
  };
  const askPin = (): void =>
    navigator.askPin({
      title: t(household.profile.child ? 'pin.parent' : 'pin.enter'),
      body: t(household.profile.child ? 'pin.to-leave' : 'pin.to-enter', { name }),
      submit: (pin) => management.enterProfile(id, pin),
      done,
    });
  if (id === household.profile.id) return done();
  if (household.profile.child) return askPin();
  let next = done;
  const entered = management.enterProfile(id).catch((error) => {
    if (toFault(error).kind !== 'pin-needed') throw error;
    next = askPin;
  });
  context.attempt(entered, () => next());
}

function managePage(context: Context): Page {
  const { household } = context.services;
  return {
    title: t('profiles.manage'),
    rows: () => [
      ...(household.account?.profiles ?? []).map((profile) => ({
        ...rowOf(profile),
        value: roleOf(profile),
        page: () => profilePage(context, profile.id),
      })),
      ...[false, true].map((child) => ({
        id: `add ${child}`,
        text: t(child ? 'profiles.add-child' : 'profiles.add'),
        about: t(child ? 'profiles.add-child.about' : 'profiles.add.about'),
        page: () => newProfilePage(context, child),
      })),
    ],
  };
}

/** A super-user's box is often left on, so changing the others' limits takes the PIN even there. */
function editRows(context: Context): Row[] {
  const { id, child, superUser } = context.services.household.profile;
  if (child) return [];
  if (!superUser)
    return [{ id: 'edit', text: t('profiles.edit-mine'), page: () => profilePage(context, id) }];
  const run = (): void =>
    context.navigator.askPin({
      body: t('pin.to-manage'),
      done: () => context.open(managePage(context)),
    });
  return [{ id: 'edit', text: t('profiles.manage'), about: t('profiles.manage.about'), run }];
}

export function profilesPage(context: Context): Page {
  const { household } = context.services;
  void household.refresh();
  return {
    title: t('profiles.title'),
    rows: () => [
      ...(household.account?.profiles ?? []).map((profile) => ({
        ...rowOf(profile),
        ticked: profile.id === household.profile.id,
        run: () => enter(context, profile),
      })),
      ...editRows(context),
    ],
  };
}
