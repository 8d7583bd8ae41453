/** Buttons and keys that several screens have. */
import type { Channel, Item } from '../../core/content';
import type { Key } from '../../core/keys';
import type { Action } from './messages';
import type { Navigator, Services } from './screen';
import { t } from './strings';

export function favouriteAction({ preferences }: Services, navigator: Navigator, channel: Channel): Action {
  const is = preferences.isFavourite(channel.id);
  return {
    id: 'favourite',
    label: is ? 'button.unfavourite' : 'button.favourite',
    run() {
      preferences.toggleFavourite(channel.id);
      navigator.notify(t(is ? 'favourite.removed' : 'favourite.added', { channel: channel.title }));
    },
  };
}

/**
 * Info opens an item's details. Play starts a programme from its beginning, and a film from where it was left.
 * Returns whether it was either.
 */
export function useShortCut(navigator: Navigator, item: Item, key: Key): boolean {
  if (key === 'info') navigator.inspect(item);
  else if (key !== 'play-pause') return false;
  else if (item.kind === 'film' && !item.availableFrom) navigator.watch(item);
  else if (item.kind !== 'programme' || !navigator.replay(item)) navigator.choose(item);
  return true;
}
