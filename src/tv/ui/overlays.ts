import { Lightning } from '@lightningjs/sdk';
import type { Channel } from '../../core/content';
import type { Key } from '../../core/keys';
import { SECOND } from '../../core/time';
import type { Job } from '../runtime/scheduler';
import { Checkout } from './checkout';
import { MessagePanel } from './components/message-panel';
import { Notice } from './components/notice';
import { NumberPanel } from './components/number-panel';
import { OfferPanel } from './components/offer-panel';
import { Picker } from './components/picker';
import { PinPad } from './components/pin-pad';
import { Reader } from './components/reader';
import { NumberEntry } from './focus/number-entry';
import { dayAndTime, joinFacts } from './format';
import { frames } from './frames';
import { reminderMessage, type Message } from './messages';
import { glide } from './motion';
import type { Focusable, Navigator, Services } from './screen';
import { t } from './strings';
import { colour, SAFE, SCREEN } from './theme';

const TOAST_MS = 4 * SECOND;
/** News that the viewer did not ask for needs longer to be noticed. */
const NEWS_MS = 10 * SECOND;
const LONGEST_NOTICE = 88;

interface OverlaysSpec extends Lightning.Component.TemplateSpec {
  Scrim: object;
  Reader: typeof Reader;
  Picker: typeof Picker;
  Offers: typeof OfferPanel;
  Pin: typeof PinPad;
  Dialog: typeof MessagePanel;
  Alert: typeof MessagePanel;
  Toast: typeof Notice;
}

export interface OverlayHost {
  /** The channel that fills the screen, if one does. */
  watchingId(): string;
  isLive(): boolean;
  watch(channel: Channel): void;
  /** A typed number has been accepted. */
  dial(channel: Channel): void;
}

/** All that may lie over any screen: lists, questions, a typed number, reminders and notices. */
export class Overlays extends Lightning.Component<OverlaysSpec> {
  static override _template(): Lightning.Component.Template<OverlaysSpec> {
    return {
      Scrim: { rect: true, ...SCREEN, alpha: 0, color: colour('ground', 0.8) },
      Reader: { type: Reader },
      Picker: { type: Picker },
      Offers: { type: OfferPanel },
      Pin: { type: PinPad },
      Dialog: { type: MessagePanel },
      Alert: { type: MessagePanel },
      // It has the strip above every screen's title.
      Toast: { type: Notice, y: SAFE.top - 10 },
    };
  }

  readonly Scrim = this.getByRef('Scrim')!;
  readonly Reader = this.getByRef('Reader')!;
  readonly Picker = this.getByRef('Picker')!;
  readonly Pin = this.getByRef('Pin')!;
  readonly Dialog = this.getByRef('Dialog')!;
  readonly Alert = this.getByRef('Alert')!;
  readonly Toast = this.getByRef('Toast')!;
  readonly Number: NumberPanel;
  readonly checkout: Checkout;
  private toast = '';
  private toastAbout = '';
  private readonly toastTimer: Job;
  private alertId = '';

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    navigator: Navigator,
    private readonly host: OverlayHost,
  ) {
    super(stage);
    const { scheduler, lineup } = services;
    this.checkout = new Checkout(services, navigator, this.getByRef('Offers')!);
    this.toastTimer = scheduler.job(frames.invalidate);
    const accepted = (channel: Channel | undefined, number: number): void => {
      this.Number.close();
      if (channel) host.dial(channel);
      else this.notify(t('number.unknown', { number }));
      frames.invalidate();
    };
    this.Number = new NumberPanel(stage, new NumberEntry(scheduler, () => lineup.channels, accepted));
    this.childList.addAt(this.Number, this.childList.getIndex(this.Alert));
  }

  /** The one that has the keys, if any. */
  get top(): Focusable | null {
    if (this.Alert.speaking) return this.Alert;
    if (this.Dialog.speaking) return this.Dialog;
    if (this.Pin.request) return this.Pin;
    if (this.checkout.sale) return this.checkout;
    if (this.Number.padOpen) return this.Number;
    if (this.Picker.choice) return this.Picker;
    return this.Reader.page ? this.Reader : null;
  }

  notify(text: string, forMs = TOAST_MS): void {
    this.toast = text.length > LONGEST_NOTICE ? `${text.slice(0, LONGEST_NOTICE)}…` : text;
    this.toastTimer.after(forMs);
  }

  /** A reminder stays: it has yet to be answered. */
  closeAll(): void {
    this.Dialog.say(null);
    this.Pin.ask(null);
    this.checkout.open(null);
    this.Picker.offer(null);
    this.Number.close();
    this.Reader.page = null;
  }

  /** Returns false for a key that is the screen's. Any answer closes a question, and so does Back. */
  press(key: Key): boolean {
    const { top } = this;
    if (!top) return this.Number.press(key);
    const asked = this.Dialog.message;
    top.press(key);
    if (key !== 'ok' && key !== 'back') return true;
    // An answer may have led to another question.
    if (top === this.Dialog && this.Dialog.message === asked) this.Dialog.say(null);
    if (top === this.Alert) {
      this.services.reminders.remove(this.alertId);
      this.Alert.say(null);
    }
    return true;
  }

  /** Call it before the screen is drawn, since a reminder takes the focus from it. */
  listen(): void {
    const { reminders, clock, player } = this.services;
    const notice = player.notices.shift();
    if (notice) this.notify(t(`${notice.kind}.body`), NEWS_MS);
    // News of a reminder waits its turn, unless it outdates what is being said.
    const free = !this.toastTimer.pending || reminders.news[0]?.reminder.id === this.toastAbout;
    const news = free ? reminders.news.shift() : undefined;
    if (news) {
      const { title, start } = news.reminder;
      this.notify(t(`reminder.${news.what}`, { title, when: dayAndTime(start, clock.now()) }), NEWS_MS);
      this.toastAbout = news.reminder.id;
    }
    this.Alert.say(this.dueReminder());
  }

  /** @param left where the screen's content starts */
  draw(left: number): void {
    const { top } = this;
    const { outage } = this.services.updates;
    const offline =
      outage && !this.host.watchingId()
        ? joinFacts(t(`${outage.kind}.title`), t('code', { code: outage.code }))
        : '';
    glide(this.Scrim, 'alpha', top ? 1 : 0);
    for (const each of [
      this.Reader,
      this.Picker,
      this.checkout,
      this.Pin,
      this.Dialog,
      this.Number,
      this.Alert,
    ])
      each.draw(each === top);
    // A list would merge with the card that lies over it.
    this.Picker.visible &&= top === this.Picker;
    this.Pin.visible &&= top === this.Pin;
    this.Toast.x = left;
    this.Toast.show(this.toastTimer.pending ? this.toast : offline);
  }

  private dueReminder(): Message | null {
    const { reminders, lineup, clock } = this.services;
    const reminder = reminders.due();
    if (!reminder) return null;
    const channel = lineup.find(reminder.channelId);
    // There is nothing to switch to.
    if (!channel || (channel.id === this.host.watchingId() && this.host.isLive())) {
      reminders.remove(reminder.id);
      if (channel) this.notify(t('reminder.here', { title: reminder.title }), NEWS_MS);
      return null;
    }
    this.alertId = reminder.id;
    return reminderMessage(reminder, channel, clock.now(), [
      { label: 'button.switch', values: { number: channel.number }, run: () => this.host.watch(channel) },
      { label: 'button.dismiss', run: () => undefined },
    ]);
  }
}
