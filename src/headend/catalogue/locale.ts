import type { Localised } from './model';

export const DEFAULT_LOCALE = 'en_GB';

const folded = (locale: string): string => locale.toLowerCase().replaceAll('-', '_');
const languageOf = (locale: string): string | undefined => folded(locale).split('_')[0];

function closest(stored: string[], wanted: string): string | undefined {
  return (
    stored.find((locale) => folded(locale) === folded(wanted)) ??
    stored.find((locale) => folded(locale) === languageOf(wanted)) ??
    stored.find((locale) => locale !== '' && languageOf(locale) === languageOf(wanted))
  );
}

/** The text for a locale, else for its language, else for the default locale, else the first there is. */
export function localise(text: Localised | undefined, locale: string = DEFAULT_LOCALE): string {
  if (!text) return '';
  const stored = Object.keys(text);
  const best = stored.length > 1 ? (closest(stored, locale) ?? closest(stored, DEFAULT_LOCALE)) : undefined;
  return text[best ?? stored[0] ?? ''] ?? '';
}

/** The locale asked for where the text has its language, else the default one. */
export function localeServed(text: Localised, locale: string): string {
  return locale === DEFAULT_LOCALE || closest(Object.keys(text), locale) ? locale : DEFAULT_LOCALE;
}

/** A locale as OpenTV spells it (`en_GB`), from any case and either separator. Undefined if it is none. */
export function parseLocale(text: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0]?.replaceAll('-', '_');
  } catch {
    return undefined;
  }
}

/** The locale that an `Accept-Language` header likes best. */
export function preferredLocale(acceptLanguage = ''): string {
  const wishes = acceptLanguage.split(',', 16).map((wish) => {
    const [tag = '', weight = '1'] = wish.split(/;\s*q=/i);
    return { locale: parseLocale(tag.trim()), weight: Number(weight) };
  });
  const usable = wishes.filter(({ locale, weight }) => locale && weight > 0);
  return usable.sort((a, b) => b.weight - a.weight)[0]?.locale ?? DEFAULT_LOCALE;
}
