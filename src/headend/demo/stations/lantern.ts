import { feature, magazine, type Station } from './station';

export const lantern: Station = {
  brand: { name: 'Lantern', tag: 'Films', mark: 'aperture', colour: '#ffc454', typeface: 'classic' },
  group: 'Films',
  genre: 'Film',
  description: {
    en: 'Matinees, modern classics and a premiere every night.',
    sv_SE: 'Matinéer, moderna klassiker och premiär varje kväll.',
  },
  look: ['canyon', 'ember', 'rider'],
  typeface: 'classic',
  shows: [
    feature(
      'Dust and Mercy',
      110,
      ['canyon', 'ember', 'rider'],
      'A retired marshal escorts the man who ruined her across two hundred miles of desert, to a trial that neither expects to reach.',
      { age: 12, category: 'Western' },
    ),
    feature(
      'The Paper Moon Hotel',
      100,
      ['village', 'violet', 'couple'],
      'A night porter and a guest who cannot sleep have until the first ferry to decide whether to tell each other the truth.',
      { category: 'Romance', typeface: 'italic' },
    ),
    feature(
      'Escape Velocity Nine',
      120,
      ['space', 'crimson', 'rocket'],
      'With their station falling out of orbit, nine engineers have one working capsule and six seats.',
      { age: 12, category: 'Science fiction', typeface: 'tech' },
    ),
    feature(
      "The Corsair's Daughter",
      105,
      ['sea', 'gold', 'galleon'],
      "A mapmaker inherits her father's ship, his mutinous crew and half of a chart that three navies would kill for.",
      { age: 7, category: 'Adventure' },
    ),
    feature(
      'Midnight on Calder Street',
      95,
      ['street', 'noir', 'detective'],
      'A private eye is hired to follow a woman who, according to the city records, died eleven years ago.',
      { age: 15, category: 'Thriller', typeface: 'block' },
    ),
    feature(
      'A Kingdom of Crows',
      125,
      ['peaks', 'storm', 'castle'],
      'When the old king dies without an heir, his falconer is the only one who knows which claimant is lying.',
      { age: 12, category: 'Fantasy' },
    ),
    feature(
      'The Summer We Flew',
      90,
      ['hills', 'noon', 'biplane'],
      "Two sisters find a crop duster in their grandfather's barn and resolve to have it in the air by harvest.",
      { category: 'Family', typeface: 'serif' },
    ),
    feature(
      'Valley of Giants',
      100,
      ['forest', 'moss', 'sauropod'],
      'A survey team follows a river off the edge of the map, into a valley where nothing has changed for a very long time.',
      { age: 7, category: 'Adventure', typeface: 'block' },
    ),
    magazine(
      'The Screening Room',
      25,
      ['theatre', 'crimson'],
      "The week's new releases reviewed, and a director talks through the one scene that nearly sank the film.",
      { typeface: 'serif' },
    ),
  ],
};
