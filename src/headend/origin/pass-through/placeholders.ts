/** The blanks in a playlist's catch-up address, as Kodi's IPTV Simple client names them. Dates are in UTC. */
import { SECOND } from '../../../core/time';

/** Times are Unix seconds. */
export interface Blanks {
  start: number;
  end: number;
  now: number;
  catchUpId?: string;
}

export const CATCH_UP_ID = '{catchup-id}';

/** A URL's path has its braces in percent form. */
const PLACEHOLDER = /\$?(?:\{|%7B)([a-zA-Z-]+)(?::([^{}]*?))?(?:\}|%7D)/g;
const DATE_LETTERS = 'YmdHMS';

function layOut(unixSeconds: number, layout: string): string {
  const parts = new Date(unixSeconds * SECOND).toISOString().split(/\D/);
  return layout.replace(/[YmdHMS]/g, (letter) => parts[DATE_LETTERS.indexOf(letter)]!);
}

function valueOf(name: string, option: string | undefined, { start, end, now }: Blanks): string | undefined {
  const time = (unixSeconds: number): string => (option ? layOut(unixSeconds, option) : String(unixSeconds));
  // Rounded up, so that neither the start nor the end is cut off.
  const span = (seconds: number): string | undefined =>
    /^[1-9]\d*$/.test(option ?? '1')
      ? String(Math.max(0, Math.ceil(seconds / Number(option ?? 1))))
      : undefined;
  if (['utc', 'start'].includes(name)) return time(start);
  if (['utcend', 'end'].includes(name)) return time(end);
  if (['lutc', 'now', 'timestamp'].includes(name)) return time(now);
  if (name === 'duration') return span(end - start);
  if (name === 'offset') return span(now - start);
  return name.length === 1 && DATE_LETTERS.includes(name) ? layOut(start, name) : undefined;
}

/** What it does not know stays as it is. An id is the whole address, or else text within one. */
export function fillPlaceholders(template: string, blanks: Blanks): string {
  const { catchUpId = '' } = blanks;
  return template.replace(
    PLACEHOLDER,
    (placeholder, name: string, option: string | undefined, at: number) => {
      if (name !== 'catchup-id') return valueOf(name, option, blanks) ?? placeholder;
      return at === 0 ? catchUpId : catchUpId.split('/').map(encodeURIComponent).join('/');
    },
  );
}
