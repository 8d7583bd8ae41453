/** How far into a channel's schedule a viewer may go, so that one programme's rights never open the next. */
import { allowsReplay, replayOffer } from '../../core/replay';
import { productsNeeded } from '../../core/rights';
import { SECOND } from '../../core/time';
import { replayableOf, replayTerms } from '../catalogue/replay';
import { stretchesOf, type Stretch } from '../catalogue/stretches';
import type { Db } from '../db/open';
import type { Refusal } from '../errors';
import type { Rights } from './entitlement';
import type { Subject } from './subject';
import { notOffered } from './timing';

/** Where the viewer is stopped, in Unix seconds, and why. */
export interface Bar {
  start: number;
  refusal(): Refusal | Promise<Refusal>;
}

export interface Checks {
  rights: Rights;
  wrongRegion(programmeId?: string): Refusal | undefined;
  now: number;
}

function isReplayable({ channel, mode }: Subject, stretch: Stretch, now: number): boolean {
  const terms = replayTerms(channel);
  const replayable = replayableOf(stretch.programme ?? stretch, terms);
  const { start, end } = replayable;
  const at = Math.max(now * SECOND, start);
  if (mode === 'catchup') return allowsReplay(mode, terms, replayable, at);
  // Whoever restarted a programme in its last minute needs its length again to see it out.
  const isBeingSeenOut = at < end + (end - start) && allowsReplay('restart', terms, replayable, at);
  return isBeingSeenOut || replayOffer(terms, replayable, at) !== null;
}

export function barOf(
  subject: Subject,
  stretch: Stretch,
  { rights, wrongRegion, now }: Checks,
): Bar | undefined {
  const { start, programme } = stretch;
  const elsewhere = wrongRegion(programme?.id);
  if (elsewhere) return { start, refusal: () => elsewhere };
  const needed = productsNeeded(subject.channel.details.productIds ?? [], programme?.details.productIds);
  if (!rights.opens(needed)) return { start, refusal: () => rights.refusal(needed) };
  if (subject.mode === 'live' || isReplayable(subject, stretch, now)) return undefined;
  const mode = subject.mode === 'restart' ? 'Restart' : 'Catch-up';
  return { start, refusal: () => notOffered(`${mode} is not on offer for this, or no longer.`) };
}

export async function firstBar(
  db: Db,
  subject: Subject,
  { from, to }: { from: number; to: number },
  checks: Checks,
): Promise<Bar | undefined> {
  for (const stretch of await stretchesOf(db, subject.channel.id, from, to)) {
    const bar = barOf(subject, stretch, checks);
    if (bar) return bar;
  }
  return undefined;
}
