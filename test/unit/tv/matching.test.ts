import type { Channel, Programme } from '../../../src/core/content';
import { DAY, MINUTE } from '../../../src/core/time';
import { readHomeChannel } from '../../../src/tv/backend/gateway';
import { readChannel, readProgramme } from '../../../src/tv/backend/records';
import { readSettings } from '../../../src/tv/runtime/settings';
import { joinGateway, joinTuner } from '../../../src/tv/stores/deployment/match-channels';
import { joinEvents } from '../../../src/tv/stores/deployment/match-events';
import { parseTripletFormula } from '../../../src/tv/stores/deployment/triplets';

describe('the triplet formula', () => {
  test.each([
    [readSettings({}, '').dvbTriplet, 0x233a_1004_1044],
    ['onid*10^10 + tsid*10^5 + sid', 9018_04100_04164],
    ['SID + TSID * 65536', 0x1004_1044],
  ])('%s', (formula, carrier) => {
    expect(parseTripletFormula(formula)!({ onid: 0x233a, tsid: 0x1004, sid: 0x1044 })).toBe(carrier);
  });

  test.each(['', 'onid.tsid.sid', 'onid + tsid', 'sid + nid', 'sid +', 'onid*2^48 + sid'])(
    '%p is none',
    (formula) => {
      expect(parseTripletFormula(formula)).toBeNull();
    },
  );
});

describe('channels', () => {
  const bySid = parseTripletFormula('sid')!;
  const stream = { url: 'http://127.0.0.1/live.m3u8', format: 'hls' };
  const served = (id: string, tvChannel: number, ...CarryingNetwork: string[]) =>
    readChannel({ id, Title: id, tvChannel, CarryingNetwork })!;
  const home = (sid: number, number: number, more = {}) =>
    readHomeChannel({ triplet: { onid: 1, tsid: 2, sid }, number, name: `SERVICE ${sid}`, stream, ...more })!;
  const listed = (channels: Channel[]) =>
    channels.map(({ number, id, local }) => `${number} ${id}${local ? ' local' : ''}`);

  test("a tuner's keep their numbers and the server's ids; the server's others move only on a clash", () => {
    const { channels } = joinTuner(
      [home(20, 1, { radio: true }), home(10, 3), home(255, 2)],
      [served('one', 1, '9', '010'), served('two', 2, '20'), served('web', 3), served('far', 4, '40')],
      bySid,
    );
    expect(listed(channels)).toEqual(['1 two', '2 dvb:1.2.ff local', '3 one', '4 far', '800 web']);
    expect(channels[0]).toMatchObject({ title: 'two', radio: true });
  });

  test('a simulcast is listed once, and a shared or missing number gives way to a free one', () => {
    const { channels } = joinTuner(
      [home(11, 50), home(10, 5), home(1, 0), home(2, 5), home(3, 800)],
      [served('one', 1, '10', '11')],
      bySid,
    );
    expect(listed(channels)).toEqual([
      '5 one',
      '800 dvb:1.2.3 local',
      '801 dvb:1.2.2 local',
      '802 dvb:1.2.1 local',
    ]);
  });

  test("a gateway's are listed alone and by its numbers, and one that names the server's id is never local", () => {
    const { channels } = joinGateway(
      [
        home(10, 9),
        home(0, 7, { id: 'web' }),
        home(0, 8, { triplet: undefined, name: 'Door' }),
        home(0, 1, { id: 'unheard-of' }),
      ],
      [served('one', 1, '10'), served('two', 2, '20'), served('web', 3)],
      bySid,
    );
    expect(listed(channels)).toEqual(['1 unheard-of', '7 web', '8 gateway:Door local', '9 one']);
  });
});

describe('events', () => {
  const aired = (eventId: number, from: number, to: number, title = `aired ${eventId}`) => ({
    ...{ eventId, title, shortText: 'Short.' },
    ...{ start: from * MINUTE, durationMs: (to - from) * MINUTE },
  });
  const served = (id: string, eventId: number | undefined, from: number, to: number, more = {}) =>
    readProgramme({ id, Title: id, eventId, period: { start: from * 60, end: to * 60 }, ...more }, 'one')!;
  const listed = (programmes: Programme[]) =>
    programmes.map(({ title, start, end }) => `${start / MINUTE}-${end / MINUTE} ${title}`);

  test("the server's id and description go with the broadcast's times", () => {
    const rich = served('film', 1, 0, 60, {
      Description: 'Long.',
      Categories: ['Drama'],
      productRefs: ['ppv'],
    });
    const [film, news] = joinEvents(
      'one',
      [aired(1, 5, 70), aired(2, 70, 90)],
      [rich, served('news', 2, 60, 90)],
    );
    expect(film).toEqual({ ...rich, start: 5 * MINUTE, end: 70 * MINUTE });
    expect(news).toMatchObject({ id: 'news', synopsis: 'Short.' });
  });

  test('an event id that is used again matches only the nearest, and nothing hours away', () => {
    const joined = joinEvents(
      'one',
      [aired(1, 62, 92), aired(2, 600, 630)],
      [served('before', 1, 0, 30), served('near', 1, 60, 90), served('morning', 2, 300, 330)],
    );
    expect(listed(joined)).toEqual(['0-30 before', '62-92 near', '300-330 morning', '600-630 aired 2']);
  });

  test('a programme with no event id is matched by its time and a title that may be cut short', () => {
    const joined = joinEvents(
      'one',
      [aired(1, 2, 32, 'THE LONG W…'), aired(2, 32, 62, 'Tennis')],
      [served('The Long Way', undefined, 0, 30), served('Golf', undefined, 30, 60)],
    );
    expect(listed(joined)).toEqual(['2-32 The Long Way', '32-62 Tennis']);
  });

  test('the server fills holes and later days, but not with what the broadcast replaced', () => {
    const joined = joinEvents(
      'one',
      [aired(1, 0, 35), aired(9, 60, 85), aired(8, 200, 230, '')],
      [served('hole', 2, 30, 60), served('dropped', 3, 60, 90), served('later', 4, 200, 230)],
    );
    expect(listed(joined)).toEqual(['0-35 aired 1', '35-60 hole', '60-85 aired 9', '200-230 later']);
  });

  test("an event of the broadcast's own keeps its id when it slips, and has another when the number comes round", () => {
    const idAt = (minute: number) => joinEvents('one', [aired(1, minute, minute + 30)], [])[0].id;
    expect(idAt(610)).toBe(idAt(600));
    expect(idAt(600 + DAY / MINUTE)).not.toBe(idAt(600));
  });
});
