/** What the player asks of the `<video>` element beyond its plain properties. */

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
