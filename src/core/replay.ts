/** When a programme may be restarted or caught up with. Times are epoch milliseconds. */

/** Absent means no. */
export interface ReplayFlags {
  startOver?: boolean;
  catchUp?: boolean;
}

export interface Replayable extends ReplayFlags {
  start: number;
  end: number;
  /** OpenTV's `CUStartDate` and `CUEndDate`. An absent one sets no bound. */
  replayFrom?: number;
  replayUntil?: number;
}

export type ReplayMode = 'restart' | 'catchup';

/** Whether the channel and the programme both allow a mode now, wherever the programme has got to. */
export function allowsReplay(
  mode: ReplayMode,
  channel: ReplayFlags,
  programme: Replayable,
  now: number,
): boolean {
  const flag = mode === 'restart' ? 'startOver' : 'catchUp';
  const { replayFrom = -Infinity, replayUntil = Infinity } = programme;
  return channel[flag] === true && programme[flag] === true && replayFrom <= now && now < replayUntil;
}

/** Restart while it is on, and catch-up once it is over. It allocates nothing, so a guide may ask for each cell. */
export function replayOffer(channel: ReplayFlags, programme: Replayable, now: number): ReplayMode | null {
  if (now < programme.start) return null;
  const mode = now < programme.end ? 'restart' : 'catchup';
  return allowsReplay(mode, channel, programme, now) ? mode : null;
}
