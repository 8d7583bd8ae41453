import { Lightning } from '@lightningjs/sdk';
import type { Item } from '../../../core/content';
import { BACKSPACE, type Key } from '../../../core/keys';
import type { SearchGroup } from '../../../core/library';
import type { Teaser } from '../../../core/pages';
import { useShortCut } from '../actions';
import { SmallButton } from '../components/button';
import { ITEM_ROW_HEIGHT, ItemRow, type ItemList } from '../components/item-row';
import { KEYBOARD } from '../components/keyboard';
import { Label } from '../components/label';
import { TextEntry } from '../components/text-entry';
import { Place } from '../focus/place';
import { RailsCursor } from '../focus/rails-cursor';
import { episodeOf, joinFacts } from '../format';
import { faultMessage } from '../messages';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { colour, CONTENT_X, SAFE } from '../theme';

const TOP = 170;
const RESULTS_X = CONTENT_X + KEYBOARD.w + 72;
const ROOM = SAFE.right - RESULTS_X;
const CHOICE_PITCH = 68;
/** A button is as wide as its words. */
const OVERLONG = /^(.{34}).{2,}/;
const CHOICES_Y = { recent: TOP + 68, fault: TOP + 190 };

/** What stands in the results' place: an earlier search, or a way out of a fault. */
interface Choice {
  id: string;
  label: string;
  run(): void;
}

interface SearchScreenSpec extends Lightning.Component.TemplateSpec {
  Name: typeof Label;
  Entry: typeof TextEntry;
  Heading: typeof Label;
  Advice: typeof Label;
  Choices: object;
  Rows: object;
}

const teaserOf = (item: Item): Teaser | undefined =>
  item.kind === 'film' && item.seriesId ? { heading: episodeOf(item), subheading: item.title } : undefined;

function listOf({ kind, name = '', items }: SearchGroup): ItemList {
  return { id: `${kind} ${name}`, heading: t(`search.${kind}`, { name }), items, teaserOf };
}

/** The keyboard on the left, and on the right what has been found so far. */
export class SearchScreen extends Lightning.Component<SearchScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<SearchScreenSpec> {
    const words = { type: Label, x: RESULTS_X, room: ROOM, color: colour('text') };
    return {
      Name: { ...words, x: CONTENT_X, y: SAFE.top, look: { size: 'title', bold: true } },
      Entry: { type: TextEntry, x: CONTENT_X, y: TOP },
      Heading: { ...words, y: TOP, look: { size: 'heading', bold: true } },
      Advice: { ...words, y: TOP + 64, color: colour('muted'), look: { size: 'body', lines: 3 } },
      Choices: { x: RESULTS_X },
      Rows: { x: RESULTS_X, y: TOP },
    };
  }

  readonly Entry = this.getByRef('Entry')!;
  readonly Choices = this.getByRef('Choices')!;
  readonly Rows = this.getByRef('Rows')!;
  /** See `Search.open`. */
  scope = '';
  readonly takesText = true;
  private readonly keyboard = this.Entry.Keyboard;
  private readonly rows = new Pool<ItemRow>(this.Rows, () => new ItemRow(this.stage, this.services, ROOM));
  private readonly buttons = new Pool<SmallButton>(this.Choices, () => new SmallButton(this.stage));
  private spot = new RailsCursor<ItemList>();
  private choice = new Place<Choice>();
  private listed: { from: unknown; lists: ItemList[] } = { from: null, lists: [] };
  private onKeyboard = true;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.keyboard.typing.onChange = (text) => services.search.type(text);
    services.household.onProfile((first) => first || this.open(this.scope));
  }

  open(scope: string): void {
    this.scope = scope;
    this.services.search.open(scope);
    this.keyboard.typing.open();
    this.choice = new Place();
    this.onKeyboard = true;
  }

  type(text: string): boolean {
    if (text === BACKSPACE && !this.onKeyboard) return false;
    this.onKeyboard = true;
    return this.keyboard.typing.type(text);
  }

  press(key: Key): boolean {
    const { lists, choices } = this.find();
    const any = lists.length + choices.length > 0;
    if (this.onKeyboard) {
      const done = this.keyboard.typing.typist && key === 'ok';
      if (!done && this.keyboard.press(key)) return true;
      if (!done && key !== 'right') return false;
      // What is on show may answer fewer letters than have been typed, and is about to be replaced.
      this.onKeyboard = !any || (done && this.services.search.waiting);
      return true;
    }
    const item = this.spot.item(lists);
    if (item && (key === 'ok' || key === 'info' || key === 'play-pause')) {
      this.services.search.remember();
      this.services.analytics?.chose(item);
      if (!useShortCut(this.navigator, item, key)) this.navigator.choose(item);
    } else if (key === 'ok') this.choice.itemIn(choices)!.run();
    else if (!item && (key === 'up' || key === 'down')) this.choice.move(choices, key === 'up' ? -1 : 1);
    else if (!this.spot.move(lists, key)) return (this.onKeyboard = key === 'left' || key === 'back');
    return true;
  }

  focus(): Focus {
    const { lists, choices } = this.find();
    if (this.onKeyboard) return this.keyboard.focus();
    const item = this.spot.item(lists);
    if (item) return { kind: 'tile', id: item.id, label: joinFacts(item.title, teaserOf(item)?.heading) };
    const { id, label } = this.choice.itemIn(choices)!;
    return { kind: 'button', id, label };
  }

  draw(focused: boolean): void {
    const { search } = this.services;
    const { lists, choices } = this.find();
    const [heading, advice] = lists.length > 0 ? ['', ''] : this.words(choices);
    const beside = focused && !this.onKeyboard;
    this.getByRef('Name')!.show(t('search'));
    this.getByRef('Heading')!.show(heading);
    this.getByRef('Advice')!.show(advice);
    this.Entry.draw(focused && this.onKeyboard);

    const chosen = this.choice.itemIn(choices);
    this.Choices.y = search.fault ? CHOICES_Y.fault : CHOICES_Y.recent;
    choices.forEach((choice, index) => {
      const button = this.buttons.take(choice.id);
      button.y = index * CHOICE_PITCH;
      button.show(choice.label.replace(OVERLONG, '$1…'), beside && choice === chosen);
    });
    this.buttons.sweep();

    const current = this.spot.rail.indexIn(lists);
    glide(this.Rows, 'y', TOP - current * ITEM_ROW_HEIGHT, ITEM_ROW_HEIGHT);
    lists.forEach((list, index) => {
      if (index < current - 1 || index > current + 2) return;
      const move = this.rows.has(list.id) ? glide : snap;
      const row = this.rows.take(list.id);
      row.y = index * ITEM_ROW_HEIGHT;
      move(row, 'alpha', index < current ? 0 : 1);
      row.show(
        list,
        this.spot.on(list).indexIn(list.items),
        beside && index === current,
        index <= current + 1,
      );
    });
    this.rows.sweep();
  }

  /** What stands beside the keyboard. A new answer starts from its best result, unless the viewer is among them. */
  private find(): { lists: ItemList[]; choices: Choice[] } {
    const { found } = this.services.search;
    if (found !== this.listed.from) {
      this.listed = { from: found, lists: found?.groups.map(listOf) ?? [] };
      if (this.onKeyboard) this.spot = new RailsCursor();
    }
    const { lists } = this.listed;
    const choices = this.choices();
    this.onKeyboard ||= lists.length + choices.length === 0;
    return { lists, choices };
  }

  private choices(): Choice[] {
    const { search } = this.services;
    const { recent, query } = search;
    const ask = (text: string) => (): void => {
      this.keyboard.typing.text = text;
      search.type(text);
    };
    if (search.fault) return [{ id: 'retry', label: t('button.retry'), run: ask(this.keyboard.typing.text) }];
    const earlier = query ? [] : recent.all.map(({ id }) => ({ id: ` ${id}`, label: id, run: ask(id) }));
    const forget = (): void => recent.all.forEach(({ id }) => recent.set(id, null));
    return earlier.length > 0 ? [...earlier, { id: 'forget', label: t('search.forget'), run: forget }] : [];
  }

  /** A heading and a line of advice, for when there are no results. */
  private words(choices: Choice[]): [string, string] {
    const { fault, query, waiting } = this.services.search;
    if (fault) {
      const { title, body } = faultMessage(fault, []);
      return [title, joinFacts(body, t('code', { code: fault.code }))];
    }
    if (waiting) return [t('search.waiting'), ''];
    if (query) return [t('search.nothing', { query }), t('search.nothing.advice')];
    return choices.length > 0 ? [t('search.recent'), ''] : [t('search.prompt'), t('search.prompt.advice')];
  }
}
