import { magazine, series, type Station } from './station';

export const offbeat: Station = {
  brand: { name: 'Offbeat', tag: 'Radio', mark: 'bars', colour: '#ff5fc8', typeface: 'sans' },
  group: 'Radio',
  genre: 'Music',
  radio: true,
  description: {
    en: 'Live sessions, festival sets and the stories behind the songs.',
    sv_SE: 'Livespelningar, festivaler och historierna bakom låtarna.',
  },
  look: ['stage', 'neon', 'guitarist'],
  typeface: 'block',
  shows: [
    magazine(
      'Wake Up Offbeat',
      120,
      ['city', 'rose'],
      'New records and old favourites to start the day, with news on the hour and your messages in between.',
      { hours: [5, 8] },
    ),
    magazine(
      'Main Stage',
      90,
      ['stage', 'neon', 'guitarist'],
      "A headline set in full from this summer's festivals, mixed from the desk and introduced from the middle of the crowd.",
    ),
    magazine(
      'The Basement Sessions',
      45,
      ['stage', 'teal', 'singer'],
      'One band, one room and one take, in front of sixty people who were told only the address.',
    ),
    magazine(
      'Night Drive',
      60,
      ['highway', 'neon', 'car'],
      'An unbroken hour of synthesisers and slow beats for empty roads and late shifts.',
      { hours: [20, 5], typeface: 'tech' },
    ),
    series(
      'Side A, Side B',
      30,
      ['set', 'ember', 'record'],
      'Musicians and engineers pull up the original tapes, and rebuild a landmark album one track at a time.',
      'The Debut|The Difficult Second|Recorded in a Barn|The Break-up Record|Live|The Comeback',
    ),
    magazine(
      'Blue Hour Jazz',
      60,
      ['theatre', 'cobalt', 'piano'],
      'Trios, torch songs and long solos from the club that has not changed its piano, or its carpet, since it opened.',
      { typeface: 'italic' },
    ),
    magazine(
      'The Offbeat Twenty',
      75,
      ['set', 'neon', 'record'],
      "This week's most played tracks, counted down, with the highest new entry performed in the studio.",
    ),
    magazine(
      'Floor Fillers',
      50,
      ['stage', 'violet', 'singer'],
      'Back-to-back dance anthems from four decades, chosen by listeners who still know all the moves.',
    ),
    series(
      'Campfire Songs',
      35,
      ['forest', 'dusk', 'tent'],
      'Songwriters hike to somewhere quiet with one instrument each, and come back with something new.',
      'By the Lake|Three Chords|Rain on Canvas|Harmony|The Old Tune|Embers',
      { typeface: 'serif' },
    ),
  ],
};
