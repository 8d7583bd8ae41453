import { ofType, type DemoTitle } from './title';

const series = ofType('TvSeries');

export const SERIES: DemoTitle[] = [
  series(
    'The Tide Office',
    44,
    ['coast', 'teal', 'lighthouse'],
    'Drama, Crime',
    'The clerk who writes up a small port’s tide tables notices that someone has been altering them, by minutes, for years.',
    [
      `
    Slack Water | Ines Marlow finds a tide that came eleven minutes early, on the night that a pilot drowned.
    Neap | The harbour board thanks Ines for her diligence, and moves her to the basement.
    The Bar | A dredger brings up a ship’s bell from a wreck that is on no chart.
    Spring Tide | With the highest water of the year due at midnight, Ines publishes a table of her own.`,
      `
    Flotsam | A year on, forty identical suitcases wash up along the north beach.
    Dead Reckoning | Ines works backwards from the currents to a ship that never called at any port.
    Undertow | The new harbour master offers her everything that she has asked for, which worries her.
    High Water Mark | The inquiry opens, and its first witness is the pilot who drowned.`,
    ],
    { age: 12, swedishTitle: 'Tidvattenkontoret', soon: 'coming' },
  ),
  series(
    'Going Up',
    2 / 3,
    ['city', 'gold', 'couple'],
    'Comedy',
    'Two colleagues share a lift every morning. Each episode lasts exactly as long as the ride.',
    [
      `
    Ground Floor | Mira holds the door for a stranger, and regrets it by the second floor.
    Small Talk | Having used up the weather, Tom tries a fact about owls.
    Out of Order | The lift stops between floors, just after one of them has said something.`,
      `
    Doors Closing | Mira has been promoted to the ninth floor, which gives them six more seconds.
    Maximum Load | The entire sales department gets in, with a cake.
    The Stairs | The lift is being serviced. Neither admits to waiting for the other.`,
    ],
    { typeface: 'round', swedishTitle: 'På väg upp' },
  ),
  series(
    'The Listening Post',
    48,
    ['space', 'teal', 'dish'],
    'Science fiction, Drama',
    'The crew of a listening post at the edge of the solar system starts to receive its own transmissions, a day before it sends them.',
    [
      `
    Echo | A routine message arrives in the commander’s voice. She has not recorded it yet.
    Lag | The crew agrees to send nothing for a day, to see what happens.
    Carrier Wave | Tomorrow’s report lists five people aboard. There are six.
    Silence | For the first time in a month, nothing comes at all.`,
    ],
    { typeface: 'tech', age: 12, pack: 'demo-entertainment' },
  ),
  series(
    'Ødegård & Daughters',
    28,
    ['village', 'ice'],
    'Comedy, Drama',
    'Three sisters take over the only undertaker’s in a town where nobody has died for two years.',
    [
      `
    A Quiet Season | The will is read, and the sisters inherit a hearse and an overdraft.
    Diversification | Liv hires the hearse out for weddings.
    The Oldest Resident | The town’s hundred-and-four-year-old asks for a quotation, and haggles.
    Thaw | Business arrives at last, and it is someone whom they liked.`,
    ],
    { typeface: 'sans', swedishTitle: 'Ødegård & döttrar' },
  ),
  series(
    'Blackwater Mile',
    52,
    ['street', 'night', 'detective'],
    'Crime, Thriller',
    'One street, one night, one body. Each episode tells the same six hours from behind a different door.',
    [
      `
    | The night nurse at number 3 comes home early, and finds her key already in the lock.
    | At number 14, a student films the street for a project and catches the wrong minute.
    | The couple at number 22 have agreed what to tell the police, but not why.
    | The detective lives at number 40. She has not mentioned it.`,
    ],
    { typeface: 'block', age: 15, pack: 'demo-entertainment' },
  ),
  series(
    'The Orangery',
    50,
    ['hills', 'dawn', 'manor'],
    'Drama, Romance',
    'In 1911 a great house hires its first woman head gardener, by mistake, on the strength of her initials.',
    [
      `
    Hardening Off | E. M. Thorne arrives at Wexcombe, and is shown to the wrong staircase.
    Grafting | The under-gardeners strike, a week before the county show.
    Blight | A letter from her last employer reaches the house.`,
      `
    Dig for Victory | With the men gone to France, the rose garden is put down to potatoes.
    Late Frost | A convalescent officer knows rather too much about pears.
    Perennial | The estate is for sale, and Edith has been saving.`,
    ],
    { typeface: 'italic', swedishTitle: 'Orangeriet' },
  ),
  series(
    'Second Division',
    30,
    ['stadium', 'storm', 'footballer'],
    'Comedy, Sport',
    'A supporters’ trust buys its football club, and now four thousand people pick the team.',
    [
      `
    One Member, One Vote | The first selection meeting runs for nine hours and chooses twelve players.
    The Transfer Window | A typing error brings a handball international to town.
    Away Day | The coach driver, who is also the chairman, takes a short cut.
    Squeaky Time | A draw will keep them up. The members vote to go for the win.`,
    ],
    { typeface: 'block', age: 7 },
  ),
  series(
    'Empire of Salt',
    56,
    ['desert', 'crimson', 'temple'],
    'Drama, History',
    'Two merchant houses fight over the only road across the desert, and the woman who knows where its wells are.',
    [
      `
    The Caravan | Nine hundred camels leave Taghara. The guide has been paid twice.
    The Bitter Well | The first water on the road has been fouled, by someone who is still with them.
    Weights and Measures | In the city, the price of salt passes that of gold.
    The Road Home | Samira names her price, and it is not money.`,
    ],
    { typeface: 'classic', age: 15, pack: 'demo-premium' },
  ),
  series(
    'Rivers of the World',
    49,
    ['canyon', 'teal', 'balloon'],
    'Documentary, Nature',
    'From the first trickle to the sea, four great rivers are followed from the air.',
    [
      `
    The Carver | A desert river that has cut through two billion years of rock, and no longer reaches the sea.
    The Flood | For five months a year, fish swim among the treetops.
    The Frozen Road | In winter it carries lorries; in spring it breaks up with a noise like guns.
    The Delta | A hundred million people live on land that was a mountain last year.`,
    ],
    { typeface: 'sans', pack: 'demo-discover', swedishTitle: 'Världens floder' },
  ),
  series(
    'The Deep Shift',
    46,
    ['reef', 'night', 'submarine'],
    'Thriller, Drama',
    'Six cable engineers are three hundred metres down when the ship above them stops answering.',
    [
      `
    Descent | A routine repair finds the cable cut, cleanly, from the inside.
    Saturation | They have air for nine days, and need five to come up.
    Ascent | The ship answers at last, in a voice that none of them knows.`,
    ],
    { typeface: 'tech', age: 12 },
  ),
];
