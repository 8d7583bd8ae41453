import { Type, type Static } from '@sinclair/typebox';
import { parseLocale, DEFAULT_LOCALE } from '../../catalogue/locale';
import { readMeta, writeMeta } from '../../db/meta';
import { inTransaction, type Db } from '../../db/open';
import { checked, only } from '../../events/desk/ledger';
import { badRequest } from '../../events/times';

const KEY = 'contento.settings';

export const SETTINGS = only({
  timeZone: Type.Optional(Type.String({ description: 'Whose days "yesterday" and "today" are.' })),
  locale: Type.Optional(Type.String({ description: 'For a request that names no language, and for slugs.' })),
  access: Type.Optional(Type.String({ pattern: '^(anyone|viewers)$', description: 'Who may browse.' })),
});

export type ContentoSettings = Required<Static<typeof SETTINGS>>;

const USUAL: ContentoSettings = {
  timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
  locale: DEFAULT_LOCALE,
  access: 'anyone',
};

const chosen = async (db: Db): Promise<object> => JSON.parse((await readMeta(db, KEY)) ?? '{}');

export async function readSettings(db: Db): Promise<ContentoSettings> {
  return { ...USUAL, ...(await chosen(db)) };
}

function checkedZone(timeZone: string): string {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    throw badRequest(`${JSON.stringify(timeZone)} is no time zone. Give one such as Europe/Stockholm.`);
  }
}

function checkedLocale(text: string): string {
  const locale = parseLocale(text);
  if (!locale) throw badRequest(`${JSON.stringify(text)} is no locale. Give one such as sv_SE.`);
  return locale;
}

/** Changes those that are given. */
export function changeSettings(db: Db, input: unknown): Promise<ContentoSettings> {
  const { timeZone, locale, access } = checked(SETTINGS, input);
  const changes = {
    ...(timeZone !== undefined && { timeZone: checkedZone(timeZone) }),
    ...(locale !== undefined && { locale: checkedLocale(locale) }),
    ...(access !== undefined && { access }),
  };
  return inTransaction(db, async (tx) => {
    await writeMeta(tx, KEY, JSON.stringify({ ...(await chosen(tx)), ...changes }));
    return readSettings(tx);
  });
}
