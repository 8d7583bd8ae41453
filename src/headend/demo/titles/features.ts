import { film, type DemoTitle } from './title';

export const DOCUMENTARIES: DemoTitle[] = [
  film(
    'Long Lens: The Ice Library',
    74,
    ['arctic', 'dawn', 'dish'],
    'Documentary',
    'Three kilometres down, the ice still holds the air of a million years ago. A crew of twelve has one summer to bring it up.',
    { typeface: 'sans', alternativeTitle: 'The Ice Library', tags: ['Long Lens'] },
  ),
  film(
    'Long Lens: Forty Elephants',
    68,
    ['savanna', 'dawn', 'elephant'],
    'Documentary',
    'When a herd leaves its reserve and starts walking north, a ranger decides not to turn it back, but to follow.',
    { typeface: 'sans', alternativeTitle: 'Forty Elephants', tags: ['Long Lens'], pack: 'demo-discover' },
  ),
  film(
    'The Last Pressing',
    81,
    ['set', 'crimson', 'record'],
    'Documentary',
    'The only vinyl plant left in the country has one machine, two sisters who can run it, and an order for a million records.',
    { typeface: 'block', soon: 'leaving' },
  ),
  film(
    'Paper Lanterns',
    1,
    ['peaks', 'night', 'pagoda'],
    'Short film',
    'One minute on a mountain path, as a village carries its lights up to the temple.',
    { typeface: 'classic', swedishTitle: 'Papperslyktor' },
  ),
  film(
    'The Winter Ferry',
    106,
    ['sea', 'ice', 'trawler'],
    'Drama',
    'The last boat of the year freezes fast a mile from shore, with a wedding party and a bailiff on board.',
    { soon: 'coming', swedishTitle: 'Vinterfärjan' },
  ),
  film(
    'The Year of the Bear',
    77,
    ['forest', 'gold', 'bear'],
    'Documentary',
    'One camera, one clearing, and a mother who has until the first snow to teach two cubs everything.',
    { typeface: 'sans', swedishTitle: 'Björnens år' },
  ),
  film(
    'Twenty-Six Miles',
    72,
    ['city', 'dawn', 'runner'],
    'Sport',
    'A marathon, as it is run by the last five people to finish.',
    { typeface: 'block' },
  ),
];

export const RENTALS: DemoTitle[] = [
  film(
    'Zero Hour at Kestrel Base',
    124,
    ['desert', 'night', 'rocket'],
    'Science fiction',
    'Eleven minutes before launch, the flight director gets a message from the crew. They are not yet on board.',
    { typeface: 'tech', age: 12, rent: 'new', year: 2025 },
  ),
  film(
    'The Cartographer’s Daughter',
    116,
    ['sea', 'dawn', 'galleon'],
    'Adventure',
    'Her father drew an island that does not exist, to catch out copyists. Now a ship has come back from it.',
    { typeface: 'classic', rent: 'new', year: 2025, swedishTitle: 'Kartritarens dotter' },
  ),
  film(
    'Pudding and the Giant',
    79,
    ['hills', 'mint', 'sauropod'],
    'Family',
    'The smallest girl in the valley finds the largest animal in the world, and has to hide it until Tuesday.',
    { typeface: 'round', rent: 'new', year: 2025 },
  ),
  film(
    'Encore',
    110,
    ['stage', 'crimson', 'singer'],
    'Romance',
    'A singer who walked off stage twenty years ago agrees to finish the concert, if the same pianist will come.',
    { typeface: 'italic', rent: 'new', year: 2025 },
  ),
  film(
    'The 9.14 to Trieste',
    97,
    ['peaks', 'noir', 'train'],
    'Thriller',
    'Seven passengers board the night train. At the frontier, the guard counts eight.',
    { age: 12, rent: 'classic', year: 1958 },
  ),
  film(
    'Wings over Marram',
    88,
    ['coast', 'sand', 'biplane'],
    'Adventure',
    'Two brothers with one aeroplane and no licence bid for the island mail contract.',
    { typeface: 'block', rent: 'classic', year: 1964 },
  ),
];

/** The first household does not have the Premium Pack. */
export const PREMIUM_FILMS: DemoTitle[] = [
  film(
    'Nobody Leaves Harrow Wood',
    99,
    ['forest', 'noir', 'cabin'],
    'Thriller',
    'Five friends rent a cabin for the weekend. The visitors’ book already has their goodbyes in it.',
    { typeface: 'block', age: 18, pack: 'demo-premium' },
  ),
  film(
    'The Glass Regent',
    137,
    ['hills', 'storm', 'castle'],
    'Drama',
    'A kingdom is ruled for a year by the boy king’s tutor, who dares not tell the court that his pupil has run away.',
    { typeface: 'classic', age: 12, pack: 'demo-premium' },
  ),
];

/** These show how what is adult is hidden. Their pictures and video are as mild as the rest. */
export const ADULT_FILMS: DemoTitle[] = [
  film(
    'Velvet Hours',
    86,
    ['city', 'neon', 'couple'],
    'Adult',
    'Four guests, one hotel, and a night porter who has seen it all before.',
    { typeface: 'italic', age: 18, pack: 'demo-cinema' },
  ),
  film(
    'After the Last Dance',
    78,
    ['stage', 'violet', 'dancer'],
    'Adult',
    'The cabaret has closed for the night, but nobody is going home.',
    { typeface: 'italic', age: 18, pack: 'demo-premium' },
  ),
];
