import { Lightning } from '@lightningjs/sdk';
import type { Channel, Item } from '../../../core/content';
import { clamp } from '../../../core/numbers';
import { covers } from '../../../core/schedule';
import { MINUTE } from '../../../core/time';
import { episodeOf, factsOf, joinFacts } from '../format';
import { frames } from '../frames';
import { colour, SAFE } from '../theme';
import { centredIn, Label, lineHeight } from './label';
import { BADGE_HEIGHT, LiveBadge } from './live-badge';

interface SummarySpec extends Lightning.Component.TemplateSpec {
  Title: typeof Label;
  LongTitle: typeof Label;
  Live: typeof LiveBadge;
  Facts: typeof Label;
  Synopsis: typeof Label;
}

export interface Description {
  title: string;
  live: boolean;
  facts: string;
  synopsis: string;
}

const TITLE = { size: 'display', bold: true, urgent: true } as const;
const FACTS_Y = 10;

/** The focused item in words. Its `y` is the foot of the title, which grows upwards so as to be shown whole. */
export class Summary extends Lightning.Component<SummarySpec> {
  static override _template(): Lightning.Component.Template<SummarySpec> {
    const text = colour('text');
    return {
      Title: { type: Label, mountY: 1, y: 14, color: text, look: TITLE },
      LongTitle: { type: Label, mountY: 1, y: 6, color: text, look: { size: 'title', bold: true, lines: 3 } },
      Live: { type: LiveBadge, y: FACTS_Y },
      Facts: {
        type: Label,
        y: FACTS_Y + centredIn(BADGE_HEIGHT, 'body'),
        color: text,
        look: { size: 'body' },
      },
      Synopsis: { type: Label, y: FACTS_Y + 52, color: colour('muted'), look: { size: 'body', lines: 2 } },
    };
  }

  readonly Title = this.getByRef('Title')!;
  readonly LongTitle = this.getByRef('LongTitle')!;
  readonly Live = this.getByRef('Live')!;
  readonly Facts = this.getByRef('Facts')!;
  readonly Synopsis = this.getByRef('Synopsis')!;
  private words = { item: {}, channel: undefined as Channel | undefined, minute: 0, facts: '', synopsis: '' };

  override _init(): void {
    const lines = clamp(Math.floor((this.y - SAFE.top) / lineHeight('title')), 1, 3);
    this.LongTitle.look = { ...this.LongTitle.look, lines };
  }

  show(item: Item | undefined, channel: Channel | undefined, now: number): void {
    if (!item || frames.flying) return this.say(undefined);
    const minute = Math.floor(now / MINUTE);
    if (item !== this.words.item || channel !== this.words.channel || minute !== this.words.minute) {
      const synopsis = joinFacts(episodeOf(item), item.synopsis);
      this.words = { item, channel, minute, facts: factsOf(item, channel, now), synopsis };
    }
    const { facts, synopsis } = this.words;
    this.say({ title: item.title, live: item.kind === 'programme' && covers(item, now), facts, synopsis });
  }

  say(description: Description | undefined): void {
    // While a key is held, what was last shown stays, dimmed.
    this.alpha = frames.flying ? 0.4 : 1;
    if (frames.flying) return;
    this.visible = description !== undefined;
    if (!description) return;

    const { title, live, facts, synopsis } = description;
    this.Title.room = this.LongTitle.room = this.w;
    const long = !this.Title.fits(title);
    if (long) this.Title.visible = false;
    else this.Title.show(title);
    this.LongTitle.show(long ? title : '');
    this.Facts.x = this.Live.show(live);
    this.Facts.room = this.w - this.Facts.x;
    this.Facts.show(facts);
    this.Synopsis.y = FACTS_Y + (live || facts ? 52 : 8);
    this.Synopsis.room = this.w - 100;
    this.Synopsis.show(synopsis);
  }
}
