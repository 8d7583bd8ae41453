import { surveyLedger } from '../contento/desk/notices';
import { readMeta, writeMeta } from '../db/meta';
import { inTransaction } from '../db/open';
import type { Headend } from '../headend';

const OFFERED = 'demo.survey';

/** Once only, so that it stays away after an operator has removed it. Its address is shown, never fetched. */
export function offerSurvey(headend: Headend): Promise<void> {
  return inTransaction(headend.db, async (db) => {
    if (await readMeta(db, OFFERED)) return;
    await surveyLedger.set({ ...headend, db }, 'demo-survey', {
      heading: { en: 'How are we doing?', sv: 'Hur sköter vi oss?' },
      subHeading: {
        en: 'Three questions, two minutes. Answer them on your phone.',
        sv: 'Tre frågor, två minuter. Svara i mobilen.',
      },
      surveyUrl: 'https://example.com/survey',
    });
    await writeMeta(db, OFFERED, 'offered');
  });
}
