import { Lightning } from '@lightningjs/sdk';
import type { Film, Item, Title } from '../../../core/content';
import type { EpisodeGroup, TitleDetails } from '../../../core/library';
import type { Teaser } from '../../../core/pages';
import { Backdrop } from '../components/backdrop';
import { ButtonRow } from '../components/button-row';
import { FactList } from '../components/fact-list';
import { ITEM_ROW_HEIGHT, ItemRow } from '../components/item-row';
import { Label } from '../components/label';
import { Summary } from '../components/summary';
import { TabRow } from '../components/tab-row';
import type { TitleCursor, Zone } from '../focus/title-cursor';
import { dayAndTime, dayName, duration, episodeOf, joinFacts } from '../format';
import { glide, snap } from '../motion';
import { Pool } from '../pool';
import type { Services } from '../screen';
import { t } from '../strings';
import { colour, SAFE, SCREEN } from '../theme';
import { noteOn } from './title-actions';
import type { TitleSubject } from './title-subject';

const TEXT_W = 1120;
const ROOM = SAFE.right - SAFE.left;
const SYNOPSIS_LINES = 3;
/** Where the first row is while the buttons have the focus, and where a row is while it has. */
const ROWS_Y = { resting: 668, focused: 500 };

interface TitleViewSpec extends Lightning.Component.TemplateSpec {
  Backdrop: typeof Backdrop;
  Occasion: typeof Label;
  Summary: typeof Summary;
  About: { Synopsis: typeof Label; Credits: typeof FactList; Note: typeof Label; Buttons: typeof ButtonRow };
  Rows: { Tabs: typeof TabRow };
}

export function groupName({ title, season }: EpisodeGroup): string {
  return title || (season ? t('title.season', { season }) : t('title.episodes'));
}

/** Among its series' other episodes it goes by its own name, its number, or else its day. */
export function episodeName(episode: Film, now: number): string {
  const { live, publishedAt, title } = episode;
  return (
    episodeOf(episode) ||
    (live ? dayAndTime(live.start, now) : publishedAt ? dayName(publishedAt, now) : title)
  );
}

/** A film or a series above, and its seasons, episodes and recommendations below. */
export class TitleView extends Lightning.Component<TitleViewSpec> {
  static override _template(): Lightning.Component.Template<TitleViewSpec> {
    const words = { type: Label, room: TEXT_W };
    const accented = { ...words, color: colour('accent'), look: { size: 'body', bold: true } } as const;
    return {
      Backdrop: { type: Backdrop, x: SCREEN.w - 1280, w: 1280, h: 720 },
      Occasion: { ...accented, x: SAFE.left, y: SAFE.top },
      Summary: { type: Summary, x: SAFE.left, y: 196, w: TEXT_W },
      About: {
        x: SAFE.left,
        Synopsis: { ...words, y: 262, color: colour('text'), look: { size: 'body', lines: SYNOPSIS_LINES } },
        Credits: { type: FactList, y: 400, w: TEXT_W },
        Note: { ...accented, y: 494 },
        Buttons: { type: ButtonRow, y: 552, room: ROOM },
      },
      Rows: { x: SAFE.left, Tabs: { type: TabRow, y: -4, w: ROOM } },
    };
  }

  readonly Backdrop = this.getByRef('Backdrop')!;
  readonly Summary = this.getByRef('Summary')!;
  readonly About = this.getByRef('About')!;
  readonly Synopsis = this.About.getByRef('Synopsis')!;
  readonly Buttons = this.About.getByRef('Buttons')!;
  readonly Rows = this.getByRef('Rows')!;
  readonly Tabs = this.Rows.getByRef('Tabs')!;
  private readonly rows = new Pool<ItemRow>(this.Rows, () => new ItemRow(this.stage, this.services, ROOM));
  private drawn: TitleCursor | null = null;

  constructor(
    stage: Lightning.Stage,
    private readonly services: Services,
  ) {
    super(stage);
  }

  get synopsisIsCut(): boolean {
    return this.Synopsis.naturalWidth > TEXT_W * (SYNOPSIS_LINES - 0.25);
  }

  /** What its tile knew of it, until the rest has come. */
  preview(title: Title): void {
    this.drawHead(title, undefined, '');
    this.About.visible = this.Rows.visible = false;
    this.drawn = null;
  }

  show(details: TitleDetails, { film, ended }: TitleSubject, cursor: TitleCursor, focused: boolean): void {
    const { title, actors, directors } = details;
    const item = cursor.item(details);
    const occasion = ended ? t('end.heading', { title: joinFacts(ended.title, episodeOf(ended)) }) : '';
    this.drawHead(title, item, occasion);
    this.About.visible = cursor.zone === 'buttons' || cursor.zone === 'groups';
    this.Synopsis.show(title.synopsis);
    this.About.getByRef('Credits')!.show([
      [t('credits.cast'), actors.join(', ')],
      [t('credits.director'), directors.join(', ')],
    ]);
    this.About.getByRef('Note')!.show(film ? noteOn(this.services, film) : '');
    this.Buttons.draw(focused && cursor.zone === 'buttons');
    this.drawRows(details, cursor, focused);
    this.drawn = cursor;
  }

  /** @param item the tile that has the focus, which is described in the title's place */
  private drawHead(title: Title, item: Item | undefined, occasion: string): void {
    const { lineup, clock } = this.services;
    const channel = item && lineup.channelOf(item);
    this.getByRef('Occasion')!.show(occasion);
    this.Backdrop.show(item?.artwork.backdrop ? item : title, channel);
    this.Summary.y = item ? 290 : 196;
    this.Summary.show(item ?? { ...title, synopsis: '', episodeTitle: '', episode: 0 }, channel, clock.now());
  }

  private drawRows(details: TitleDetails, cursor: TitleCursor, focused: boolean): void {
    const zones: Zone[] = cursor.zones(details).filter((zone) => zone !== 'buttons' && zone !== 'groups');
    const current = zones.indexOf(cursor.zone);
    const group = cursor.groupIn(details);
    const tabbed = details.groups.length > 1;
    const move = cursor === this.drawn ? glide : snap;
    this.Rows.visible = true;
    move(this.Rows, 'y', current < 0 ? ROWS_Y.resting : ROWS_Y.focused - current * ITEM_ROW_HEIGHT);
    this.Tabs.visible = tabbed && current < 1;
    if (group && tabbed) {
      const names = details.groups.map(groupName);
      this.Tabs.show(names, details.groups.indexOf(group), focused && cursor.zone === 'groups');
    }
    zones.forEach((zone, index) => {
      const { items, place } = cursor.row(details, zone);
      const row = this.rows.take(zone);
      const list =
        zone === 'episodes'
          ? { heading: tabbed ? '' : groupName(group!), teaserOf: this.episodeTeaser }
          : { heading: t('title.recommendations') };
      row.y = index * ITEM_ROW_HEIGHT;
      move(row, 'alpha', index < current ? 0 : 1);
      row.show(
        { id: zone, items, ...list },
        place.indexIn(items),
        focused && index === current,
        index === Math.max(0, current),
      );
    });
    this.rows.sweep();
  }

  private readonly episodeTeaser = (item: Item): Teaser => {
    const { history, clock } = this.services;
    const episode = item as Film;
    const coming = (episode.availableFrom ?? 0) > clock.now();
    const state = coming ? t('title.soon') : history.progressOf(episode) === 1 && t('title.watched');
    return {
      heading: episodeName(episode, clock.now()),
      subheading: joinFacts(episode.durationMs > 0 && duration(episode.durationMs), state),
    };
  };
}
