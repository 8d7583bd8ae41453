import type { Look } from './artwork/recipe';
import type { ProductId } from './products';
import { feature, type Show } from './stations/station';

/** The films share these scenes as their video, which keeps the first start short. */
export const REELS = {
  sea: ['sea', 'dusk', 'sailboat'],
  space: ['space', 'cobalt', 'rocket'],
  city: ['city', 'night'],
  mountains: ['peaks', 'ice'],
} satisfies Record<string, Look>;

export interface Film {
  show: Show;
  reel: keyof typeof REELS;
  productId?: ProductId;
}

const FREE: Film[] = [
  {
    reel: 'sea',
    show: feature(
      'The Salt Meridian',
      112,
      ['sea', 'dusk', 'sailboat'],
      'Halfway through a solo race around the world, a sailor picks up a distress call from a boat that sank thirty years ago.',
      { category: 'Adventure', typeface: 'classic', swedishTitle: 'Saltmeridianen' },
    ),
  },
  {
    reel: 'space',
    show: feature(
      'Perihelion',
      128,
      ['space', 'cobalt', 'astronaut'],
      'The last surveyor on a distant moon has nine hours to reach the relay, and a voice on the radio that should not be there.',
      { category: 'Science fiction', typeface: 'tech', age: 12 },
    ),
  },
  {
    reel: 'city',
    show: feature(
      'A Long Way to Morning',
      104,
      ['street', 'crimson', 'detective'],
      'On his last night in the job, a detective gets a confession to the one case that he was sure he had solved.',
      { category: 'Thriller', typeface: 'block', age: 12 },
    ),
  },
  {
    reel: 'mountains',
    show: feature(
      'The Stag King',
      96,
      ['forest', 'teal', 'stag'],
      'A forester’s daughter follows a great stag beyond the last marked tree, to plead for her village before the oldest court of all.',
      { category: 'Family', typeface: 'classic', swedishTitle: 'Hjortkungen' },
    ),
  },
  {
    reel: 'city',
    show: feature(
      'Two Stops from Home',
      98,
      ['city', 'rose', 'couple'],
      'Two strangers miss the last tram and walk across the city, each carrying news that they are in no hurry to deliver.',
      { category: 'Romance', typeface: 'italic' },
    ),
  },
  {
    reel: 'mountains',
    show: feature(
      'King of the Mountain Road',
      107,
      ['peaks', 'ember', 'cyclist'],
      'After twelve years of fetching bottles for champions, an ageing team rider finds himself alone at the front.',
      { category: 'Sport', typeface: 'block' },
    ),
  },
  {
    reel: 'space',
    show: feature(
      'Sprocket Goes to Space',
      84,
      ['space', 'candy', 'robot'],
      'A vacuum-cleaning robot is launched by mistake, and sets about tidying the solar system on the way home.',
      { category: 'Family', typeface: 'round' },
    ),
  },
];

const WITH_CINEMA_PASS: Film[] = [
  {
    reel: 'mountains',
    show: feature(
      'White Silence',
      118,
      ['arctic', 'night', 'wolf'],
      'A bush pilot comes down two hundred miles from anywhere. The wolf that follows her may be hunting, or leading the way.',
      { category: 'Adventure', typeface: 'sans', age: 12 },
    ),
  },
  {
    reel: 'city',
    show: feature(
      'Neon Mile',
      101,
      ['highway', 'neon', 'car'],
      'A courier has until sunrise to cross the city with a package that every camera in it has been told to find.',
      { category: 'Thriller', typeface: 'tech', age: 15 },
    ),
  },
  {
    reel: 'sea',
    show: feature(
      'The Whale Who Sang Back',
      88,
      ['reef', 'ocean', 'whale'],
      'A shy boy lowers his grandmother’s radio off the end of the pier, and something very large answers.',
      { category: 'Family', typeface: 'round' },
    ),
  },
  {
    reel: 'sea',
    show: feature(
      'The Keeper’s Wife',
      121,
      ['coast', 'storm', 'lighthouse'],
      'For one whole winter she keeps the light burning and signs the log in his name, so that nobody will come to ask where he is.',
      { category: 'Drama', typeface: 'serif', age: 12 },
    ),
  },
  {
    reel: 'mountains',
    show: feature(
      'The Fall Line',
      93,
      ['peaks', 'ice', 'skier'],
      'Two years after the crash that should have ended her career, a downhill racer returns to the same mountain.',
      { category: 'Sport', typeface: 'block', age: 7 },
    ),
  },
];

export const FILMS: readonly Film[] = [
  ...FREE,
  ...WITH_CINEMA_PASS.map((film): Film => ({ ...film, productId: 'demo-cinema' })),
];
