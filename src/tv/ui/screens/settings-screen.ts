import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import type { Switch } from '../../stores/preferences';
import { Label } from '../components/label';
import { OPTION_PITCH, OptionList, type Option } from '../components/option-list';
import type { Choice } from '../components/picker';
import { dayAndTime } from '../format';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { isStringKey, t } from '../strings';
import { colour, CONTENT_X, SAFE } from '../theme';

const SWITCHES: Switch[] = ['resumeLastChannel', 'favouritesOnly', 'loadAhead'];
const LIST = { x: CONTENT_X + 40, y: 260, w: 900, h: 10 * OPTION_PITCH };
const ABOUT_X = LIST.x + LIST.w + 80;

interface SettingsScreenSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  List: typeof OptionList;
  About: typeof Label;
}

/** The viewer's own settings, each with a few words on what it does. */
export class SettingsScreen extends Lightning.Component<SettingsScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<SettingsScreenSpec> {
    return {
      Title: { type: Label, x: LIST.x, y: 140, color: colour('text'), look: { size: 'display', bold: true } },
      List: { type: OptionList, ...LIST },
      About: {
        type: Label,
        x: ABOUT_X,
        y: LIST.y + 12,
        room: SAFE.right - ABOUT_X,
        color: colour('muted'),
        look: { size: 'body', lines: 8 },
      },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly List = this.getByRef('List')!;
  readonly About = this.getByRef('About')!;
  private leftList: Choice | null = null;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
  }

  open(): void {
    this.List.open(this.options());
    this.leftList = null;
  }

  /** Back has led here from a reminder's details. */
  resume(): void {
    if (this.leftList) this.navigator.offer(this.leftList);
    this.leftList = null;
  }

  press(key: Key): boolean {
    return this.List.press(key);
  }

  focus(): Focus {
    return this.List.focus();
  }

  draw(focused: boolean): void {
    this.List.options = this.options();
    this.Title.show(t('settings'));
    this.List.draw(focused);
    const about = `setting.${this.List.focus().id}.about`;
    this.About.show(isStringKey(about) ? t(about) : '');
  }

  private options(): Option[] {
    const { preferences, reminders } = this.services;
    const switches = SWITCHES.map((name): Option => ({
      id: name,
      text: t(`setting.${name}`),
      value: t(preferences.isOn(name) ? 'on' : 'off'),
      run: () => preferences.toggle(name),
    }));
    return switches.concat(
      {
        id: 'reminders',
        text: t('setting.reminders'),
        value: String(reminders.all.length),
        run: () => this.listReminders(),
      },
      { id: 'diagnostics', text: t('diagnostics'), run: () => this.navigator.go({ to: 'diagnostics' }) },
    );
  }

  private listReminders(): void {
    const { reminders, clock } = this.services;
    const list: Choice = {
      title: t('setting.reminders'),
      empty: () => t('reminder.none'),
      options: () =>
        reminders.all.map(({ id, title, start }) => ({
          id,
          text: title,
          value: dayAndTime(start, clock.now()),
          run: () => {
            this.leftList = list;
            this.navigator.go({ to: 'details', id });
          },
        })),
    };
    this.navigator.offer(list);
  }
}
