/** Turns a verdict into an authorisation: the origin's addresses, the heartbeat, and what is known of the event. */
import { SECOND, toUnixSeconds } from '../../core/time';
import type { AuthorizeAnswer } from '../../wire/playback';
import { useRight } from '../commerce/viewings';
import { Refusal } from '../errors';
import { pictureOf } from '../events/feeds';
import type { Headend } from '../headend';
import { streamEntries, type StreamEntry } from '../origin/entry';
import { readBookmark } from '../sessions/bookmarks';
import { grantHeartbeat, renewed, type HeartbeatGrant } from '../sessions/streams';
import { streamOf } from './playable';
import { slates, type Recipient } from './slates';
import type { Subject } from './subject';
import { LONGEST_VIEWING_MS, type Purpose } from './tokens';
import { addressEnd, verdictNow, type Question, type Verdict } from './verdict';
import { viewFields } from './views';

export interface Application extends Question {
  mediaFormat?: 'hls' | 'dash';
  primaryContentId?: string;
  renews?: string;
  resume?: boolean;
  purpose: Purpose;
  /** From `baseUrl`. */
  base: string;
}

/** A source may allow its subscriber one connection, and end the viewing when a second is opened. */
function assertLoadsAhead({ playable, subject, blackout, use }: Verdict): void {
  if (!subject || streamOf(playable).kind !== 'origin') {
    throw new Refusal(409, 'not-ahead', "Only a channel of the head-end's own origin is loaded ahead.");
  }
  if (blackout || use || subject.mode !== 'live' || subject.camera || subject.event?.overflow) {
    throw new Refusal(409, 'not-ahead', 'Only an ordinary live picture is loaded ahead.');
  }
}

/** A replay has no slates. */
function eventFields({ mode, event }: Subject): Pick<AuthorizeAnswer, 'liveEventType' | 'oneTimeEvent'> {
  return {
    liveEventType: mode === 'live' && event?.overflow ? 'overflow' : 'regular',
    oneTimeEvent: event && true,
  };
}

export async function authoriser(
  headend: Headend,
): Promise<(application: Application) => Promise<AuthorizeAnswer>> {
  const { db, clock } = headend;
  const entries = await streamEntries(headend);
  const slate = slates(headend, entries);

  async function contentEntry(verdict: Verdict, purpose: Purpose, to: Recipient): Promise<StreamEntry> {
    const { playable, subject, until } = verdict;
    const request = { playable, ...to, purpose, until };
    if (!subject) return entries(request);
    const { mode, at, end, programme, camera, event } = subject;
    if (mode !== 'live') return entries({ ...request, window: { mode, start: at, end, programme } });
    const live = { ...request, since: await verdict.since?.() };
    if (camera) return entries({ ...live, ...(await pictureOf(headend, playable, camera.feed, camera.id)) });
    if (!verdict.slateOnly || !event) return entries(live);
    const kind = at < event.start ? 'preSlate' : 'postSlate';
    return slate.entry(playable, kind, event.overflow?.[kind], to, until);
  }

  async function overflowFields(
    { playable }: Verdict,
    { event }: Subject,
    to: Recipient,
  ): Promise<Partial<AuthorizeAnswer>> {
    if (!event?.overflow) return {};
    const { overflow } = event;
    const until = clock.now() + LONGEST_VIEWING_MS;
    const [before, after] = await Promise.all(
      (['preSlate', 'postSlate'] as const).map((kind) =>
        slate.entry(playable, kind, overflow[kind], to, until),
      ),
    );
    return {
      preSlateUrl: before!.contentUrl,
      postSlateUrl: after!.contentUrl,
      postSlateDurationMs: overflow.postSlateSeconds * SECOND,
    };
  }

  /** Whether it carries a viewing on. Joining a live programme again does, since that cannot begin again. */
  async function resumes(application: Application, { playable, subject }: Verdict): Promise<boolean> {
    if (subject?.mode === 'live' || (await renewed(headend, application))?.target.id === playable.id)
      return true;
    if (application.resume !== undefined || subject) return application.resume ?? false;
    return (await readBookmark(headend, application.viewer, playable.id)) !== undefined;
  }

  /** The address comes first, so that what cannot be played uses nothing up. */
  async function meteredEntry(
    application: Application,
    verdict: Verdict,
    to: Recipient,
  ): Promise<StreamEntry> {
    const { viewer, purpose } = application;
    const entry = await contentEntry(verdict, purpose, to);
    if (!verdict.use) return entry;
    const until = addressEnd(
      await useRight(headend, viewer, verdict.use, await resumes(application, verdict)),
    );
    return until < verdict.until ? contentEntry({ ...verdict, until }, purpose, to) : entry;
  }

  /** Each beat asks again. A live playback follows its channel on from the programme that it began with. */
  function heartbeat(application: Application, verdict: Verdict): Promise<HeartbeatGrant> {
    const { subject } = verdict;
    const asked = subject?.mode === 'live' && {
      contentId: subject.camera?.id ?? subject.channel.id,
      catalogType: 'channel',
      startTime: undefined,
      endTime: undefined,
    };
    return grantHeartbeat(headend, { ...application, ...verdict, ...asked });
  }

  return async (application) => {
    const { contentId, catalogType, viewer, mediaFormat, purpose, base } = application;
    const verdict = await verdictNow(headend, application);
    const { playable, subject, blackout, liveStartTime, liveEndTime } = verdict;
    if (purpose === 'ahead') assertLoadsAhead(verdict);
    const to = { holder: viewer, wish: mediaFormat, base };
    const about = {
      contentId,
      catalogType,
      playbackMode: subject?.mode ?? 'vod',
      liveStartTime,
      liveEndTime,
      ...(subject && eventFields(subject)),
    };
    if (blackout) {
      const { entry, fields } = await slate.blackout(playable, blackout, to);
      return { ...about, ...entry, ...fields, thumbnails: undefined, heartbeatFlag: false };
    }

    const entry = await meteredEntry(application, verdict, to);
    const wish = entry.mediaFormat === 'dash' ? 'dash' : 'hls';
    return {
      ...about,
      ...entry,
      ...(subject && { blackoutAction: 'ALLOW' }),
      ...(subject?.mode === 'live' && {
        ...(await overflowFields(verdict, subject, { ...to, wish })),
        ...(await viewFields(db, subject, application.primaryContentId, toUnixSeconds(clock.now()))),
      }),
      ...(purpose === 'ahead'
        ? { aheadSeconds: entry.expiresInSeconds }
        : await heartbeat(application, verdict)),
    };
  };
}
