import type { Channel } from '../../../core/content';
import { favouriteAction } from '../actions';
import type { Action } from '../messages';
import type { Navigator, Services } from '../screen';
import type { MiniGuide } from './mini-guide';

/** Opens the details of what a channel has on now, or of the channel where that is not known. */
export function inspectOnAir({ guide, clock }: Services, navigator: Navigator, channel: Channel): void {
  navigator.inspect(guide.slotAt(channel.id, clock.now()).programme ?? channel);
}

/** The buttons under the player's bar, by which a remote with six keys does all that the others do. */
export function channelActions(
  services: Services,
  navigator: Navigator,
  mini: MiniGuide,
  channel: Channel,
  previous: Channel | undefined,
): Action[] {
  const { preferences, lineup } = services;
  const actions: Action[] = [
    { label: 'button.mini-guide', run: () => mini.open(channel, false) },
    { label: 'button.guide', run: () => navigator.go({ to: 'guide' }) },
    { label: 'button.details', run: () => inspectOnAir(services, navigator, channel) },
    favouriteAction(services, navigator, channel),
    { label: 'button.number', run: () => navigator.askNumber() },
  ];
  if (previous) actions.push({ label: 'button.last-channel', run: () => navigator.watch(previous) });
  if (Array.from(preferences.favourites).some((id) => lineup.find(id))) {
    actions.push({ label: 'button.favourites', run: () => mini.open(channel, true) });
  }
  return actions;
}
