import { ofType, type DemoTitle } from './title';

const show = ofType('KidsTvShow');
const series = ofType('KidsTvSeries');
const round = { typeface: 'round' } as const;

export const FOR_CHILDREN: DemoTitle[] = [
  show(
    'Goodnight, Otto',
    0.5,
    ['forest', 'night', 'owl'],
    'Kids',
    'Otto the owl says goodnight to one friend at a time, in half a minute.',
    [
      `
    Goodnight, Hedgehog | Hedgehog cannot find a comfortable side.
    Goodnight, Frog | Frog wants just one more hop.`,
      `
    Goodnight, Moth | Moth would like the light left on.
    Goodnight, Moon | Otto wonders who tucks the moon in.`,
    ],
    { ...round, swedishTitle: 'God natt, Otto' },
  ),
  show(
    'Tilly Turtle Takes Her Time',
    7,
    ['reef', 'mint', 'turtle'],
    'Kids',
    'Tilly is always last to arrive, and always the one who noticed something on the way.',
    [
      `
    The Shiny Thing | Everyone rushes past a spoon.
    Crab’s New House | Crab has outgrown his shell, and Tilly has seen just the place.
    The Race | Tilly enters a race, and stops to help every other runner.`,
    ],
    { ...round, swedishTitle: 'Tilly tar det lugnt' },
  ),
  show(
    'Buttons the Bear',
    5,
    ['meadow', 'rose', 'teddy'],
    'Kids',
    'A teddy bear finds out what things are for, usually by getting it wrong first.',
    [
      `
    The Umbrella | It is not a boat, but it is nearly one.
    The Wellington | Buttons plants a flower in somebody’s boot.`,
      `
    The Whisk | There are bubbles all the way up the stairs.
    The Letter Box | Buttons posts his sandwich, and gets a reply.`,
    ],
    round,
  ),
  show(
    'Chuff and Puff',
    6,
    ['hills', 'candy', 'train'],
    'Kids',
    'Two little engines share one line, and learn to take turns.',
    [
      `
    After You | Both engines are so polite that nobody goes anywhere.
    Sheep on the Line | Counting them makes Puff very sleepy.
    The Big Hill | It takes one to pull and one to push.`,
    ],
    { ...round, pack: 'demo-entertainment' },
  ),
  show(
    'Waddle!',
    4,
    ['arctic', 'noon', 'penguins'],
    'Kids, Comedy',
    'Three penguins, no words, and a great deal of ice.',
    [
      `
    Slide | The quickest way down is not the quickest way home.
    Fish | There is one fish, and there are three penguins.
    Hat | Something red blows in from the sea.`,
    ],
    round,
  ),
  series(
    'The Lighthouse Gang',
    22,
    ['coast', 'noon', 'lighthouse'],
    'Kids, Adventure',
    'Four cousins spend the summer on an island where somebody is signalling out to sea.',
    [
      `
    Three Long, One Short | On the first night, Bo sees a light in the empty tower.
    The Smugglers’ Stair | Low tide uncovers a door.
    Grandmother Knows | The gang lays a trap, and catches the last person that they expected.`,
      `
    The Message in the Net | A year later, a fishing boat brings in a bottle addressed to them.
    Fog | Nobody can leave the island, so the thief is still on it.`,
    ],
    { typeface: 'block', age: 7, swedishTitle: 'Fyrgänget' },
  ),
  series(
    'My Brother Is a Robot',
    14,
    ['village', 'mint', 'robot'],
    'Kids, Comedy',
    'Nobody at school must find out about Alfie. Alfie tells everybody.',
    [
      `
    First Day | Alfie is asked to take a seat, and takes it home.
    Low Battery | The school trip is nine hours long. Alfie lasts for eight.
    The Update | He wakes up speaking only Portuguese.
    Sports Day | Winning would give him away, and he does not know how to lose.`,
    ],
    round,
  ),
  series(
    'Fox Post',
    1.5,
    ['forest', 'dawn', 'fox'],
    'Kids, Adventure',
    'A young fox has one parcel to carry across the whole forest, a minute and a half at a time.',
    [
      `
    The Parcel | It is small, it rattles, and the label has got wet.
    The Stream | The bridge is out, and Beaver is at lunch.
    The Dark Part | Something is following. It only wants to help.
    Special Delivery | The label dries, and Fox can read the name.`,
    ],
    { ...round, swedishTitle: 'Rävposten' },
  ),
  series(
    'Moon School',
    18,
    ['space', 'rose', 'rocket'],
    'Kids, Science fiction',
    'There are six pupils at the first school on the Moon, and nowhere to play truant.',
    [
      `
    New Girl | Yuna’s first jump in the playground lasts until the bell.
    Homework from Earth | The supply rocket brings the wrong crate, and it is alive.
    The Far Side | A field trip goes out of radio range.`,
    ],
    { typeface: 'tech', age: 7, pack: 'demo-entertainment' },
  ),
  series(
    'The Dragon Next Door',
    20,
    ['village', 'violet', 'monster'],
    'Kids, Comedy',
    'The new neighbours are very nice, and their barbecues are over very quickly.',
    [
      `
    Moving In | Pia takes round a cake, and notices the scorch marks.
    Hiccups | The fire brigade calls for the third time in a day.
    Flying Lessons | Ember is afraid of heights, and only Pia knows.`,
    ],
    { ...round, pack: 'demo-premium' },
  ),
  show(
    'Gerty Sees Over',
    6,
    ['savanna', 'noon', 'giraffe'],
    'Kids, Nature',
    'Gerty the giraffe can see what is coming before anyone else, and the others have to guess.',
    [
      `
    Something Grey | It is big, it is wet, and it is not an elephant.
    Something Stripy | There are either three zebras or one very long one.
    Something Round | Every evening it rolls off the edge of the world.`,
    ],
    round,
  ),
  series(
    'Stable Mates',
    24,
    ['hills', 'rose', 'rider'],
    'Kids, Drama',
    'A city girl is sent to her aunt’s riding school, and is given the one pony that is as cross as she is.',
    [
      `
    Mucking Out | Noor and Biscuit dislike each other on sight.
    The Open Gate | Somebody left it open, and everybody thinks that it was Noor.
    Clear Round | The school needs one rosette to stay in business.`,
    ],
    { typeface: 'italic' },
  ),
];
