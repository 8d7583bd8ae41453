import { Lightning } from '@lightningjs/sdk';
import type { Film, Item } from '../../../core/content';
import { Fault, mayPass } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import { isTitle, type TitleDetails } from '../../../core/library';
import { SECOND } from '../../../core/time';
import type { Job } from '../../runtime/scheduler';
import { useShortCut } from '../actions';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { TitleCursor } from '../focus/title-cursor';
import { CLOSE, faultMessage, type Action } from '../messages';
import { LOADING_KIND, type Focus, type Navigator, type Screen, type Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE } from '../theme';
import { noteOn, titleActions, type Play } from './title-actions';
import { findTitle, subjectOf, type TitleSubject } from './title-subject';
import { episodeName, groupName, TitleView } from './title-view';

/** How many titles Back leads through, for a viewer who goes from one recommendation to the next. */
const MOST_VISITS = 12;
/** By then the platform has heard that a playback has stopped, and has ended a rental that it used up. */
const SETTLED_MS = 2 * SECOND;

/** A subject, and where the focus is on it. Back returns to the one before, as it was left. */
interface Visit extends TitleSubject {
  cursor: TitleCursor;
  /** The episode that the rows were last turned to. Undefined until the title has come. */
  turnedTo?: string;
}

interface TitleScreenSpec extends Lightning.Component.TemplateSpec {
  Status: typeof Label;
  Message: typeof MessagePanel;
}

/** The details of a film or a series, from either catalogue. Once one has played out, it is its end screen. */
export class TitleScreen extends Lightning.Component<TitleScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<TitleScreenSpec> {
    return {
      Status: { type: Label, x: SAFE.left, y: 566, color: colour('muted') },
      Message: { type: MessagePanel },
    };
  }

  readonly Status = this.getByRef('Status')!;
  readonly Message = this.getByRef('Message')!;
  private readonly view: TitleView;
  private readonly recount: Job;
  private visits: Visit[] = [];

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    this.view = new TitleView(stage, services);
    this.childList.addAt(this.view, 0);
    this.recount = services.scheduler.job(() => {
      const { ended, film } = this.visit;
      services.rights.played((ended ?? film)?.products ?? []);
    });
    services.myList.onFull = (fault) => navigator.ask(faultMessage(fault, [CLOSE]));
  }

  get subject(): TitleSubject {
    return this.visit;
  }

  open(subject: TitleSubject): void {
    this.visits = [];
    this.turnTo(subject);
  }

  /** @param onward the playback began on this screen, so Back goes on to lead through what came before */
  openEnd(film: Film, onward: boolean): void {
    if (onward) this.visits.pop();
    else this.visits = [];
    this.turnTo({ ...subjectOf(film), ended: film });
    this.recount.after(SETTLED_MS);
  }

  /** The viewer is back from the player, so it is their history that says what to watch now. */
  resume(): void {
    this.visit.episodeId = this.visit.ended = undefined;
    this.recount.after(SETTLED_MS);
  }

  press(key: Key): boolean {
    if (key === 'back') return this.turnBack();
    const details = this.find();
    if (!details) return this.Message.press(key);
    const { cursor, film } = this.visit;
    const item = cursor.item(details);
    if (item && (key === 'ok' || key === 'info' || key === 'play-pause')) this.choose(item, key);
    else if (film && key === 'play-pause') this.play(film);
    else if (key === 'favourite' && !details.title.adult) this.services.myList.toggle(details.title);
    else if (key === 'ok' && cursor.zone === 'groups') cursor.move(details, 'down');
    else return cursor.move(details, key) || (cursor.zone === 'buttons' && this.view.Buttons.press(key));
    return true;
  }

  focus(): Focus {
    const details = this.find();
    const { cursor, link } = this.visit;
    if (this.Message.speaking) return this.Message.focus();
    if (!details) return { kind: LOADING_KIND, id: link, label: t('loading') };
    const group = cursor.zone === 'groups' && cursor.groupIn(details);
    if (group) return { kind: 'tab', id: group.id, label: groupName(group) };
    const item = cursor.item(details);
    if (!item) return this.view.Buttons.focus();
    const label =
      cursor.zone === 'episodes' ? episodeName(item as Film, this.services.clock.now()) : item.title;
    return { kind: 'tile', id: item.id, label };
  }

  draw(focused: boolean): void {
    const details = this.find();
    const { visit } = this;
    const waiting = !details && !this.Message.speaking;
    this.Message.draw(focused);
    this.Status.show(waiting ? t('loading') : '');
    this.view.visible = details !== null || (waiting && visit.seen !== undefined);
    if (details) this.view.show(details, visit, visit.cursor, focused);
    else if (waiting && visit.seen) this.view.preview(visit.seen);
  }

  private get visit(): Visit {
    return this.visits[this.visits.length - 1]!;
  }

  private turnTo(subject: TitleSubject): void {
    this.visits = this.visits.slice(1 - MOST_VISITS).concat({ ...subject, cursor: new TitleCursor() });
    this.view.Buttons.reset();
    // Another box may have got further since this one last asked.
    this.services.history.loaded.expire();
    this.services.myList.loaded.expire();
  }

  private turnBack(): boolean {
    this.view.Buttons.reset();
    return this.visits.length > 1 && this.visits.pop() !== undefined;
  }

  private choose(item: Item, key: Key): void {
    this.services.analytics?.chose(item);
    if (this.visit.cursor.zone === 'episodes') {
      if (key === 'info')
        this.navigator.read(episodeName(item as Film, this.services.clock.now()), item.synopsis);
      else this.play(item as Film);
    } else if (isTitle(item) && (key !== 'play-pause' || item.kind === 'series'))
      this.turnTo(subjectOf(item));
    else if (!useShortCut(this.navigator, item, key)) this.navigator.choose(item);
  }

  private readonly play: Play = (film, fromStart) => {
    const { navigator, services } = this;
    if ((film.availableFrom ?? 0) > services.clock.now()) return navigator.notify(noteOn(services, film));
    if (fromStart) navigator.restart(film);
    else navigator.watch(film);
  };

  /** What there is to show. It sets the buttons to suit, or else the message that says why there is nothing. */
  private find(): TitleDetails | null {
    const { services, navigator, visit, view } = this;
    const found = findTitle(services, visit);
    const back: Action = { label: 'button.back', run: () => this.turnBack() || navigator.back() };
    if (found instanceof Fault) {
      const retry: Action = { label: 'button.retry', run: () => services.titles.details(visit.link).retry() };
      this.Message.say(faultMessage(found, mayPass(found) ? [retry, back] : [back]));
      return null;
    }
    this.Message.say(null);
    if (!found) return null;

    const { title } = found;
    const { cursor, film = null, ended } = visit;
    const actions = titleActions(services, navigator, found, film, this.play);
    if (view.synopsisIsCut)
      actions.push({ label: 'button.read-more', run: () => navigator.read(title.title, title.synopsis) });
    view.Buttons.actions = actions.length > 0 ? actions : [back];
    // With nothing to go on to, the end screen's offer is the recommendations.
    if (visit.turnedTo === undefined && ended && film?.id === ended.id) cursor.zone = 'recommendations';
    cursor.zones(found);
    // The rows follow the main button, but never from under the focus.
    if (visit.turnedTo !== (film?.id ?? '') && cursor.zone !== 'groups' && cursor.zone !== 'episodes')
      cursor.turnTo(found, film?.id ?? '');
    visit.turnedTo = film?.id ?? '';
    return found;
  }
}
