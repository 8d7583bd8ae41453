import file from '../../../settings.json';

/** docs/app.md describes each. The built-in values are those of settings.json. */
export type Settings = typeof file.appSettings;

/** An address may try these out. `backend` is not among them: a link must not send a box's card elsewhere. */
const FROM_ADDRESS = [
  'automation',
  'lowPower',
  'streamFormat',
  'resolution',
  'language',
  'locale',
  'simulatedCard',
  'simulatedCaSerial',
  'simulatedNuId',
  'simulatedProvisionPwd',
  'deployment',
  'resumeLastChannel',
  'loadAhead',
  'rights',
  'authoriser',
  'streamLimiter',
  'catalogue',
  'cmcd',
  'decoders',
];

/** Takes each given value that has its default's type, at any depth. */
function merge<T>(defaults: T, given: unknown): T {
  if (typeof defaults === 'string' && typeof given === 'number') return String(given) as T;
  if (typeof defaults === 'number' && typeof given === 'string' && /^\d+$/.test(given))
    return Number(given) as T;
  if (Array.isArray(defaults)) {
    return (Array.isArray(given) ? given.filter((item) => typeof item === 'string') : defaults) as T;
  }
  if (typeof given !== typeof defaults || given === null) return defaults;
  if (typeof defaults !== 'object') return given as T;
  const merged = { ...defaults };
  for (const key in merged) merged[key] = merge(merged[key], (given as T)[key]);
  return merged;
}

/** @param query the address's `?…` part */
export function readSettings(launched: unknown, query: string): Settings {
  const settings = merge(file.appSettings, launched);
  const asked: Record<string, unknown> = {};
  new URLSearchParams(query).forEach((value, key) => {
    if (!FROM_ADDRESS.includes(key)) return;
    const isFlag = typeof settings[key as keyof Settings] === 'boolean';
    asked[key] = isFlag ? value !== '0' && value !== 'false' : value;
  });
  return merge(settings, asked);
}

/** Headers are set as a list of `Name: value`. A line that is not one is left out. */
export function headersOf(lines: readonly string[]): Record<string, string> {
  const headers: Record<string, string> = {};
  for (const line of lines) {
    const [, name, value] = /^([\w-]+):[ \t]*([ -~]*)$/.exec(line) ?? [];
    if (name) headers[name] = value!;
  }
  return headers;
}
