/** Adult titles and artwork are hidden as a record is read, so that no screen can show one by oversight. */
import type { Artwork, Description } from './content';

const NO_ARTWORK: Artwork = { card: '', backdrop: '', poster: '', logo: '' };

/** What stands for an adult title. The screens put it in the viewer's language. */
export const VEIL = { title: '18+' };

/** Hides it in place. The title is kept apart, for the player to show once the PIN has been given. */
export function veil<T extends Description>(item: T): T {
  item.realTitle ??= item.title;
  item.adult = true;
  item.title = VEIL.title;
  item.episodeTitle = item.synopsis = '';
  item.artwork = NO_ARTWORK;
  return item;
}

/** All that an adult channel shows is adult, though a programme's own record may not say so. */
export function veilOn<T extends Description>(channel: Description | undefined, programme: T): T {
  return channel?.adult ? veil(programme) : programme;
}
