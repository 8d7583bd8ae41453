export type Digit = '0' | '1' | '2' | '3' | '4' | '5' | '6' | '7' | '8' | '9';

/** Among typed text, it deletes the last character. */
export const BACKSPACE = '\b';

/** A key of the remote, whatever code a platform gives it. */
export type Key =
  | 'up'
  | 'down'
  | 'left'
  | 'right'
  | 'ok'
  | 'back'
  | 'channel-up'
  | 'channel-down'
  | 'play-pause'
  | 'stop'
  | 'guide'
  | 'info'
  | 'options'
  | 'favourite'
  | 'last-channel'
  | 'rewind'
  | 'fast-forward'
  | 'previous'
  | 'next'
  | Digit;
