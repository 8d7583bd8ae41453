import { BACKSPACE, type Key } from '../../../core/keys';
import { clamp } from '../../../core/numbers';

export const COLUMNS = 8;

/** Each script's tab, and its characters. Together the first two hold all of ASCII, as a password may. */
const SCRIPTS: [tab: string, characters: string][] = [
  ['abc', 'abcdefghijklmnopqrstuvwxyz0123456789.-_@'],
  ['#+', '!?,:;\'"`#$%&*+=/\\|~^()[]{}<>£€§¿¡'],
  ['åé', 'àáâãäåæçčèéêëęğìíîïıłñòóôõöøœßşšùúûüýżžą'],
  ['αβ', 'αβγδεζηθικλμνξοπρσςτυφχψωάέήίόύώϊϋ'],
  ['аб', 'абвгдеёжзийклмнопрстуфхцчшщъыьэюяґєіїўјђ'],
  ['عر', 'ابتثجحخدذرزسشصضطظعغفقكلمنهويءآأإؤئةىپچژگ'],
  ['אב', 'אבגדהוזחטיכךלמםנןסעפףצץקרשת'],
];
/** The rows between the tabs and the commands. */
const CHARACTER_ROWS = 5;

export interface Cap {
  kind: 'script' | 'shift' | 'character' | 'space' | 'delete' | 'clear' | 'done';
  /** What it types, or a script's tab; '' for a command. */
  text: string;
  row: number;
  column: number;
  span: number;
}

/** Less its last character, which may be two code units. */
const shortened = (text: string): string => text.replace(/[\ud800-\udbff]?[^]$/, '');

/** What has been typed on the on-screen keyboard, and which of its keys has the focus. */
export class Typing {
  text = '';
  maxLength = 100;
  script = SCRIPTS[0]![0];
  /** It holds for one letter. */
  shifted = false;
  /** The last letter came from a real keyboard, whose Enter means Done and whose Backspace deletes. */
  typist = false;
  onChange: (text: string) => void = () => undefined;
  /** Where it is set, the last key is Done and not Clear. */
  onDone: (() => void) | null = null;
  private row = 1;
  private column = 0;

  get caps(): Cap[] {
    const cap = (kind: Cap['kind'], text: string, row: number, column: number, span = 1): Cap => ({
      kind,
      text,
      row,
      column,
      span,
    });
    const characters = SCRIPTS.find(([tab]) => tab === this.script)![1].split('');
    const last = CHARACTER_ROWS + 1;
    return [
      cap('shift', 'Aa', 0, 0),
      ...SCRIPTS.map(([tab], index) => cap('script', tab, 0, index + 1)),
      ...characters.map((each, index) =>
        cap('character', this.cased(each), 1 + Math.floor(index / COLUMNS), index % COLUMNS),
      ),
      cap('space', '', last, 0, 3),
      cap('delete', '', last, 3, 3),
      cap(this.onDone ? 'done' : 'clear', '', last, 6, 2),
    ];
  }

  /** In a short row, the nearest key to the column that the focus came down. */
  get current(): Cap {
    return this.caps.filter(({ row, column }) => row === this.row && column <= this.column).pop()!;
  }

  /** Starts afresh, on the first letter. */
  open(text = '', shifted = false): void {
    Object.assign(this, { text, shifted, script: SCRIPTS[0]![0], typist: false, row: 1, column: 0 });
  }

  /** A step beyond an edge is left to the screen, and so is Back. */
  press(key: Key): boolean {
    const done = key === 'ok' && this.typist && this.onDone;
    this.typist = Boolean(done);
    if (key === 'left' || key === 'right' || key === 'up' || key === 'down') return this.move(key);
    if (done) done();
    else if (key === 'ok') this.strike(this.current);
    else if (key === 'rewind') this.write(shortened(this.text));
    else if (/^\d$/.test(key)) this.write(this.text + key);
    else return false;
    return true;
  }

  /**
   * Takes text from a real keyboard, as much as fits. Some remotes send Backspace for Back, so it is taken only
   * from someone who has been typing.
   */
  type(text: string): boolean {
    if (text === BACKSPACE && !(this.typist && this.text)) return false;
    // A remote has digits too.
    this.typist ||= !/^\d$/.test(text);
    const all = text === BACKSPACE ? shortened(this.text) : this.text + text.replace(/\s/g, ' ');
    const cut = all.length > this.maxLength;
    this.write(cut ? all.slice(0, this.maxLength).replace(/[\ud800-\udbff]$/, '') : all);
    return true;
  }

  private move(key: 'left' | 'right' | 'up' | 'down'): boolean {
    const { caps, current } = this;
    if (key === 'up' || key === 'down') {
      const rows = caps.map(({ row }) => row).filter((row, at, all) => all.indexOf(row) === at);
      this.row = rows[clamp(rows.indexOf(this.row) + (key === 'up' ? -1 : 1), 0, rows.length - 1)]!;
      return this.row !== current.row;
    }
    const column = key === 'left' ? current.column - 1 : current.column + current.span;
    const fits = caps.some((cap) => cap.row === this.row && column >= 0 && column < cap.column + cap.span);
    if (fits) this.column = column;
    return fits;
  }

  private strike({ kind, text }: Cap): void {
    if (kind === 'script') this.script = text;
    else if (kind === 'shift') this.shifted = !this.shifted;
    else if (kind === 'done') this.onDone?.();
    else if (kind === 'clear') this.write('');
    else if (kind === 'delete') this.write(shortened(this.text));
    else {
      this.shifted = false;
      this.write(this.text + (text || ' '));
    }
  }

  private write(text: string): void {
    if (text === this.text || (text.length > this.maxLength && text.length > this.text.length)) return;
    this.text = text;
    this.onChange(text);
  }

  /** A letter whose capital is two letters, as ß's is, stays as it is. */
  private cased(letter: string): string {
    const capital = letter.toUpperCase();
    return this.shifted && capital.length === 1 ? capital : letter;
  }
}
