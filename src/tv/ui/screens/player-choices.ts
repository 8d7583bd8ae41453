/** The lists that the player's buttons open. */
import type { Track } from '../../playback/controls';
import type { Option } from '../components/option-list';
import type { Choice } from '../components/picker';
import { trackNames } from '../format';
import type { Services } from '../screen';
import { t } from '../strings';
import type { Tuning } from './tuning';

/** By its language; by the stream's own label or its place where that does not tell it from the others. */
function nameOf(track: Track, all: readonly Track[], assistive: 'described' | 'hard-of-hearing'): string {
  const twin = all.some(
    (other) => other !== track && other.language === track.language && other.assistive === track.assistive,
  );
  if (track.language && !twin) return trackNames([track], assistive);
  return track.label || t('track', { number: all.indexOf(track) + 1 });
}

export function audioChoice({ player, preferences }: Services): Choice {
  const { tracks } = player.controls;
  const option = (track: Track): Option => ({
    id: track.id,
    text: nameOf(track, tracks.audio, 'described'),
    ticked: track.id === tracks.audioId,
    run() {
      tracks.chooseAudio(track.id);
      preferences.wishFor('audio', track);
    },
  });
  return { title: t('button.audio'), options: () => tracks.audio.map(option), empty: () => t('loading') };
}

export function subtitlesChoice({ player, preferences }: Services): Choice {
  const { tracks } = player.controls;
  const option = (track: Track | null): Option => ({
    id: track?.id ?? 'off',
    text: track ? nameOf(track, tracks.subtitles, 'hard-of-hearing') : t('off'),
    ticked: (track?.id ?? '') === tracks.subtitlesId,
    run() {
      tracks.chooseSubtitles(track?.id ?? '');
      preferences.wishFor('subtitles', track);
    },
  });
  return { title: t('button.subtitles'), options: () => [option(null)].concat(tracks.subtitles.map(option)) };
}

/** A camera whose window closes leaves the list, even while that is open. */
export function viewChoice({ player }: Services, tuning: Tuning): Choice {
  const option = ({ id, title }: { id?: string; title: string }): Option => ({
    id: id ?? 'main',
    text: title,
    ticked: id === tuning.asset?.viewId,
    run: () => tuning.asset && tuning.watch({ ...tuning.asset, viewId: id }),
  });
  return {
    title: t('button.cameras'),
    options: () => [option({ title: t('main-camera') })].concat((player.current?.views ?? []).map(option)),
  };
}
