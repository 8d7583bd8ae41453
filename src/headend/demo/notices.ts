/** What the demo puts on Contento's start page. Neither comes back after an operator has removed it. */
import { MINUTE, toUnixSeconds } from '../../core/time';
import { breakingLedger, surveyLedger } from '../contento/desk/notices';
import { readMeta, writeMeta } from '../db/meta';
import { inTransaction } from '../db/open';
import { isoTime } from '../events/model';
import type { Headend } from '../headend';

const OFFERED = 'demo.notices';
const NEWS_ID = 'demo-news';
/** Breaking news displaces the superhero, so the two take turns. */
const NEWS_AFTER_MS = 10 * MINUTE;
const NEWS_LASTS_MS = 5 * MINUTE;

/** Its address is shown, never fetched. */
const SURVEY = {
  heading: { en: 'How are we doing?', sv: 'Hur sköter vi oss?' },
  subHeading: {
    en: 'Three questions, two minutes. Answer them on your phone.',
    sv: 'Tre frågor, två minuter. Svara i mobilen.',
  },
  surveyUrl: 'https://example.com/survey',
};

const NEWS = {
  heading: { en: 'Storms close the northern passes', sv: 'Oväder stänger fjällvägarna i norr' },
  subheading: { en: 'The Hour has the latest, live.', sv: 'Timmen direktsänder det senaste.' },
  contentId: 'demo-show-the-hour',
  relatedIds: ['demo-show-weather-in-a-minute', 'demo-show-evening-ledger'],
};

/** Offers the survey, and books the next turn of the news where the last is over, or `afresh`. */
export function postNotices(headend: Headend, afresh: boolean): Promise<void> {
  return inTransaction(headend.db, async (db) => {
    const desk = { ...headend, db };
    const now = headend.clock.now();
    const timeIn = (ms: number): string => isoTime(toUnixSeconds(now + ms));
    if (await readMeta(db, OFFERED)) {
      const booked = (await breakingLedger.list(db)).find(({ id }) => id === NEWS_ID);
      if (!booked?.endTime || (!afresh && Date.parse(booked.endTime) > now)) return;
    } else {
      await surveyLedger.set(desk, 'demo-survey', SURVEY);
      await writeMeta(db, OFFERED, 'offered');
    }
    const turn = { startTime: timeIn(NEWS_AFTER_MS), endTime: timeIn(NEWS_AFTER_MS + NEWS_LASTS_MS) };
    await breakingLedger.set(desk, NEWS_ID, { ...NEWS, ...turn });
  });
}
