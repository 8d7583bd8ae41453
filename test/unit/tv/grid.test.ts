import fc from 'fast-check';
import { toSlots } from '../../../src/core/schedule';
import { toLines } from '../../../src/tv/ui/lines';

describe('programmes that overlap', () => {
  const show = (id: string, start: number, end: number): any => ({ id, start, end });
  const layout = (from: number, to: number, ...programmes: any[]) =>
    toSlots(programmes, from, to).map(({ programme, start, end }) => `${programme?.id} ${start}-${end}`);

  it('share their time where it is the same, in whatever order they come', () => {
    const [a, b] = [show('a', 0, 60), show('b', 0, 60)];
    expect(layout(0, 60, a, b)).toEqual(['b 0-30', 'a 30-60']);
    expect(layout(0, 60, b, a)).toEqual(['b 0-30', 'a 30-60']);
  });

  it('share it in the window where they start, and only there', () => {
    const twins = [show('a', 0, 120), show('b', 0, 120)];
    expect(layout(0, 60, ...twins)).toEqual(['b 0-30', 'a 30-120']);
    expect(layout(60, 120, ...twins)).toEqual(['a 0-120']);
  });

  it('let a long one go on after one that interrupts it', () => {
    expect(layout(0, 90, show('film', 0, 90), show('news', 30, 40))).toEqual([
      'film 0-30',
      'news 30-40',
      'film 40-90',
    ]);
  });

  it('are never lost, nor shown outside their own times', () => {
    const spans = fc.array(fc.tuple(fc.nat(11), fc.integer({ min: 1, max: 8 })), { maxLength: 12 });
    fc.assert(
      fc.property(spans, (list) => {
        const programmes = list.map(([start, length], id) =>
          show(`${id}`, start * 60, (start + length) * 60),
        );
        const slots = toSlots(programmes, 0, 720).filter(({ programme }) => programme);
        expect(new Set(slots.map(({ programme }) => programme))).toEqual(new Set(programmes));
        for (const { start, end, programme } of slots) {
          expect(programme!.start <= start && start < end && end <= programme!.end).toBe(true);
        }
      }),
      { seed: 1 },
    );
  });
});

describe('breaking text into lines', () => {
  const measure = (text: string) => text.length + 2 * (text.match(/W/g)?.length ?? 0);
  const lines = (text: string, room: number, most: number) =>
    toLines({ text, width: measure(text) }, room, most, measure).map((line) => line.text);

  it.each([
    ['The Orchard Year', 11, 2, ['The Orchard', 'Year']],
    ['The Orchard Year', 10, 1, ['The Orcha…']],
    ['News, Sport and Weather', 7, 1, ['News…']],
    ['One two three four five', 8, 2, ['One two', 'three f…']],
    ['Documentaries One', 8, 2, ['Documen…']],
    ['a'.repeat(25), 15, 2, ['a'.repeat(15), 'a'.repeat(10)]],
    ['今夜のニュース', 4, 2, ['今夜のニ', 'ュース']],
    ['ab🎉🎉🎉', 6, 1, ['ab🎉…']],
  ])('fits %s in %d by %d', (text, room, most, expected) => {
    expect(lines(text, room, most)).toEqual(expected);
  });

  it('keeps within its room and its lines', () => {
    const texts = fc.string({ unit: fc.constantFrom('i', 'W', ' ', '夜'), maxLength: 80 });
    fc.assert(
      fc.property(
        texts,
        fc.integer({ min: 1, max: 30 }),
        fc.integer({ min: 1, max: 3 }),
        (text, room, most) => {
          const broken = lines(text, room, most);
          expect(broken.length).toBeLessThanOrEqual(most);
          expect(Math.max(...broken.map(measure))).toBeLessThanOrEqual(room);
        },
      ),
      { seed: 1 },
    );
  });
});
