/** Buttons that several screens have. */
import type { Channel } from '../../core/content';
import type { Action } from './messages';
import type { Navigator, Services } from './screen';
import { t } from './strings';

export function favouriteAction({ preferences }: Services, navigator: Navigator, channel: Channel): Action {
  const is = preferences.isFavourite(channel.id);
  return {
    label: is ? 'button.unfavourite' : 'button.favourite',
    run() {
      preferences.toggleFavourite(channel.id);
      navigator.notify(t(is ? 'favourite.removed' : 'favourite.added', { channel: channel.title }));
    },
  };
}
