import { magazine, series, type Station } from './station';

export const outpace: Station = {
  brand: { name: 'Outpace', mark: 'bolt', colour: '#ff7a1a', typeface: 'tech' },
  group: 'Sport',
  genre: 'Sport',
  description: {
    en: 'Motor racing, snow, surf and everything else that goes fast.',
    sv_SE: 'Motorsport, snö, segling och allt annat som går fort.',
  },
  look: ['highway', 'ember', 'racer'],
  typeface: 'block',
  shows: [
    magazine(
      'Apex Series',
      105,
      ['highway', 'ember', 'racer'],
      'Every lap of the single-seater championship, with team radio and on-board cameras from lights to flag.',
      { category: 'Motorsport', typeface: 'tech' },
    ),
    magazine(
      'Downhill Cup',
      75,
      ['peaks', 'ice', 'skier'],
      'The fastest skiers in the world take on two miles of ice, where a hundredth of a second decides the podium.',
      { category: 'Winter sport' },
    ),
    magazine(
      'Ocean Race Report',
      30,
      ['sea', 'teal', 'sailboat'],
      'Positions, tactics and footage from on board, as the fleet dives south towards the biggest seas on the planet.',
      { category: 'Sailing' },
    ),
    magazine(
      'Dune Rally',
      60,
      ['desert', 'ember', 'car'],
      "Highlights of the day's stage: five hundred kilometres of sand, with a road book and no second chances.",
      { category: 'Motorsport' },
    ),
    series(
      'Sheer',
      45,
      ['peaks', 'cobalt', 'hiker'],
      'Two climbers attempt six unclimbed walls in a year, filming each other as they go.',
      'Base Camp|The Ice Field|Storm Bound|Retreat|The Crux|Summit Day',
      { category: 'Climbing' },
    ),
    magazine(
      'Dirt & Gravity',
      40,
      ['forest', 'moss', 'cyclist'],
      'Downhill mountain biking from the steepest woods on the circuit, one rider and one run at a time.',
      { category: 'Cycling' },
    ),
    series(
      'Ultra',
      50,
      ['canyon', 'dusk', 'runner'],
      'A hundred miles on foot, through a day, a night and another day, with the runners at the back of the field.',
      'The Start Line|Heat|Cut-off|Night|Seeing Things|The Buckle',
      { category: 'Athletics' },
    ),
    magazine(
      'Pit Wall',
      25,
      ['highway', 'cobalt', 'racer'],
      'Engineers explain the upgrades, tyre calls and blunders that decided the last race.',
      { category: 'Motorsport', typeface: 'tech' },
    ),
  ],
};
