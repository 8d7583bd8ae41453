import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { Label } from '../components/label';
import { OPTION_PITCH, OptionList, type Option } from '../components/option-list';
import type { Focus, Navigator, Screen, Services } from '../screen';
import type { Context, Page, Row } from '../settings/page';
import { rootPage } from '../settings/root';
import { t } from '../strings';
import { colour, CONTENT_X, SAFE } from '../theme';

const LIST = { x: CONTENT_X + 40, y: 260, w: 900, h: 10 * OPTION_PITCH };
const ABOUT_X = LIST.x + LIST.w + 80;

interface SettingsScreenSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  List: typeof OptionList;
  About: typeof Label;
}

/** Draws the settings' pages: a list, and a few words on the row that has the focus. */
export class SettingsScreen extends Lightning.Component<SettingsScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<SettingsScreenSpec> {
    return {
      Title: {
        type: Label,
        x: LIST.x,
        y: 140,
        room: SAFE.right - LIST.x,
        color: colour('text'),
        look: { size: 'display', bold: true, urgent: true },
      },
      List: { type: OptionList, ...LIST },
      About: {
        type: Label,
        x: ABOUT_X,
        y: LIST.y + 12,
        room: SAFE.right - ABOUT_X,
        color: colour('muted'),
        look: { size: 'body', lines: 12 },
      },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly List = this.getByRef('List')!;
  readonly About = this.getByRef('About')!;
  private readonly context: Context;
  /** The pages that Back leads through, each with the row at which it was left. */
  private trail: { page: Page; leftAt?: string }[] = [];

  constructor(stage: Lightning.Stage, services: Services, navigator: Navigator) {
    super(stage);
    this.context = { services, navigator, open: (page) => this.push(page), close: () => this.pop() };
  }

  open(): void {
    this.trail = [];
    this.push(rootPage(this.context));
  }

  /** Its pages stay as they were left. */
  resume(): void {}

  press(key: Key): boolean {
    if (key !== 'back' || this.trail.length < 2) return this.List.press(key);
    this.pop();
    return true;
  }

  focus(): Focus {
    return this.List.focus();
  }

  draw(focused: boolean): void {
    const rows = this.rows();
    this.List.options = this.options(rows);
    this.Title.show(this.top.page.title);
    this.List.draw(focused);
    this.About.show(rows.find(({ id }) => id === this.List.current?.id)?.about ?? '');
  }

  private get top(): { page: Page; leftAt?: string } {
    return this.trail[this.trail.length - 1]!;
  }

  private push(page: Page): void {
    if (this.trail.length > 0) this.top.leftAt = this.List.current?.id;
    this.trail.push({ page });
    this.List.open(this.options(this.rows()));
  }

  private pop(): void {
    if (this.trail.length > 1) this.trail.pop();
    this.List.open(this.options(this.rows()), this.top.leftAt);
  }

  /** Something always has the focus, so an empty page has a way back. */
  private rows(): Row[] {
    const { page } = this.top;
    const rows = page.rows();
    const back = { id: 'back', text: t('button.back'), about: page.empty?.(), run: () => this.pop() };
    return rows.length > 0 ? rows : [back];
  }

  private options(rows: Row[]): Option[] {
    return rows.map((row) => ({ ...row, run: () => (row.page ? this.push(row.page()) : row.run?.()) }));
  }
}
