import { ofType, type DemoTitle } from './title';

const news = ofType('CurrentAffairs');

/** Their editions follow the clock. Where they are as long as their period, one is always being sent live. */
export const TIMETABLED: DemoTitle[] = [
  news(
    'The Hour',
    60,
    ['set', 'teal', 'globe'],
    'News',
    'The news at home and abroad, live, every hour of the day.',
    [
      `
    | The harbour bridge reopens a year early, and ferry crews ask what happens to them now.
    | Talks on fishing quotas go into a third night. Also, the town that has given up its traffic lights.
    | Storms close the northern passes. We hear from drivers who spent the night in a school.
    | The central bank holds its rate, and a lost symphony turns up in a piano stool.
    | A new wind farm sends its first power ashore, and the spring lambs arrive early.`,
    ],
    { typeface: 'sans', swedishTitle: 'Timmen', timetable: { everyHours: 1, kept: 4 } },
  ),
  news(
    'Evening Ledger',
    30,
    ['city', 'dusk', 'dome'],
    'News',
    'The day’s main story, explained at length, every evening.',
    [
      `
    | Who pays for the sea wall? The minister and the mayor meet in the studio.
    | Inside the hospital that has cut its waiting list by half.
    | The last coal train has run. We ride with its driver.
    | Why a loaf costs what it does, from the field to the till.
    | Sixteen-year-olds are to vote. A class of them questions the party leaders.
    | The islands want their own time zone, and they are serious.
    | A year after the flood, we go back to Mill Street.`,
    ],
    { swedishTitle: 'Kvällsrapporten', timetable: { everyHours: 24, atHour: 20, kept: 6 } },
  ),
  news(
    'Weather in a Minute',
    1,
    ['set', 'ocean', 'weather'],
    'News',
    'The forecast for land and sea, four times a day.',
    [
      `
    | Rain clears eastwards, with a bright and blustery spell behind it.
    | Fog lingers in the valleys. The coasts have the best of the sun.
    | Gales in the north, and snow above six hundred metres.
    | High pressure settles in: dry, still and cold after dark.`,
    ],
    { typeface: 'sans', swedishTitle: 'Vädret på en minut', timetable: { everyHours: 6, kept: 3 } },
  ),
  ofType('TvShow')(
    'Harbour Cup Tennis',
    120,
    ['stadium', 'noon', 'tennis'],
    'Sport',
    'Every match from the centre court, live and in full.',
    [
      `
    | Eskeland, the top seed, meets a qualifier who has not dropped a set all week.
    | The Marchbank twins are on opposite sides of the net for the first time.
    | Korvath returns from injury against the man who beat him in last year’s final.
    | The doubles champions defend their title in a rising wind.`,
    ],
    { typeface: 'block', tags: ['Direktsänd sport'], timetable: { everyHours: 2, kept: 2 } },
  ),
];
