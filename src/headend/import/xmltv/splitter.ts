import { LIMITS, sizeText } from '../limits';
import { SourceFault, type Warnings } from '../problems';
import { rootElement } from '../read/kind';
import { countLines } from '../text';

/** The text of one `channel` or `programme` element. */
export interface RawEntry {
  name: string;
  line: number;
  xml: string;
  /** Whether it has its end tag. */
  closed: boolean;
}

const LANDMARK = /<(?:!--|!\[CDATA\[|(\/?)(programme|channel|tv)(?=[\s/>])(\s+[\w:-]+\s*=)?)/g;
/** Enough text after a `<` to recognise any landmark. */
const LOOKAHEAD = 256;

/**
 * Cuts a guide into its entries before any is parsed. Published guides are often not well formed, and this
 * way a stray quote or an unclosed tag costs one entry, not the rest of the file.
 */
export class GuideSplitter {
  private text = '';
  /** Where in `text` the search for landmarks goes on. */
  private at = 0;
  private line = 1;
  private linesCountedTo = 0;
  private entry?: { name: string; line: number; start: number; hasOpenSection?: true };
  private inComment = false;
  private started = false;
  private ended = false;

  constructor(
    private readonly onEntry: (entry: RawEntry) => void,
    private readonly warnings: Warnings,
  ) {}

  write(chunk: string): void {
    this.text += chunk;
    if (!this.started && !this.skipProlog()) return;
    this.scan(false);
    if (this.entry && this.text.length - this.entry.start > 2 * LIMITS.entryBytes) {
      this.finishEntry(this.text.length, false);
    }
    const keepFrom = this.entry?.start ?? this.at;
    this.lineAt(keepFrom);
    this.text = this.text.slice(keepFrom);
    this.at -= keepFrom;
    this.linesCountedTo = 0;
    if (this.entry) this.entry.start = 0;
  }

  end(): void {
    this.scan(true);
    if (this.ended) return;
    throw new SourceFault(`it is cut short: it ends at line ${this.lineAt(this.text.length)} with no </tv>`);
  }

  private skipProlog(): boolean {
    const root = rootElement(this.text);
    if (root?.name !== 'tv') return false;
    const entity = this.text.lastIndexOf('<!ENTITY', root.index);
    if (entity >= 0) this.warnings.add(this.lineAt(entity), 'Entities that it declares are not expanded');
    this.at = root.index;
    return (this.started = true);
  }

  private lineAt(index: number): number {
    // Sliced, or a guide written on one line would be searched to its end for every entry.
    this.line += countLines(this.text.slice(this.linesCountedTo, index));
    this.linesCountedTo = index;
    return this.line;
  }

  private scan(isLast: boolean): void {
    const limit = this.text.length - (isLast ? 0 : LOOKAHEAD);
    while (!this.inComment || this.leaveComment()) {
      LANDMARK.lastIndex = this.at;
      const match = LANDMARK.exec(this.text);
      if (!match || match.index >= limit) {
        this.at = Math.max(this.at, limit);
        return;
      }
      const [landmark, slash, name, attribute] = match;
      this.at = match.index + landmark.length;
      if (name === undefined) {
        if (!this.skipSection(landmark, match.index, isLast)) return;
      } else if (slash) this.close(name, match.index);
      // Inside an entry, a bare `<channel>` is a word in someone's description.
      else if (attribute || !this.entry) this.open(name, match.index);
    }
  }

  private leaveComment(): boolean {
    const end = this.text.indexOf('-->', this.at);
    this.inComment = end < 0;
    this.at = end < 0 ? Math.max(this.at, this.text.length - 2) : end + 3;
    return !this.inComment;
  }

  /** Steps over a comment or CDATA. False when that needs more text. */
  private skipSection(opener: string, index: number, isLast: boolean): boolean {
    const { entry, text } = this;
    if (!entry) this.inComment = opener === '<!--';
    if (!entry || entry.hasOpenSection) return true;
    const end = text.indexOf(opener === '<!--' ? '-->' : ']]>', this.at);
    const inside = text.slice(this.at, end < 0 ? undefined : end);
    // One that was never closed would run on to the end of the next entry's.
    const overruns = inside.includes(opener) && inside.includes(`</${entry.name}>`);
    if (end >= 0 && !overruns) this.at = end + 3;
    else if (overruns || isLast || inside.length > LIMITS.entryBytes) entry.hasOpenSection = true;
    else {
      this.at = index;
      return false;
    }
    return true;
  }

  private open(name: string, index: number): void {
    this.finishEntry(index, false);
    this.ended = name === 'tv' && /^[^>]*\/>/.test(this.text.slice(index));
    if (name !== 'tv') this.entry = { name, line: this.lineAt(index), start: index };
  }

  private close(name: string, index: number): void {
    if (name === 'tv') this.ended = true;
    if (name === 'tv' || name === this.entry?.name) this.finishEntry(index, name !== 'tv');
  }

  private finishEntry(end: number, closed: boolean): void {
    if (!this.entry) return;
    const { name, line, start } = this.entry;
    this.entry = undefined;
    if (end - start <= LIMITS.entryBytes)
      this.onEntry({ name, line, closed, xml: this.text.slice(start, end) });
    else this.warnings.add(line, `Skipped a ${name}: it is over ${sizeText(LIMITS.entryBytes)}`);
  }
}
