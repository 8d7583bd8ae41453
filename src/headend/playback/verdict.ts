/** Whether a viewer may watch something now. Authorisation, the stream limiters and each heartbeat all ask here. */
import { productsNeeded } from '../../core/rights';
import { SECOND, toUnixSeconds } from '../../core/time';
import type { WireBlackout, WireLiveTimes } from '../../wire/playback';
import { localise } from '../catalogue/locale';
import type { HeldRight } from '../commerce/held';
import { useOf, type Use } from '../commerce/viewings';
import type { Db } from '../db/open';
import { blackoutsFor } from '../events/blackouts';
import { isoTime, type BlackoutRule } from '../events/model';
import { placeOf, regionCheck, type Place } from '../events/regions';
import type { Headend } from '../headend';
import type { Viewer } from '../server/api';
import { rightsOf } from './entitlement';
import { findPlayable, type Playable } from './playable';
import { barOf, firstBar, type Checks } from './reach';
import { rewindLimit } from './rewind';
import { findSubject, isLiveType, type Subject } from './subject';
import { notOffered, readTiming } from './timing';
import { LONGEST_VIEWING_MS } from './tokens';
import { titleOnOffer } from './validity';

export interface Question {
  viewer: Viewer;
  /** From `addressOf(request)`. */
  address: string | undefined;
  contentId: string;
  catalogType: string;
  playbackMode?: string;
  /** ISO 8601. */
  startTime?: string;
  endTime?: string;
}

export interface Blackout extends Pick<WireBlackout, 'upgradeProducts'> {
  blackoutAction: BlackoutRule['action'];
  rule: BlackoutRule;
}

export interface Verdict extends WireLiveTimes {
  /** For a programme, an event or another camera, its channel. */
  playable: Playable;
  /** The channel's name, or the title's. */
  title: string;
  blackout?: Blackout;
  /** The epoch milliseconds past which no address may work. */
  until: number;
  /** None for a title. A restart's `end` is brought forward to the first moment that is closed to the viewer. */
  subject?: Subject;
  /** The viewer has an overflow event, but not what its channel shows around it. */
  slateOnly?: boolean;
  /** What playing it uses up. A verdict itself uses nothing. */
  use?: Use;
  /** How far back a live address may reach. A function, since only an authorisation needs to know. */
  since?(): Promise<number | undefined>;
}

/** A player runs some seconds behind the clock, and must get to see its programme's end. */
const RUN_OVER = 15;
const LONGEST = LONGEST_VIEWING_MS / SECOND;

/** When the last of the rights that open something ends. */
const lastEnd = (rights: HeldRight[]): number =>
  rights.length > 0 ? Math.max(...rights.map(({ end }) => end)) : Infinity;

/** The epoch milliseconds at which an address stops working, for what closes at a Unix second. */
export const addressEnd = (closes: number): number => (closes + RUN_OVER) * SECOND;

/** `closes` is when the channel first shows something that is closed to the viewer. */
type Reach = Pick<Verdict, 'slateOnly'> & { closes: number };

/** A live address opens the live edge, so the viewer needs all from there to the playhead, on either side. */
async function liveReach(db: Db, subject: Subject, checks: Checks): Promise<Reach> {
  const { at, event, programme, camera } = subject;
  const { now } = checks;
  const bar = await firstBar(db, subject, { from: Math.min(at, now), to: now + LONGEST }, checks);
  const isBarred = bar && (bar.start <= at || bar.start + RUN_OVER <= now);
  if (event && !camera && (at < event.start || at >= event.stop)) {
    const barToEvent = barOf(subject, { ...event, programme }, checks);
    if (barToEvent) throw await barToEvent.refusal();
    if (isBarred) return { slateOnly: true, closes: at < event.start ? event.start : Infinity };
  }
  if (isBarred) throw await bar.refusal();
  if (camera && camera.stop + RUN_OVER <= now) throw notOffered('This view has closed.');
  return { closes: Math.min(bar?.start ?? Infinity, camera?.stop ?? Infinity) };
}

/**
 * The last second that must be open to the viewer. A restart with no end needs only its own programme, so that
 * it can be seen out when the channel has gone on to something closed.
 */
function lastNeeded({ mode, at, end, programme }: Subject, now: number): number {
  if (mode === 'live') return Math.max(at, now);
  return Math.min(now, (end ?? programme?.stop ?? Infinity) - 1);
}

async function replayReach(db: Db, subject: Subject, checks: Checks): Promise<Reach> {
  const to = Math.min(subject.end ?? Infinity, checks.now + LONGEST);
  const bar = await firstBar(db, subject, { from: subject.at, to }, checks);
  if (bar && bar.start <= lastNeeded(subject, checks.now)) throw await bar.refusal();
  return { closes: bar?.start ?? Infinity };
}

async function channelVerdict(headend: Headend, question: Question, place: Place): Promise<Verdict> {
  const { db, clock } = headend;
  const now = toUnixSeconds(clock.now());
  const subject = await findSubject(headend, question, readTiming(question, now), now);
  const { channel, programme, at, end = Infinity } = subject;
  const isLive = subject.mode === 'live';
  const playable = await findPlayable(db, { type: 'channel', id: channel.id });
  const rights = await rightsOf(db, question.viewer.accountUid, now, !isLive);
  const checks = { rights, now, wrongRegion: await regionCheck(db, playable, place) };
  const reach = await (isLive ? liveReach : replayReach)(db, subject, checks);

  const horizon = Math.min(end, now + LONGEST);
  const asked = { from: isLive ? now : at, to: lastNeeded(subject, now) + 1, horizon };
  const { rule, nextStart } = await blackoutsFor(db, channel.id, { place, held: rights.held }, asked);
  const closes = Math.min(reach.closes, nextStart);
  const opening = rights.opening(productsNeeded(playable.productIds, programme?.details.productIds));
  // A right that sees its own programme out says nothing of what the channel shows next.
  const isSeenOut = isLive && programme?.details.productIds?.length && lastEnd(opening) >= programme.stop;
  const lapses = Math.min(isLive ? closes : Infinity, isSeenOut ? Infinity : lastEnd(opening));
  const showsSlate =
    rule || (subject.event?.overflow && (at < subject.event.start || at >= subject.event.stop));
  return {
    playable,
    title: localise(channel.details.title),
    subject: !isLive && closes < end ? { ...subject, end: closes } : subject,
    slateOnly: reach.slateOnly,
    since: () => rewindLimit(headend, subject, checks, { place, held: rights.held }),
    until: Math.min((now + LONGEST) * SECOND, addressEnd(lapses)),
    use: showsSlate ? undefined : useOf((programme ?? channel).id, opening),
    ...(programme && { liveStartTime: isoTime(programme.start), liveEndTime: isoTime(programme.stop) }),
    ...(rule && {
      blackout: {
        rule,
        blackoutAction: rule.action,
        ...(rule.action === 'ALLOW_WITH_UPGRADE' && {
          upgradeProducts: await rights.offers(rule.productIds),
        }),
      },
    }),
  };
}

async function titleVerdict({ db, clock }: Headend, question: Question, place: Place): Promise<Verdict> {
  const playable = await findPlayable(db, { type: 'title', id: question.contentId });
  const elsewhere = (await regionCheck(db, playable, place))();
  if (elsewhere) throw elsewhere;
  const { title, until } = await titleOnOffer(db, playable.id, clock.now());
  const rights = await rightsOf(db, question.viewer.accountUid, toUnixSeconds(clock.now()), false);
  if (!rights.opens(playable.productIds)) throw await rights.refusal(playable.productIds);
  const opening = rights.opening(playable.productIds);
  return {
    playable,
    title,
    until: Math.min(until, addressEnd(lastEnd(opening))),
    use: useOf(playable.id, opening),
  };
}

/** Throws the `Refusal` that says why not. A blackout is no refusal. */
export async function verdictNow(headend: Headend, question: Question): Promise<Verdict> {
  const place = await placeOf(headend.db, question.viewer.accountUid, question.address);
  return (isLiveType(question.catalogType) ? channelVerdict : titleVerdict)(headend, question, place);
}
