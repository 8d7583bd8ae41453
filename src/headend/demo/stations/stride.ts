import { magazine, series, type Station } from './station';

export const stride: Station = {
  brand: { name: 'Stride', tag: 'Sport', mark: 'chevrons', colour: '#b6f23a', typeface: 'block' },
  group: 'Sport',
  genre: 'Sport',
  description: {
    en: 'Live football, tennis, athletics and cycling, with the talk before and after.',
    sv_SE: 'Fotboll, tennis, friidrott och cykel, direkt och med eftersnack.',
  },
  look: ['stadium', 'night', 'footballer'],
  typeface: 'block',
  shows: [
    magazine(
      'Coastal League Live',
      120,
      ['stadium', 'night', 'footballer'],
      'Full coverage from the Coastal League, where three points separate the top five clubs and every ground is sold out.',
      { hours: [12, 22], category: 'Football' },
    ),
    magazine(
      'The Amber Open',
      90,
      ['stadium', 'ember', 'tennis'],
      "The pick of the day's play on the clay, as the seeds meet a generation of qualifiers with nothing to lose.",
      { category: 'Tennis' },
    ),
    magazine(
      'Tour of the Five Passes',
      75,
      ['peaks', 'gold', 'cyclist'],
      'The race reaches the high mountains, with two summit finishes left and less than a minute between the leaders.',
      { category: 'Cycling' },
    ),
    magazine(
      'Track Night',
      60,
      ['stadium', 'violet', 'runner'],
      'Sprints, relays and a loaded 1,500 metres from the floodlit meeting where records tend to fall.',
      { category: 'Athletics' },
    ),
    magazine(
      'Extra Time',
      30,
      ['stadium', 'teal', 'trophy'],
      'Every goal and every argument from the latest round, with two former captains who rarely agree.',
      { category: 'Football' },
    ),
    magazine(
      'Rim Shots',
      60,
      ['stadium', 'crimson', 'dunker'],
      "The best of the week's basketball, with the plays of the night slowed down and taken apart.",
      { category: 'Basketball' },
    ),
    series(
      'The Long Run',
      30,
      ['hills', 'dawn', 'runner'],
      'Six first-time marathon runners train through one hard winter, each with a private reason to reach the line.',
      'Day One|Shin Splints|The Half|Dark Mornings|Twenty Miles|Race Day',
      { category: 'Athletics' },
    ),
    series(
      'Giant Killers',
      45,
      ['stadium', 'gold', 'footballer'],
      'Part-timers, postmen and one unforgettable afternoon: the great cup upsets, told by those who were on the pitch.',
      "The Mud Bath|Ten Men|The Baker's Hat-trick|Replay|A Keeper's Tale|Ninety-Four Minutes",
      { category: 'Football' },
    ),
  ],
};
