import type { Item } from '../../../core/content';
import { covers, type Slot } from '../../../core/schedule';
import { HOUR } from '../../../core/time';
import { FilteredChannels } from '../../stores/channel-filter';
import { GENRE_REACH_MS } from '../../stores/genres';
import { slotTitle, type GridMarks, type GridView } from '../components/guide-grid';
import { GuideCursor, SPAN_MS } from '../focus/guide-cursor';
import { frames } from '../frames';
import type { Focus, Navigator, Services } from '../screen';
import { t } from '../strings';

/** How far beyond the screen the guide is loaded ahead. */
const AHEAD = { screens: 0.5, ms: HOUR };

/** What the guide and the mini guide share: a filtered line-up, a cursor on it, and the loading that it needs. */
export class GuideBrowser {
  readonly list: FilteredChannels;
  readonly cursor: GuideCursor;
  /** A filter has just been chosen: if it is a genre, the focus goes to its first programme once that is known. */
  seeking = false;
  private readonly marks: GridMarks;

  constructor(
    private readonly services: Services,
    rows: number,
  ) {
    const { guide, clock, access, preferences, reminders } = services;
    this.list = new FilteredChannels(services);
    const source = {
      channels: () => this.list.channels,
      slotAt: (channelId: string, time: number) => guide.slotAt(channelId, time),
      now: () => clock.now(),
    };
    this.cursor = new GuideCursor(source, rows);
    this.marks = {
      decide: (item, channel, now) => access.decide(item, channel, now),
      favourite: ({ id }) => preferences.isFavourite(id),
      reminded: ({ id }) => reminders.has(id),
      playingId: '',
      genre: '',
    };
  }

  /** No channel passes the filter. There is then no cursor to ask. */
  get empty(): boolean {
    return this.list.channels.length === 0;
  }

  /** The focused programme, or in a hole its channel. */
  item(): Item {
    return this.slot().programme ?? this.cursor.channel();
  }

  /** A hole stands for its channel, which is played only from the hole that it is in now. */
  choose(navigator: Navigator): void {
    const slot = this.slot();
    if (slot.programme || covers(slot, this.services.clock.now())) navigator.choose(this.item());
    else navigator.inspect(this.item());
  }

  focus(): Focus {
    const slot = this.slot();
    const label = slotTitle(this.services.guide, this.cursor.channel(), slot) || t('loading');
    return { kind: slot.programme ? 'programme' : 'channel', id: this.item().id, label };
  }

  /** Call it at each draw. It asks the stores for what it shows, and gives null while it is empty. */
  view(focus: GridView['focus']): GridView | null {
    const { guide, clock, player } = this.services;
    const { cursor, list, marks } = this;
    if (!frames.flying) list.want(cursor.from, this.empty ? '' : cursor.channel().id);
    if (this.empty) return null;
    if (this.seeking) this.seekGenre();
    cursor.settle();
    // The focused row first, then the screen, then what lies just beyond it.
    const ahead = Math.ceil(cursor.rows * AHEAD.screens);
    this.want(cursor.row, 1, 0);
    this.want(cursor.topRow, cursor.rows, 0);
    if (!frames.flying) this.want(cursor.topRow - ahead, cursor.rows + 2 * ahead, AHEAD.ms);
    marks.playingId = player.current?.content.id ?? '';
    marks.genre = list.filter.kind === 'genre' ? list.filter.name : '';
    return { cursor, channels: list.channels, guide, now: clock.now(), focus, marks };
  }

  /** The guide may have been corrected since the last draw. */
  private slot(): Slot {
    this.cursor.settle();
    return this.cursor.slot();
  }

  private seekGenre(): void {
    const { guide } = this.services;
    const { cursor, list } = this;
    const { id } = cursor.channel();
    const [from, to] = [cursor.time, cursor.from + GENRE_REACH_MS];
    const genre = list.filter.kind === 'genre' ? list.filter.name : '';
    if (genre) guide.want(id, from, to);
    this.seeking = genre !== '' && [from, to - 1].some((time) => guide.status(id, time) === 'loading');
    if (this.seeking || !genre) return;
    const first = guide.slots(id, from, to).find(({ programme }) => programme?.categories.includes(genre));
    if (first && first.start > from) cursor.toTime(first.start);
  }

  private want(first: number, count: number, marginMs: number): void {
    const { channels } = this.list;
    const { from } = this.cursor;
    for (let index = Math.max(0, first); index < first + count && index < channels.length; index++) {
      this.services.guide.want(channels[index]!.id, from - marginMs, from + SPAN_MS + marginMs, marginMs > 0);
    }
  }
}
