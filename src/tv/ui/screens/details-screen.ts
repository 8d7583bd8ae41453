import { Lightning } from '@lightningjs/sdk';
import type { Programme } from '../../../core/content';
import { Fault, mayPass } from '../../../core/faults';
import type { Key } from '../../../core/keys';
import { replayOffer } from '../../../core/replay';
import { covers } from '../../../core/schedule';
import { favouriteAction } from '../actions';
import { Backdrop } from '../components/backdrop';
import { ButtonRow } from '../components/button-row';
import { FactList } from '../components/fact-list';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { SHOWINGS_ROW_HEIGHT, ShowingsRow, type Card } from '../components/showings-row';
import { Summary } from '../components/summary';
import { RailsCursor } from '../focus/rails-cursor';
import { creditsOf, dayAndTime, episodeOf, joinFacts } from '../format';
import { faultMessage, type Action } from '../messages';
import { offerLabel } from '../offer-words';
import { Pool } from '../pool';
import { LOADING_KIND, type Focus, type Navigator, type Screen, type Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { findSubject, type Found, type Subject } from './details-subject';

const TEXT_W = 1160;
const SYNOPSIS = { y: 268, lines: 3 };
const BUTTONS_Y = 596;
const ROWS_Y = 704;

interface Row {
  id: 'showings' | 'episodes';
  items: readonly Programme[];
}

/** A subject, and where the focus is on it. Back returns to the one before, as it was left. */
interface Visit extends Subject {
  cursor: RailsCursor<Row>;
  onRows: boolean;
}

interface DetailsScreenSpec extends Lightning.Component.TemplateSpec {
  Content: {
    Backdrop: typeof Backdrop;
    Summary: typeof Summary;
    Synopsis: typeof Label;
    Credits: typeof FactList;
    Buttons: typeof ButtonRow;
    Rows: object;
  };
  Status: typeof Label;
  Message: typeof MessagePanel;
}

function rowsOf({ related }: Found): Row[] {
  const rows: Row[] = [
    { id: 'showings', items: related?.showings ?? [] },
    { id: 'episodes', items: related?.episodes ?? [] },
  ];
  return rows.filter(({ items }) => items.length > 0);
}

/** One programme: what it is, who is in it, what can be done with it, and when else it and its series are on. */
export class DetailsScreen extends Lightning.Component<DetailsScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<DetailsScreenSpec> {
    const muted = { type: Label, x: SAFE.left, room: TEXT_W, color: colour('muted') };
    return {
      Content: {
        Backdrop: { type: Backdrop, x: SCREEN.w - 1152, w: 1152, h: 648 },
        Summary: { type: Summary, x: SAFE.left, y: 164, w: TEXT_W },
        Synopsis: {
          ...muted,
          y: SYNOPSIS.y,
          color: colour('text'),
          look: { size: 'body', lines: SYNOPSIS.lines },
        },
        Credits: { type: FactList, x: SAFE.left, y: 400, w: TEXT_W },
        Buttons: { type: ButtonRow, x: SAFE.left, y: BUTTONS_Y },
        Rows: { x: SAFE.left, y: ROWS_Y },
      },
      Status: { ...muted, y: ROWS_Y },
      Message: { type: MessagePanel, y: 420 },
    };
  }

  readonly Content = this.getByRef('Content')!;
  readonly Backdrop = this.Content.getByRef('Backdrop')!;
  readonly Summary = this.Content.getByRef('Summary')!;
  readonly Synopsis = this.Content.getByRef('Synopsis')!;
  readonly Credits = this.Content.getByRef('Credits')!;
  readonly Buttons = this.Content.getByRef('Buttons')!;
  readonly Status = this.getByRef('Status')!;
  readonly Message = this.getByRef('Message')!;
  private readonly rows = new Pool(this.Content.getByRef('Rows')!, () => new ShowingsRow(this.stage));
  private visits: Visit[] = [];

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
  }

  get subjectId(): string {
    return this.visit.id;
  }

  /** It was opened by an id alone, which is no channel's and no programme's. */
  get isUnknown(): boolean {
    const found = this.visit.seen ? null : findSubject(this.services, this.visit);
    return found instanceof Fault && found.kind === 'not-found';
  }

  open(subject: Subject): void {
    this.visits = [];
    this.turnTo(subject);
  }

  press(key: Key): boolean {
    if (key === 'back') return this.turnBack();
    const found = this.find();
    if (!found) return this.Message.press(key);
    const { visit } = this;
    const rows = rowsOf(found);
    if (!visit.onRows) {
      visit.onRows = key === 'down' && rows.length > 0;
      return visit.onRows || this.Buttons.press(key);
    }
    const programme = visit.cursor.item(rows)!;
    if (key === 'ok') this.turnTo({ id: programme.id, seen: programme });
    else if (!visit.cursor.move(rows, key)) return key === 'up' && !(visit.onRows = false);
    return true;
  }

  focus(): Focus {
    const found = this.find();
    if (this.Message.speaking) return this.Message.focus();
    if (!found) return { kind: LOADING_KIND, id: this.visit.id, label: t('loading') };
    const programme = this.visit.onRows && this.visit.cursor.item(rowsOf(found));
    return programme ? { kind: 'programme', id: programme.id, label: programme.title } : this.Buttons.focus();
  }

  draw(focused: boolean): void {
    const found = this.find();
    this.Content.visible = found !== null;
    this.Message.draw(focused);
    if (!found) return this.Status.show(this.Message.speaking ? '' : t('loading'));

    const { item, channel, listing, fault } = found;
    const { visit } = this;
    // The playing channel has the backdrop's corner.
    if (this.services.player.current) this.Backdrop.visible = false;
    else this.Backdrop.show(item, channel);
    this.Summary.show({ ...item, synopsis: '' }, channel, this.services.clock.now());
    this.Synopsis.y = episodeOf(item) ? SYNOPSIS.y : SYNOPSIS.y - 36;
    this.Synopsis.show(item.synopsis);
    this.Credits.show(listing ? creditsOf(listing) : []);
    this.Buttons.draw(focused && !visit.onRows);
    this.Status.show(fault ? joinFacts(t('details.unavailable'), t('code', { code: fault.code })) : '');

    const rows = rowsOf(found);
    const current = visit.cursor.rail.indexIn(rows);
    rows.forEach((row, index) => {
      const view = this.rows.take(row.id);
      const hasFocus = focused && visit.onRows && index === current;
      view.y = index * SHOWINGS_ROW_HEIGHT;
      view.show(
        t(`details.${row.id}`),
        row.items,
        visit.cursor.on(row).indexIn(row.items),
        hasFocus,
        (each) => this.cardOf(row, each),
      );
    });
    this.rows.sweep();
  }

  private get visit(): Visit {
    return this.visits[this.visits.length - 1]!;
  }

  private turnTo(subject: Subject): void {
    this.visits.push({ ...subject, cursor: new RailsCursor(), onRows: false });
    this.Buttons.reset();
  }

  private turnBack(): boolean {
    return this.visits.length > 1 && this.visits.pop() !== undefined;
  }

  /** What there is to show. It sets the buttons to suit, or else the message that says why there is nothing. */
  private find(): Found | null {
    const found = findSubject(this.services, this.visit);
    if (found instanceof Fault) {
      const retry = (): void => this.services.details.of(this.visit.id).listing.retry();
      const back: Action = { label: 'button.back', run: () => this.turnBack() || this.navigator.back() };
      this.Message.say(
        faultMessage(found, mayPass(found) ? [{ label: 'button.retry', run: retry }, back] : [back]),
      );
      return null;
    }
    this.Message.say(null);
    this.Buttons.actions = found ? this.actions(found) : [];
    if (found && rowsOf(found).length === 0) this.visit.onRows = false;
    return found;
  }

  private actions({ item, channel, listing }: Found): Action[] {
    const { services, navigator } = this;
    const { reminders, clock } = services;
    const actions: Action[] = [];
    const { action, products } = services.access.decide(item, channel);
    if (action === 'buy') {
      const due = (): unknown =>
        (item.kind !== 'programme' || item.start <= clock.now()) && navigator.choose(item);
      actions.push({
        ...offerLabel(services, products),
        run: () => navigator.buy(products, due, item.title),
      });
    }
    if (channel && item.kind === 'programme' && item.start > clock.now()) {
      const set = reminders.has(item.id);
      const run = (): void => {
        if (set) reminders.remove(item.id);
        else reminders.add(item, listing?.contentId ?? '');
        navigator.notify(t(set ? 'reminder.removed' : 'reminder.added', { title: item.title }));
      };
      actions.push({ id: 'reminder', label: set ? 'button.forget' : 'button.remind', run });
    }
    if (channel && action !== 'buy') {
      const programme = item.kind === 'programme' ? item : undefined;
      const onAir = !programme || covers(programme, clock.now());
      const play = channel.radio ? 'button.listen' : 'button.watch';
      const offer = programme && replayOffer(channel, programme, clock.now());
      const replay = (): unknown => programme && navigator.replay(programme);
      if (offer === 'catchup') actions.push({ label: play, run: replay });
      if (onAir) actions.push({ label: play, run: () => navigator.watch(channel, programme) });
      else actions.push({ label: 'button.watch-channel', run: () => navigator.watch(channel) });
      if (offer === 'restart') actions.push({ label: 'button.restart', run: replay });
    }
    if (item === channel) actions.push(favouriteAction(services, navigator, item));
    if (this.Synopsis.naturalWidth > TEXT_W * (SYNOPSIS.lines - 0.25)) {
      actions.push({ label: 'button.read-more', run: () => navigator.read(item.title, item.synopsis) });
    }
    return actions.length > 0 ? actions : [{ label: 'button.back', run: () => navigator.back() }];
  }

  private cardOf(row: Row, programme: Programme): Card {
    const { lineup, reminders, clock } = this.services;
    const now = clock.now();
    const when = covers(programme, now) ? t('on-now') : dayAndTime(programme.start, now);
    const where = lineup.find(programme.channelId)?.title ?? '';
    const reminded = reminders.has(programme.id);
    if (row.id === 'showings' || !episodeOf(programme)) return { heading: when, caption: where, reminded };
    return { heading: episodeOf(programme), caption: joinFacts(when, where), reminded };
  }
}
