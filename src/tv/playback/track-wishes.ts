import { languageOf } from '../../core/languages';
import type { TrackWish } from './controls';

/** The language matters more than the kind. Of equals, the first. */
export function bestFor<T extends TrackWish>(wish: TrackWish | null, tracks: readonly T[]): T | undefined {
  const spoken = tracks.filter(({ language }) => wish && languageOf(language) === languageOf(wish.language));
  return spoken.find(({ assistive }) => assistive === wish?.assistive) ?? spoken[0];
}

/** By an HLS rendition's `CHARACTERISTICS`. */
export const isAssistiveRendition = (characteristics = ''): boolean =>
  /describes-(video|music-and-sound)/.test(characteristics);

/** By the values of a DASH adaptation set's roles and accessibility. DVB has 1 and 2 for sight and hearing. */
export const isAssistiveSet = (values: string[]): boolean =>
  values.some((value) => /^(description|caption|1|2)$/.test(value));
