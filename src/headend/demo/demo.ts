import { MINUTE, toUnixSeconds } from '../../core/time';
import { readMeta, writeMeta } from '../db/meta';
import type { Db } from '../db/open';
import { messageOf } from '../errors';
import type { Headend } from '../headend';
import { installCatalogue } from './catalogue';
import { guidePeriod, rollGuide, type Period } from './guide/roll';
import { addHouseholds } from './households';
import { lineUp, type DemoChannel } from './line-up';
import { postNotices } from './notices';
import { installShowcase, showcaseClips } from './showcase';
import { chooseSize, SIZE_KEY, type DemoSize } from './size';
import { installTitles } from './titles/install';
import { REEL_CLIPS, stationClip } from './video/clips';
import { makeMissingClips } from './video/make';

export interface DemoOptions extends Partial<DemoSize> {
  progress: (step: string, done: number, total: number) => void;
}

const ROLL_CHECK_MS = 10 * MINUTE;

export async function hasDemo(db: Db): Promise<boolean> {
  return (await readMeta(db, SIZE_KEY)) !== undefined;
}

function keepRolling(headend: Headend, channels: DemoChannel[], days: number, first: Period): () => void {
  const { db, clock } = headend;
  const stopped = new AbortController();
  let covered = first;
  const cancel = clock.every(ROLL_CHECK_MS, async () => {
    const period = guidePeriod(toUnixSeconds(clock.now()), days);
    try {
      await installTitles({ db, clock });
      await postNotices(headend, false);
      if (period.from === covered.from) return;
      await rollGuide(db, channels, period, { clock, signal: stopped.signal });
      await installShowcase(db, channels, period, toUnixSeconds(clock.now()));
      covered = period;
    } catch (error) {
      process.emitWarning(
        `The demo's guide or news could not be extended, and will be tried again: ${messageOf(error)}`,
      );
    }
  });
  return () => {
    cancel();
    stopped.abort();
  };
}

/** Installs the demo service, or brings it up to date, and keeps its guide rolling until it is stopped. */
export async function startDemo(headend: Headend, { progress, ...asked }: DemoOptions): Promise<() => void> {
  const { db, clock, cacheDir } = headend;
  const size = await chooseSize(db, asked);
  const channels = lineUp(size.channels);

  // Video comes first, so that a machine that cannot make it is left with no channels that cannot play.
  const stations = new Set(channels.map(({ station }) => station));
  const clips = [...[...stations].map(stationClip), ...REEL_CLIPS, ...showcaseClips(channels)];
  await makeMissingClips(cacheDir, clips, (done, total) => progress('Making the demo video', done, total));

  await db.transaction().execute(async (tx) => {
    await installCatalogue(tx, channels, clock);
    await writeMeta(tx, SIZE_KEY, JSON.stringify(size));
  });
  const period = guidePeriod(toUnixSeconds(clock.now()), size.days);
  await addHouseholds(db, period.from);
  await rollGuide(db, channels, period, {
    clock,
    progress: (done) => progress('Writing the demo guide', done, channels.length),
  });
  await installShowcase(db, channels, period, toUnixSeconds(clock.now()));
  await postNotices(headend, true);
  return keepRolling(headend, channels, size.days, period);
}
