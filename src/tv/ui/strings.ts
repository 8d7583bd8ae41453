import english from '../../../static/translations/en.json';
import { VEIL } from '../../core/adult';

export type StringKey = keyof typeof english;

let table: Record<string, unknown> = {};
VEIL.title = english['adult-title'];

/** Sets the table of the viewer's language. English, which is built in, fills its gaps. */
export function useTranslations(translations: unknown): void {
  table = typeof translations === 'object' && translations !== null ? { ...translations } : {};
  VEIL.title = t('adult-title');
}

export function isStringKey(key: string): key is StringKey {
  return key in english;
}

/** Fills in `{name}`s. The SDK's Language plug-in is not used, because it reads a `$&` in a title as a pattern. */
export function t(key: StringKey, values: Record<string, string | number> = {}): string {
  const translated = table[key];
  const template = typeof translated === 'string' ? translated : english[key];
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}
