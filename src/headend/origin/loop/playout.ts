import type { OriginStream } from '../../catalogue/model';
import type { Asset } from '../../media/assets';
import type { ContentKey } from '../../media/cenc';
import type { Window } from './window';

/** What one token is shown of a looped asset, at one moment. */
export interface Playout {
  asset: Asset;
  window: Window;
  token: string;
  /** Absent for a clear stream. */
  cipher?: ContentKey & { scheme: NonNullable<OriginStream['protection']> };
}

/** A language's name for itself, which is how a track is listed. */
export function languageName(tag: string): string {
  const name = new Intl.DisplayNames([tag, 'en'], { type: 'language' }).of(tag) ?? tag;
  return name.charAt(0).toUpperCase() + name.slice(1);
}
