import type { Profile, ProfileChanges } from '../../../core/household';
import { LANGUAGES } from '../../../core/languages';
import { isStringKey, t } from '../strings';
import { confirm, type Context, type Page, type Row } from './page';
import { askNewPin } from './pins';

const LONGEST_NAME = 20;
const AGES = [0, 6, 7, 9, 12, 15, 16, 18];

type Options<Value> = [value: Value, text: string][];

function namePage(title: string, text: string, done: (name: string) => void): Page {
  const entry = { text, capital: true, maxLength: LONGEST_NAME, about: t('profile.name.about') };
  return { title, entry: { ...entry, done: (name) => done(name.trim()) } };
}

function languages(none: string): Options<string> {
  const named = LANGUAGES.map((code): Options<string>[0] => {
    const key = `language.${code}`;
    return [code, isStringKey(key) ? t(key) : code];
  });
  return [['', none], ...named.sort((a, b) => a[1].localeCompare(b[1]))];
}

/** A child's profile always has a limit. One that the operator has set is listed too. */
function ages({ child, ageLimit }: Profile): Options<number | null> {
  const all = AGES.concat(ageLimit === null || AGES.includes(ageLimit) ? [] : ageLimit).sort((a, b) => a - b);
  const limits: Options<number | null> = all.map((age) => [age, t('age.up-to', { age })]);
  return child ? limits : [[null, t('age.none')], ...limits];
}

export function newProfilePage(context: Context, child: boolean): Page {
  return namePage(t(child ? 'profiles.add-child' : 'profiles.add'), '', (name) =>
    context.attempt(context.services.management.saveProfile('', { name, child }), context.close),
  );
}

function rowsOf(context: Context, profile: Profile): Row[] {
  const { household, management } = context.services;
  const { id, name, child } = profile;
  const save = (changes: ProfileChanges, done?: () => void): void =>
    context.attempt(management.saveProfile(id, changes), done);
  const row = (field: Exclude<keyof ProfileChanges, 'isDefault'> | 'remove', value = ''): Row => ({
    id: field,
    text: t(`profile.${field}`),
    about: t(`profile.${field}.about`),
    value,
    profile,
  });
  const flag = (field: 'child' | 'mayPurchase' | 'superUser' | 'locked'): Row => ({
    ...row(field, t(profile[field] ? 'on' : 'off')),
    run: () => save({ [field]: !profile[field] }),
  });
  const choice = <Field extends 'language' | 'audio' | 'subtitles' | 'ageLimit'>(
    field: Field,
    options: Options<Profile[Field]>,
  ): Row => ({
    ...row(field, options.find(([value]) => value === profile[field])?.[1]),
    page: () => ({
      title: t(`profile.${field}`),
      rows: () =>
        options.map(([value, text]) => ({
          id: String(value),
          text,
          ticked: value === profile[field],
          run: () => save({ [field]: value }, context.close),
        })),
    }),
  });
  const resetPin = (): void =>
    askNewPin(context, t('pin.of', { name }), (pin) => management.saveProfile(id, { pin }));
  const remove = (): void =>
    confirm(context, t('remove.title', { name }), t('profile.remove.about'), 'button.remove', () =>
      context.attempt(management.removeProfile(id), context.close),
    );

  const manages = household.profile.superUser;
  const another = manages && id !== household.profile.id;
  const rows = [
    {
      ...row('name', name),
      page: () => namePage(t('profile.name'), name, (text) => save({ name: text }, context.close)),
    },
    choice('language', languages(t('language.of-box'))),
    choice('audio', languages(t('language.of-profile'))),
    choice('subtitles', languages(t('off'))),
    manages && choice('ageLimit', ages(profile)),
    another && !profile.superUser && !profile.isDefault && flag('child'),
    manages && !child && flag('mayPurchase'),
    another && !child && flag('superUser'),
    !child && flag('locked'),
    another && !child && { ...row('pin'), run: resetPin },
    another && !profile.isDefault && { ...row('remove'), run: remove },
  ];
  return rows.filter((each): each is Row => each !== false);
}

/** One profile, with as much as the viewer may change of it. */
export function profilePage(context: Context, id: string): Page {
  const find = (): Profile | undefined =>
    context.services.household.account?.profiles.find((profile) => profile.id === id);
  return {
    get title() {
      return find()?.name ?? '';
    },
    empty: () => t('already-gone.body'),
    rows() {
      const profile = find();
      return profile ? rowsOf(context, profile) : [];
    },
  };
}
