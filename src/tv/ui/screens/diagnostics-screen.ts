import { Lightning } from '@lightningjs/sdk';
import type { Key } from '../../../core/keys';
import { SECOND } from '../../../core/time';
import { lastStart } from '../../playback/analyser';
import { ButtonRow } from '../components/button-row';
import { CORNER } from '../components/corner';
import { FactList } from '../components/fact-list';
import { Label } from '../components/label';
import { Waterfall } from '../components/waterfall';
import { position } from '../format';
import type { Action } from '../messages';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t, type StringKey } from '../strings';
import { colour, SAFE } from '../theme';
import type { Tuning } from './tuning';

const WATERFALL = { x: SAFE.left, y: 232, w: 1180, h: 720 };

interface DiagnosticsScreenSpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  Heading: typeof Label;
  Waterfall: typeof Waterfall;
  Facts: typeof FactList;
  Buttons: typeof ButtonRow;
}

/** For a support call: how the last start went, and how the picture is doing now. */
export class DiagnosticsScreen extends Lightning.Component<DiagnosticsScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<DiagnosticsScreenSpec> {
    const text = { type: Label, x: SAFE.left, room: WATERFALL.w };
    return {
      Title: { ...text, y: 70, color: colour('text'), look: { size: 'display', bold: true } },
      Heading: { ...text, y: 170, color: colour('muted'), look: { size: 'body', lines: 2 } },
      Waterfall: { type: Waterfall, ...WATERFALL },
      Facts: { type: FactList, x: CORNER.x, y: 420, w: CORNER.w, nameWidth: 220 },
      Buttons: { type: ButtonRow, small: true, x: SAFE.left, y: SAFE.bottom - 52 },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly Heading = this.getByRef('Heading')!;
  readonly Waterfall = this.getByRef('Waterfall')!;
  readonly Facts = this.getByRef('Facts')!;
  readonly Buttons = this.getByRef('Buttons')!;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
    private readonly tuning: Tuning,
  ) {
    super(stage);
  }

  /** The timeline stays on from here, so that the next start is there to be seen, wherever it is made. */
  open(): void {
    this.services.timeline.enable();
    this.Buttons.reset();
    this.Buttons.actions = this.actions();
  }

  press(key: Key): boolean {
    return this.Buttons.press(key);
  }

  focus(): Focus {
    return this.Buttons.focus();
  }

  draw(focused: boolean): void {
    const { timeline, player, changes } = this.services;
    const start = lastStart(timeline.events());
    this.Title.show(t('diagnostics'));
    this.Heading.show(start ? t('diagnostics.start', { ms: start.totalMs }) : t('diagnostics.no-start'));
    this.Waterfall.show(start?.steps ?? [], start?.totalMs ?? 0);
    this.Facts.show(this.facts().map(([name, value]) => [t(name), value]));
    this.Buttons.actions = this.actions();
    this.Buttons.draw(focused);
    if (player.current) changes.announceWithin(SECOND);
  }

  private actions(): Action[] {
    const { services, navigator, tuning } = this;
    const back: Action = { label: 'button.back', run: () => navigator.back() };
    const { last } = tuning;
    if (!tuning.asset) {
      return last
        ? [{ label: 'button.measure', run: () => tuning.watch({ content: last, mode: 'live' }) }, back]
        : [back];
    }
    const again: Action = { label: 'button.measure', run: () => services.player.retry() };
    return tuning.channel
      ? [again, { label: 'button.next-channel', run: () => tuning.step(1, false) }, back]
      : [again, back];
  }

  /** The states keep their names in the code, which are what a support line looks up. */
  private facts(): [StringKey, string][] {
    const { current, controls } = this.services.player;
    if (!current) return [['fact.playback', t('fact.nothing')]];
    const { bitrate, width, height, bufferedAheadMs, droppedFrames, totalFrames } = controls.health();
    const live = current.asset.mode === 'live' || current.asset.mode === 'restart';
    const guards = current.guards.map(({ name, state }): [StringKey, string] => [`fact.${name}`, state]);
    return [
      ['fact.playback', `${current.asset.mode}, ${current.fault?.code ?? current.state}`],
      ['fact.engine', current.engine],
      ['fact.bitrate', bitrate > 0 ? t('kbit', { kbit: Math.round(bitrate / 1000) }) : '–'],
      ['fact.picture', width > 0 ? `${width} × ${height}` : ''],
      ['fact.buffer', t('seconds', { seconds: (bufferedAheadMs / SECOND).toFixed(1) })],
      ['fact.dropped', t('some-of', { some: droppedFrames, all: totalFrames })],
      ['fact.window', position(controls.currentWindowDurationMs)],
      ['fact.behind', live ? position(controls.currentOffsetFromLiveEdgeMs) : ''],
      ['fact.session', current.session],
      ...guards,
    ];
  }
}
