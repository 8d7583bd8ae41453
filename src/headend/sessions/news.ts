/**
 * What each beat finds out. A token holds what its playback has been told, and news comes with a new token. So news
 * is repeated until a beat shows that it arrived, and nothing about it is stored.
 */
import { SECOND, toUnixSeconds } from '../../core/time';
import type { HeartbeatNews, WireLiveTimes } from '../../wire/playback';
import { Refusal } from '../errors';
import { isoTime } from '../events/model';
import { events } from '../events/store';
import type { Headend } from '../headend';
import type { Slates } from '../playback/slates';
import type { Verdict } from '../playback/verdict';
import { arrangementOf } from '../playback/views';
import { questionOn, rightTo, tryVerdict } from './subject';
import { TOKEN_LIFE_MS } from './times';
import { signToken, type HeartbeatClaims } from './tokens';

/** A picture runs some seconds behind the clock, and must get to the end of the programme that was paid for. */
const BEHIND_MS = 15 * SECOND;
const RENEW_WITHIN_MS = 0.75 * TOKEN_LIFE_MS;

const isAboutRights = ({ code }: Refusal): boolean => code === 'not-entitled' || code === 'wrong-region';

/** Throws a `Refusal` unless the playback may go on. */
export async function verdictOnBeat(
  headend: Headend,
  claims: HeartbeatClaims,
  address: string | undefined,
): Promise<Verdict> {
  const { viewer, asked, target } = claims;
  const asker = { viewer, address };
  const isLive = target.type === 'channel' && (asked.playbackMode?.toLowerCase() || 'live') === 'live';
  const question = isLive ? questionOn(target, asker) : { ...asked, ...asker };
  const verdict = await tryVerdict(headend, question);
  if (!(verdict instanceof Refusal)) return verdict;

  if (isLive) {
    const startTime = isoTime(toUnixSeconds(headend.clock.now() - BEHIND_MS));
    const behind = await tryVerdict(headend, { ...question, startTime });
    if (!(behind instanceof Refusal)) return behind;
  }
  if (isAboutRights(verdict)) throw verdict;
  if (verdict.code === 'not-found') throw new Refusal(403, 'not-entitled', 'This is no longer offered.');
  // A replay that could not be started now, because the guide has moved on, may still be watched to its end.
  return { ...(await rightTo(headend, asker, target)), blackout: undefined };
}

/** The times of what was authorised, which a paused viewer is still in when the channel has gone on. */
async function timesNow(
  { db }: Headend,
  { told }: HeartbeatClaims,
  verdict: Verdict,
): Promise<WireLiveTimes> {
  if (!told.programmeId) return told;
  if (told.programmeId === verdict.subject?.programme?.id) return verdict;
  const event = await events.get(db, told.programmeId);
  return event ? { liveStartTime: isoTime(event.start), liveEndTime: isoTime(event.stop) } : told;
}

export async function newsFor(
  headend: Headend,
  slates: Slates,
  { claims, leftMs }: { claims: HeartbeatClaims; leftMs: number },
  verdict: Verdict,
  base: string,
): Promise<HeartbeatNews | undefined> {
  const { told, viewer, mediaFormat } = claims;
  const { blackout, playable } = verdict;
  const { liveStartTime, liveEndTime } = await timesNow(headend, claims, verdict);
  const news: HeartbeatNews = {};
  if (liveStartTime !== told.liveStartTime || liveEndTime !== told.liveEndTime) {
    Object.assign(news, { liveStartTime, liveEndTime });
  }
  if (blackout?.blackoutAction !== told.blackoutAction) {
    const slate =
      blackout && (await slates.blackout(playable, blackout, { holder: viewer, wish: mediaFormat, base }));
    Object.assign(news, slate?.fields ?? { blackoutAction: 'ALLOW' });
  }
  const arrangement = await arrangementOf(headend.db, verdict.subject, toUnixSeconds(headend.clock.now()));
  if (arrangement !== told.arrangement) news.reauthorize = true;
  if (Object.keys(news).length === 0 && leftMs > RENEW_WITHIN_MS) return undefined;
  const nowTold = {
    ...told,
    arrangement,
    liveStartTime,
    liveEndTime,
    blackoutAction: blackout?.blackoutAction,
  };
  return { ...news, heartbeatToken: await signToken(headend, 'Heartbeat', { ...claims, told: nowTold }) };
}
