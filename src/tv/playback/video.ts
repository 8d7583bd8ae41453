/** What the deck asks of the `<video>` element beyond its plain properties. */
import { SECOND } from '../../core/time';
import type { Health } from './controls';

/** Seconds that can be played from here without another download. */
export function bufferedAheadS({ buffered, currentTime }: HTMLVideoElement): number {
  for (let at = 0; at < buffered.length; at++) {
    if (buffered.start(at) <= currentTime && currentTime < buffered.end(at))
      return buffered.end(at) - currentTime;
  }
  return 0;
}

/**
 * Tells of the first frame that is presented. Call it once the metadata is there. For sound alone, and on
 * engines that do not report frames, it is the moment when time begins to pass. Returns its own undoing.
 */
export function onFirstFrame(video: HTMLVideoElement, listener: () => void): () => void {
  if (video.videoWidth > 0 && video.requestVideoFrameCallback) {
    const request = video.requestVideoFrameCallback(listener);
    return () => video.cancelVideoFrameCallback(request);
  }
  const cancel = (): void => video.removeEventListener('playing', once);
  const once = (): void => {
    cancel();
    listener();
  };
  video.addEventListener('playing', once);
  return cancel;
}

export function healthOf(video: HTMLVideoElement, bitrate: number): Health {
  const frames = video.getVideoPlaybackQuality?.();
  return {
    bitrate,
    width: video.videoWidth,
    height: video.videoHeight,
    bufferedAheadMs: Math.round(bufferedAheadS(video) * SECOND),
    droppedFrames: frames?.droppedVideoFrames ?? 0,
    totalFrames: frames?.totalVideoFrames ?? 0,
  };
}

/** Plays, without sound if the browser will not have it yet. */
export function playOrMute(video: HTMLVideoElement): void {
  // Old engines return no promise.
  Promise.resolve(video.play()).catch((error: Error) => {
    if (error.name !== 'NotAllowedError' || video.muted) return;
    video.muted = true;
    playOrMute(video);
  });
}
