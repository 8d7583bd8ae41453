import { Lightning } from '@lightningjs/sdk';
import { toFault } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import type { Job } from '../../runtime/scheduler';
import { Avatar } from '../components/avatar';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { OPTION_PITCH, OptionList, type Option } from '../components/option-list';
import { QrCode } from '../components/qr-code';
import { TextEntry } from '../components/text-entry';
import { joinFacts } from '../format';
import { frames } from '../frames';
import { CLOSE, faultMessage, type Message } from '../messages';
import type { Focus, Focusable, Navigator, Screen, Services } from '../screen';
import type { Context, Page, Row } from '../settings/page';
import { rootPage } from '../settings/root';
import { t } from '../strings';
import { colour, CONTENT_X, SAFE, SCREEN } from '../theme';

export const LIST = { x: CONTENT_X + 40, y: 260, w: 900, h: 10 * OPTION_PITCH };
const ASIDE_X = LIST.x + LIST.w + 80;
const AVATAR = 160;
/** A poster's words and code stand above its rows. */
const POSTER_H = 400;
/** How long a password's newest character shows. */
const PEEK_MS = 2000;

interface SettingsScreenSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  List: typeof OptionList;
  Entry: typeof TextEntry;
  About: typeof Label;
  Words: typeof Label;
  Code: typeof Label;
  Qr: typeof QrCode;
  Scrim: object;
  Message: typeof MessagePanel;
}

interface Visit {
  page: Page;
  /** The row, or the text, at which it was left. */
  leftAt?: string;
}

/** Draws pages that are made from data: those of the settings, and those of signing on. */
export class SettingsScreen extends Lightning.Component<SettingsScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<SettingsScreenSpec> {
    const large = { type: Label, x: LIST.x, look: { size: 'display', bold: true, urgent: true } } as const;
    const words = { type: Label, color: colour('muted'), look: { size: 'body', lines: 12 } } as const;
    return {
      Title: { ...large, y: 140, room: SAFE.right - LIST.x, color: colour('text') },
      List: { type: OptionList, ...LIST },
      Entry: { type: TextEntry, x: LIST.x, y: LIST.y },
      About: { ...words, x: ASIDE_X, room: SAFE.right - ASIDE_X },
      Words: { ...words, x: LIST.x, y: LIST.y, room: LIST.w },
      Code: { ...large, y: LIST.y + 190, pivot: 0, scale: 1.5, color: colour('accent') },
      Qr: { type: QrCode, x: ASIDE_X + 60, y: LIST.y, w: 480 },
      Scrim: { rect: true, ...SCREEN, color: colour('ground', 0.8) },
      Message: { type: MessagePanel },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly List = this.getByRef('List')!;
  readonly Entry = this.getByRef('Entry')!;
  readonly About = this.getByRef('About')!;
  readonly Words = this.getByRef('Words')!;
  readonly Code = this.getByRef('Code')!;
  readonly Qr = this.getByRef('Qr')!;
  readonly Scrim = this.getByRef('Scrim')!;
  readonly Message = this.getByRef('Message')!;
  private readonly avatar = new Avatar(this.stage, AVATAR, 'display');
  private readonly context: Context;
  private readonly peek: Job;
  /** The pages that Back leads through. */
  private trail: Visit[] = [];
  /** The page that is waiting for the platform. */
  private waiting: Visit | null = null;
  private shown: Row[] = [];
  private refusal: Message | null = null;

  constructor(stage: Lightning.Stage, services: Services, navigator: Navigator) {
    super(stage);
    this.avatar.patch({ x: ASIDE_X, y: LIST.y });
    this.childList.addAt(this.avatar, 0);
    this.peek = services.scheduler.job(frames.invalidate);
    this.context = {
      services,
      navigator,
      open: (page) => this.push(page),
      close: () => this.pop(),
      attempt: (work, done) => this.attempt(work, done),
    };
  }

  get takesText(): boolean {
    return this.top.page.entry !== undefined;
  }

  type(text: string): boolean {
    return this.holder === this.Entry.Keyboard && this.Entry.Keyboard.typing.type(text);
  }

  /** It lets go of the pages before, and of any password that was typed on them. */
  open(first: (context: Context) => Page = rootPage): void {
    this.trail = [{ page: first(this.context) }];
    this.enter();
  }

  press(key: Key): boolean {
    const { holder, refusal } = this;
    if (key === 'back' && !refusal) return this.pop();
    if (key === 'ok' && this.waiting === this.top) return true;
    if (key === 'ok' || key === 'back') this.refusal = null;
    return holder.press(key) || holder !== this.List;
  }

  focus(): Focus {
    const focus = this.holder.focus();
    const row = this.holder === this.List ? this.shown.find(({ id }) => id === focus.id) : undefined;
    // A row that only informs is read out whole.
    return row && !row.run && !row.page ? { ...focus, label: joinFacts(row.text, row.value ?? '') } : focus;
  }

  draw(focused: boolean): void {
    const { page } = this.top;
    const { entry } = page;
    const poster = page.poster?.();
    const rows = (this.shown = entry ? [] : this.rows());
    const speaking = this.Message.say(this.refusal ?? page.message?.() ?? null);
    this.Title.show(page.title);
    this.List.options = this.options(rows);
    this.List.y = LIST.y + (poster ? POSTER_H : 0);
    this.List.draw(focused && !speaking);
    this.Entry.visible = entry !== undefined;
    const hidden = this.peek.pending ? 'all-but-last' : 'all';
    if (entry) this.Entry.draw(focused && !speaking, entry.secret ? hidden : undefined);
    this.Words.show(poster?.words ?? '');
    this.Code.show(poster?.code ?? '');
    this.Qr.show(poster?.link ?? '');

    const row = rows.find(({ id }) => id === this.List.current?.id);
    this.avatar.show(row?.profile);
    this.About.y = LIST.y + (row?.profile ? AVATAR + 36 : 12);
    this.About.show(this.waiting === this.top ? t('one-moment') : ((entry ?? row)?.about ?? ''));
    this.Scrim.visible = speaking;
    this.Message.draw(focused);
  }

  private get top(): Visit {
    return this.trail[this.trail.length - 1]!;
  }

  private get holder(): Focusable {
    if (this.Message.speaking) return this.Message;
    return this.top.page.entry ? this.Entry.Keyboard : this.List;
  }

  private push(page: Page): void {
    this.top.leftAt = this.top.page.entry ? this.Entry.Keyboard.typing.text : this.List.current?.id;
    this.trail.push({ page });
    this.enter();
  }

  /** Returns whether there was a page to go back to. */
  private pop(): boolean {
    if (this.trail.length < 2) return false;
    this.trail.pop();
    this.enter();
    return true;
  }

  private enter(): void {
    const { page, leftAt } = this.top;
    const { entry } = page;
    const { typing } = this.Entry.Keyboard;
    const text = entry ? (leftAt ?? entry.text ?? '') : '';
    typing.open(text, entry?.capital === true && text === '');
    typing.maxLength = entry?.maxLength ?? 0;
    let { length } = text;
    this.peek.cancel();
    typing.onChange = (typed) => {
      if (typed.length > length) this.peek.after(PEEK_MS);
      else this.peek.cancel();
      length = typed.length;
    };
    typing.onDone = () => typing.text.trim() && entry?.done(typing.text);
    this.refusal = null;
    this.Message.say(page.message?.() ?? null);
    this.List.open(this.options((this.shown = entry ? [] : this.rows())), leftAt);
    frames.invalidate();
  }

  /** What follows is dropped where the viewer has gone on to another page. */
  private attempt(work: Promise<unknown>, done?: () => void): void {
    const visit = (this.waiting = this.top);
    const finish = (then?: () => void): void => {
      if (this.waiting === visit) this.waiting = null;
      if (this.top === visit && this.visible) then?.();
      frames.invalidate();
    };
    work.then(
      () => finish(done),
      (error) => finish(() => (this.refusal = faultMessage(toFault(error), [CLOSE]))),
    );
  }

  /** Something always has the focus, so an empty page has a way back. */
  private rows(): Row[] {
    const { page } = this.top;
    const rows = page.rows?.() ?? [];
    const back = { id: 'back', text: t('button.back'), about: page.empty?.(), run: () => this.pop() };
    return rows.length > 0 ? rows : [back];
  }

  private options(rows: Row[]): Option[] {
    return rows.map((row) => ({ ...row, run: () => (row.page ? this.push(row.page()) : row.run?.()) }));
  }
}
