import { scoreOf, type Needle } from './match';
import type { Candidate, Person } from './model';

/** Someone's full name ranks below a title that is called the same, and above one that only starts so. */
const PERSON_SHARE = 0.9;
const MOST_FAME = 3;

interface Member {
  person: Person;
  parts: number;
  sources: (() => Candidate[])[];
}

/** Gathers the people whose names match. What each is in is worked out only for those who are shown. */
export class Cast {
  private readonly members = new Map<string, Member>();

  constructor(private readonly needle: Needle) {}

  get candidates(): Candidate[] {
    return [...this.members.values()].map(({ person: { name, key, words }, parts, sources }) => ({
      key,
      score: scoreOf(this.needle, words) * PERSON_SHARE + Math.min(MOST_FAME, Math.log10(parts)),
      found: { kind: 'person', name, works: () => sources.flatMap((works) => works()) },
    }));
  }

  /** Gives a way to note a person's part in something. `worksOf` turns all of one person's parts into candidates. */
  creditor<Part>(worksOf: (parts: Part[]) => Candidate[]): (person: Person, part: Part) => void {
    const noted = new Map<string, { member: Member; parts: Part[] }>();
    return (person, part) => {
      let entry = noted.get(person.key);
      if (!entry) {
        const member = this.members.get(person.key) ?? { person, parts: 0, sources: [] };
        const parts: Part[] = [];
        member.sources.push(() => worksOf(parts));
        this.members.set(person.key, member);
        noted.set(person.key, (entry = { member, parts }));
      }
      entry.member.parts++;
      entry.parts.push(part);
    };
  }
}
