import type { Calendar } from './calendar';
import type { Words } from './words';

/** Absent text is ''. */
export interface NameFacts {
  single: boolean;
  programTitle: string;
  alternativeTitle: string;
  officialTitle: string;
  episodic: boolean;
  timeFocused: boolean;
  number: number;
  /** When it is broadcast or published, in Unix seconds. */
  airsAt: number | undefined;
}

/** Contento's seven rules, of which the first that fits is used. The calendar tells the fifth from the sixth. */
export function episodeName(facts: NameFacts, words: Words, calendar: Calendar): string {
  const { officialTitle, number, airsAt } = facts;
  const numbered = `${words.episode} ${number}`;
  if (facts.single) return facts.alternativeTitle || facts.programTitle;
  if (facts.episodic) return officialTitle ? `${number}. ${officialTitle}` : numbered;
  if (!facts.timeFocused) return officialTitle || numbered;
  return airsAt === undefined ? numbered : calendar.moment(airsAt);
}
