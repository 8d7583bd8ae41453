import { replayOffer } from '../../src/core/replay';
import { readChannel, readProgramme } from '../../src/tv/backend/records';

const BOTH = { startOver: true, catchUp: true };

test.each([
  ['before it starts', BOTH, {}, 99, null],
  ['as it starts', BOTH, {}, 100, 'restart'],
  ['as it ends', BOTH, {}, 200, 'catchup'],
  ['while on, on a channel without restart', { catchUp: true }, {}, 150, null],
  ['while on, if it refuses restart', BOTH, { startOver: false }, 150, null],
  ['once over, on a channel without catch-up', { startOver: true }, {}, 250, null],
  ['once over, if it says nothing of catch-up', BOTH, { catchUp: undefined }, 250, null],
  ['before its period', BOTH, { replayFrom: 300 }, 299, null],
  ['as its period opens', BOTH, { replayFrom: 300 }, 300, 'catchup'],
  ['as its period closes', BOTH, { replayUntil: 300 }, 300, null],
])('a programme %s', (_name, channel, more, now, offer) => {
  expect(replayOffer(channel, { start: 100, end: 200, ...BOTH, ...more }, now)).toBe(offer);
});

test("the app reads the terms from a vendor's nested records, with either kind of time", () => {
  const channel = readChannel({ editorial: { id: 'a', Title: 'A' }, technical: { catchUpSupport: true } })!;
  const programme = readProgramme({
    editorial: { id: 'p', Title: 'P', CUStartDate: '1970-01-01T00:05:00Z', CUEndDate: 400.0 },
    serviceRef: 'a',
    period: { start: 100, end: 200 },
    isCatchUp: true,
    isStartOver: true,
  })!;
  const offers = [150, 250, 350, 450].map((second) => replayOffer(channel, programme, second * 1000));
  expect(offers).toEqual([null, null, 'catchup', null]);
});
