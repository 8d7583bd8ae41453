import { BACKSPACE } from '../../../src/core/keys';
import { MINUTE, SECOND } from '../../../src/core/time';
import { keepBookmarks } from '../../../src/tv/playback/bookmarker';
import { createRuntime } from '../../../src/tv/runtime/runtime';
import { TitleCursor } from '../../../src/tv/ui/focus/title-cursor';
import { Typing } from '../../../src/tv/ui/focus/typing';
import { ManualHost } from '../../support/box';

describe('bookmarks', () => {
  function watching() {
    const host = new ManualHost();
    const runtime = createRuntime(host);
    const player: any = { current: null, controls: { currentWindowDurationMs: 10 * MINUTE } };
    const saved: string[] = [];
    keepBookmarks(runtime, player, ({ id }, positionMs) => saved.push(`${id} ${positionMs / SECOND}`));
    function reach(state: string, seconds: number) {
      player.current.state = state;
      player.place.positionMs = seconds * SECOND;
      runtime.changes.announce();
    }
    function play(id: string, more = {}) {
      Object.assign(player, { current: { content: { kind: 'film', id, ...more } }, place: {} });
      reach('loading', 0);
    }
    return { host, saved, reach, play };
  }

  it('are kept each minute, at a pause, on leaving for another title, and at the end', () => {
    const { host, saved, reach, play } = watching();
    play('a');
    reach('playing', 70);
    host.advance(80 * SECOND);
    reach('paused', 80);
    host.advance(10 * MINUTE);
    reach('playing', 90);
    play('b');
    reach('playing', 1);
    reach('ended', 599);
    expect(saved).toEqual(['a 70', 'a 80', 'a 90', 'b 600']);
  });

  it('are not kept for a trailer, or for what never played', () => {
    const { saved, reach, play } = watching();
    play('trailer', { isTrailer: true });
    reach('playing', 5);
    reach('ended', 20);
    play('broken');
    reach('failed', 30);
    expect(saved).toEqual([]);
  });
});

describe("a title's focus", () => {
  const items = (...ids: string[]): any[] => ids.map((id) => ({ id }));
  const lists = {
    groups: [
      { id: 's1', title: '', episodes: items('a', 'b') },
      { id: 's2', title: '', episodes: items('c', 'd') },
    ],
    recommendations: items('x'),
  };

  it('comes down on the episode to watch, and each season keeps its place', () => {
    const cursor = new TitleCursor();
    cursor.turnTo(lists, 'd');
    const keys = ['down', 'down', 'up', 'left', 'down', 'up', 'right', 'down', 'down', 'down'] as const;
    const stops = keys.map(
      (key) => cursor.move(lists, key) && (cursor.item(lists)?.id ?? cursor.groupIn(lists)!.id),
    );
    expect(stops).toEqual(['s2', 'd', 's2', 's1', 'a', 's1', 's2', 'd', 'x', false]);
  });

  it('returns to the buttons when its row has gone', () => {
    const cursor = new TitleCursor();
    cursor.zone = 'recommendations';
    expect(cursor.zones({ groups: lists.groups.slice(1), recommendations: [] })).toEqual([
      'buttons',
      'episodes',
    ]);
    expect(cursor.zone).toBe('buttons');
  });
});

describe('a real keyboard', () => {
  it("deletes whole characters, and leaves a remote's Backspace to be Back", () => {
    const typing = new Typing();
    typing.press('ok');
    typing.type('1');
    expect([typing.type(BACKSPACE), typing.text]).toEqual([false, 'a1']);
    typing.type('新𠮷');
    expect([typing.type(BACKSPACE), typing.text]).toEqual([true, 'a1新']);
  });

  it('keeps what fits of a paste, and its Enter is Done', () => {
    const typing = Object.assign(new Typing(), { maxLength: 4, onDone: jest.fn() });
    typing.type('a\nb𠮷c');
    typing.press('ok');
    expect([typing.text, typing.onDone.mock.calls.length]).toEqual(['a b', 1]);
  });
});
