import { Lightning } from '@lightningjs/sdk';
import type { Fault } from '../../../core/faults';
import { isLimited } from '../../../core/household';
import type { Key } from '../../../core/keys';
import { Brand } from '../components/brand';
import { exitQuestion, faultMessage, type Message } from '../messages';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { aboutRow } from '../settings/about';
import type { Context, Page, Row } from '../settings/page';
import { signOnPage } from '../settings/sign-on';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { LIST, SettingsScreen } from './settings-screen';

/** Covers the app while the box is turned away or signed out: it says why, and offers the ways in. */
export class Entrance extends Lightning.Component {
  private readonly brand = new Brand(this.stage);
  private readonly pages: SettingsScreen;
  /** The code of the refusal that the viewer has read. */
  private read = '';
  private inquired: Fault | undefined;
  private leaving = false;
  private asGuest = false;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    navigator: Navigator,
    private readonly exit: () => void,
  ) {
    super(stage);
    this.pages = new SettingsScreen(stage, services, navigator);
    this.brand.patch({ x: LIST.x, y: SAFE.top });
    this.patch({ rect: true, ...SCREEN, color: colour('ground'), visible: false });
    this.childList.a([this.brand, this.pages]);
  }

  get needed(): boolean {
    const { admission, household } = this.services;
    return admission.required && (household.refusal !== null || (admission.signedOut && !this.asGuest));
  }

  get field(): Screen | null {
    return this.pages.takesText ? this.pages : null;
  }

  /** A stream is not told why it was ended, so the platform is asked whether the box may go on. */
  inquire(): void {
    const { player, household } = this.services;
    const fault = player.current?.fault;
    if (fault?.kind !== 'stream-revoked' || fault === this.inquired) return;
    this.inquired = fault;
    void household.reconsider();
  }

  /** Either way it lets go of what was typed. */
  show(shown: boolean): void {
    this.visible = shown;
    this.read = '';
    this.leaving = false;
    this.pages.open((context) => this.page(context));
  }

  /** Back leads to the refusal, and from there to the question whether to leave. */
  press(key: Key): void {
    if (this.pages.press(key) || key !== 'back') return;
    if (this.read) this.read = '';
    else this.leaving = !this.leaving;
  }

  focus(): Focus {
    return this.pages.focus();
  }

  draw(): void {
    this.brand.show(true);
    this.pages.draw(true);
  }

  private page(context: Context): Page {
    const { title, rows } = signOnPage(context);
    return {
      title,
      rows: () => rows().concat(this.otherRows(context)),
      message: () => this.message(context),
    };
  }

  private otherRows(context: Context): Row[] {
    const { household, management } = this.services;
    const row = (id: 'sign-on.guest' | 'sign-out', run: () => void): Row[] => [
      { id, text: t(id), about: t(`${id}.about`), run },
    ];
    if (!household.refusal) return row('sign-on.guest', () => (this.asGuest = true));
    // A box that is turned away cannot have a PIN checked.
    if (!household.account || isLimited(household.profile)) return [];
    return row('sign-out', () => context.attempt(management.signOut()));
  }

  private message(context: Context): Message | null {
    const { refusal } = this.services.household;
    if (this.leaving) return exitQuestion(this.exit, () => (this.leaving = false));
    // The page itself is all that there is to say to a box that has never been signed on.
    if (!refusal || refusal.kind === 'not-signed-on' || refusal.code === this.read) return null;
    return this.explain(context, refusal);
  }

  private explain(context: Context, refusal: Fault): Message {
    const retry = {
      label: 'button.retry',
      run: () => context.attempt(this.services.household.reconsider()),
    } as const;
    const signOn = { label: 'button.sign-on', run: () => (this.read = refusal.code) } as const;
    const about = { label: 'about', run: () => context.open(aboutRow(context).page()) } as const;
    const lasting = refusal.kind === 'signed-off' || refusal.kind === 'box-removed';
    return faultMessage(refusal, lasting ? [signOn, about] : [retry, signOn, about]);
  }
}
