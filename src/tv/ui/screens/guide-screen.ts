import { Lightning } from '@lightningjs/sdk';
import type { Channel, Item, Programme } from '../../../core/content';
import type { Key } from '../../../core/keys';
import { HOUR } from '../../../core/time';
import { Backdrop } from '../components/backdrop';
import { GuideGrid, slotTitle } from '../components/guide-grid';
import { MessagePanel } from '../components/message-panel';
import { Summary } from '../components/summary';
import { GuideCursor, ROWS, SPAN_MS } from '../focus/guide-cursor';
import { frames } from '../frames';
import { emptyMessage } from '../messages';
import type { Focus, Navigator, Screen, Services } from '../screen';
import { t } from '../strings';
import { SAFE, SCREEN } from '../theme';

/** How far beyond the screen the guide is loaded ahead. */
const AHEAD = { rows: 4, ms: HOUR };

interface GuideScreenSpec extends Lightning.Component.TemplateSpec {
  Content: {
    Backdrop: typeof Backdrop;
    Summary: typeof Summary;
    Grid: typeof GuideGrid;
  };
  Message: typeof MessagePanel;
}

export class GuideScreen extends Lightning.Component<GuideScreenSpec> implements Screen {
  static override _template(): Lightning.Component.Template<GuideScreenSpec> {
    return {
      Content: {
        Backdrop: { type: Backdrop, x: SCREEN.w - 800, w: 800, h: 450 },
        Summary: { type: Summary, x: SAFE.left, y: 216, w: 1200 },
        Grid: { type: GuideGrid },
      },
      Message: { type: MessagePanel },
    };
  }

  readonly Content = this.getByRef('Content')!;
  readonly Backdrop = this.Content.getByRef('Backdrop')!;
  readonly Summary = this.Content.getByRef('Summary')!;
  readonly Grid = this.Content.getByRef('Grid')!;
  readonly Message = this.getByRef('Message')!;
  readonly spot: GuideCursor;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
    private readonly navigator: Navigator,
  ) {
    super(stage);
    const { lineup, guide, clock } = services;
    this.spot = new GuideCursor({
      channels: () => lineup.channels,
      slotAt: (channelId, time) => guide.slotAt(channelId, time),
      now: () => clock.now(),
    });
  }

  press(key: Key): boolean {
    if (this.isEmpty()) return this.Message.press(key);
    if (key !== 'ok') return this.spot.move(key);
    this.navigator.choose(this.item());
    return true;
  }

  focus(): Focus {
    if (this.isEmpty()) return this.Message.focus();
    const channel = this.spot.channel();
    const slot = this.spot.slot();
    const label = slotTitle(this.services.guide, channel, slot) || t('loading');
    return { kind: slot.programme ? 'programme' : 'channel', id: this.item().id, label };
  }

  draw(focused: boolean): void {
    const { lineup, guide, clock } = this.services;
    const cursor = this.spot;
    this.Content.visible = !this.isEmpty();
    this.Message.draw(focused);
    if (!this.Content.visible) return;

    cursor.settle();
    this.wantGuide(lineup.channels);
    const item = this.item();
    const channel = cursor.channel();
    const now = clock.now();
    this.Summary.show(item, channel, now);
    this.Backdrop.show(item, channel);
    const { rights, preferences, player } = this.services;
    const marks = {
      locked: (each: Channel, programme: Programme | null) => rights.locked(each, programme),
      favourite: ({ id }: Channel) => preferences.isFavourite(id),
      reminded: () => false,
      playingId: player.current?.content.id ?? '',
      genre: '',
    };
    this.Grid.show({
      cursor,
      channels: lineup.channels,
      guide,
      now,
      focus: focused ? 'here' : 'none',
      marks,
    });
  }

  /** The focused programme, or in a hole its channel. */
  private item(): Item {
    return this.spot.slot().programme ?? this.spot.channel();
  }

  private isEmpty(): boolean {
    const { lineup } = this.services;
    return this.Message.say(lineup.channels.length === 0 ? emptyMessage('no-channels', lineup) : null);
  }

  /** The focused row first, then the screen, then what lies just beyond it. */
  private wantGuide(channels: readonly Channel[]): void {
    const { from, row, topRow } = this.spot;
    const want = (first: number, count: number, marginMs: number): void =>
      channels
        .slice(Math.max(0, first), first + count)
        .forEach(({ id }) => this.services.guide.want(id, from - marginMs, from + SPAN_MS + marginMs));
    want(row, 1, 0);
    want(topRow, ROWS, 0);
    if (!frames.flying) want(topRow - AHEAD.rows, ROWS + 2 * AHEAD.rows, AHEAD.ms);
  }
}
