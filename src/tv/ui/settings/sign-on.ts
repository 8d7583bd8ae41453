import { aboutRow } from './about';
import { CLOSE, faultMessage, type Action } from '../messages';
import { t } from '../strings';
import { theme } from '../theme';
import type { Context, Page, Row } from './page';

const LONGEST = 100;

function codePage(context: Context, done: () => void): Page {
  const { admission } = context.services;
  let code = admission.newCode();
  const again: Action = { label: 'button.new-code', run: () => (code = admission.newCode()) };
  const back: Action = { ...CLOSE, label: 'button.back', run: () => context.close() };
  let told = false;
  return {
    title: t('sign-on.code'),
    poster() {
      code.want();
      if (code.approved && !told) {
        told = true;
        context.attempt(Promise.resolve(), done);
      }
      if (!code.registration || code.fault) return { words: t('one-moment'), code: '', link: '' };
      const { address, link } = code.registration;
      return {
        words: address ? t('sign-on.code.steps', { address }) : t('sign-on.code.steps-in-app'),
        code: code.registration.code.replace(/^(\w{4})(\w{4})$/, '$1 $2'),
        link,
      };
    },
    message: () => code.fault && faultMessage(code.fault, [again, back]),
  };
}

function namePage(context: Context, done: () => void): Page {
  const passwordPage = (name: string): Page => ({
    title: t('sign-on.password-title', { name }),
    entry: {
      about: t('sign-on.password-hint'),
      secret: true,
      maxLength: LONGEST,
      done: (password) => context.attempt(context.services.admission.byPassword(name, password), done),
    },
  });
  return {
    title: t('sign-on.name-title'),
    entry: {
      about: t('sign-on.name-hint'),
      maxLength: LONGEST,
      done: (name) => context.open(passwordPage(name)),
    },
  };
}

/** @param done the box has been signed on */
export function signOnPage(context: Context, done: () => void = () => undefined): Page & { rows(): Row[] } {
  const { admission } = context.services;
  const way = (id: 'code' | 'password' | 'card'): Row => ({
    id,
    text: t(`sign-on.${id}`),
    about: t(`sign-on.${id}.about`),
  });
  return {
    title: t('sign-on.title', { name: theme.name }),
    rows: () => [
      { ...way('code'), page: () => codePage(context, done) },
      { ...way('password'), page: () => namePage(context, done) },
      ...(admission.hasCard
        ? [{ ...way('card'), run: () => context.attempt(admission.byCard(), done) }]
        : []),
      aboutRow(context),
    ],
  };
}
