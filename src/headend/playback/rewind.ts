/** A live window reaches into the past, so it must stop short of whatever was closed to the viewer there. */
import { stretchesOf } from '../catalogue/stretches';
import { binds, type Audience } from '../events/blackouts';
import { blackouts } from '../events/store';
import type { Headend } from '../headend';
import { GRACE_SECONDS } from '../origin/loop/window';
import { originSettings } from '../origin/settings';
import { barOf, type Checks } from './reach';
import type { Subject } from './subject';

/** A player starts some segments behind the edge, so a window that has only just opened needs those too. */
const LEAD_IN_SECONDS = 12;

/** The earliest Unix second that a live address may open. None where the whole window is open. */
export async function rewindLimit(
  { db, origin }: Headend,
  subject: Subject,
  checks: Checks,
  audience: Audience,
): Promise<number | undefined> {
  const channelId = subject.channel.id;
  const { now } = checks;
  const from = now - originSettings(origin).liveWindowSeconds - GRACE_SECONDS;
  // The verdict has passed the programmes from the playhead on, but only the blackouts from now on.
  const playhead = Math.min(subject.at, now);
  const earlier = playhead > from ? await stretchesOf(db, channelId, from, playhead) : [];
  const closed = [
    ...earlier.filter((stretch) => barOf(subject, stretch, checks)),
    ...(await blackouts.find(db, { channelId, from, to: now })).filter((rule) => binds(rule, audience)),
  ];
  const opened = Math.max(subject.camera?.start ?? from, ...closed.map(({ stop }) => stop));
  return opened > from ? Math.min(opened, now) - LEAD_IN_SECONDS : undefined;
}
