import type { Channel } from '../../../core/content';
import { favouriteAction } from '../actions';
import type { Action } from '../messages';
import { offerLabel } from '../offer-words';
import type { Navigator, Services } from '../screen';
import { t } from '../strings';
import { playNext, skipTarget } from './binge';
import type { MiniGuide } from './mini-guide';
import { audioChoice, subtitlesChoice, viewChoice } from './player-choices';
import type { TimeShift } from './time-shift';
import type { Tuning } from './tuning';

export interface ActionParts {
  services: Services;
  navigator: Navigator;
  tuning: Tuning;
  shift: TimeShift;
  mini: MiniGuide;
}

/** Opens the details of what is being watched, or of its channel where that is not known. */
export function inspectPlaying({ services, navigator, tuning, shift }: ActionParts): void {
  const { channel, asset } = tuning;
  if (!channel) return;
  const replayed = asset?.mode === 'catchup' ? asset.programme : undefined;
  navigator.inspect(replayed ?? services.guide.slotAt(channel.id, shift.onAirTime()).programme ?? channel);
}

function pictureActions({ services, navigator, tuning, shift }: ActionParts): (Action | false)[] {
  const { controls, current } = services.player;
  const { tracks } = controls;
  const movable = !current?.slate;
  const replay = tuning.asset?.mode !== 'live';
  const pause = tuning.state === 'paused' ? 'button.play' : 'button.pause';
  const next = skipTarget(services, tuning);
  const upgrades = current?.slate?.kind === 'blackout' ? current.slate.blackout.productIds : [];
  return [
    upgrades.length > 0 && {
      ...offerLabel(services, upgrades),
      run: () => navigator.buy(upgrades, () => tuning.reload(), tuning.gate.subject(tuning.asset!).title),
    },
    movable && { id: 'pause', label: pause, run: () => controls.togglePause() },
    movable &&
      (replay || shift.restartable() !== null) && { label: 'button.restart', run: () => shift.toStart() },
    next !== null && { label: 'binge.next', run: () => playNext(navigator, tuning, next) },
    movable && shift.behindLive && { label: 'button.to-live', run: () => shift.toLive() },
    (current?.views.length ?? 0) > 0 && {
      label: 'button.cameras',
      run: () => navigator.offer(viewChoice(services, tuning)),
    },
    tracks.audio.length > 1 && { label: 'button.audio', run: () => navigator.offer(audioChoice(services)) },
    tracks.subtitles.length > 0 && {
      label: 'button.subtitles',
      run: () => navigator.offer(subtitlesChoice(services)),
    },
  ];
}

function channelActions(parts: ActionParts, channel: Channel): (Action | false)[] {
  const { services, navigator, tuning, mini } = parts;
  const { preferences, lineup } = services;
  const { previous, second } = tuning;
  return [
    { label: 'button.mini-guide', run: () => mini.open(channel, 'all') },
    { label: 'button.guide', run: () => navigator.go({ to: 'guide' }) },
    { label: 'button.details', run: () => inspectPlaying(parts) },
    favouriteAction(services, navigator, channel),
    { label: 'button.number', run: () => navigator.askNumber() },
    previous !== undefined && { label: 'button.last-channel', run: () => navigator.watch(previous) },
    Array.from(preferences.favourites).some((id) => lineup.find(id)) && {
      label: 'button.favourites',
      run: () => mini.open(channel, 'favourites'),
    },
    second.channel !== undefined && { label: 'button.swap', run: () => tuning.swap() },
    second.channel
      ? { id: 'second', label: 'button.close-second', run: () => second.close() }
      : second.possible && {
          id: 'second',
          label: 'button.second',
          run: () =>
            mini.open(channel, 'all', (chosen) =>
              tuning.gate.allows({ content: chosen, mode: 'live' })
                ? second.open(chosen)
                : navigator.notify(t('locked.notice', { title: chosen.title })),
            ),
        },
  ];
}

/** The buttons under the player's bar, by which a remote with six keys does all that the others do. */
export function playerActions(parts: ActionParts): Action[] {
  const { channel } = parts.tuning;
  return pictureActions(parts)
    .concat(channel ? channelActions(parts, channel) : [])
    .concat({ label: 'diagnostics', run: () => parts.navigator.go({ to: 'diagnostics' }) })
    .filter((action): action is Action => action !== false);
}
