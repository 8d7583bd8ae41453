import { ofType, type DemoTitle } from './title';

const show = ofType('TvShow');

export const SHOWS: DemoTitle[] = [
  show(
    'The Long Table',
    42,
    ['kitchen', 'gold', 'wine'],
    'Food, Entertainment',
    'One guest, one dish from their childhood, and as much talk as it takes to cook it.',
    [
      `
    Spring / Våren
    Runa Eskeland | The polar pilot makes her grandfather’s fish soup, and explains how to land on fog.
    Farid Vasquel | The novelist burns the rice on purpose, as his mother did.
    Zadie Hartwick | The sprinter has not eaten a dumpling for eleven years. Tonight she has nine.`,
      `
    Autumn / Hösten
    Imre Korvath | The conductor beats eggs in seven-eight time.
    Nkechi Rosevale | The judge gives her verdict on pepper, and it is final.`,
    ],
    { typeface: 'italic', swedishTitle: 'Långbordet' },
  ),
  show(
    'Odd One Out',
    28,
    ['set', 'violet', 'question'],
    'Entertainment, Comedy',
    'Four experts, of whom one has been an expert only since lunch. Can the panel tell which?',
    [
      `
    Spring / Våren
    | Three beekeepers and a bus driver are asked about swarms.
    | The panel is sure that nobody could bluff about church organs.`,
      `
    Autumn / Hösten
    | A real volcanologist is voted off first, and takes it badly.
    | In the champions’ edition, all four are bluffing.`,
    ],
    { typeface: 'round', pack: 'demo-entertainment' },
  ),
  show(
    'Back Roads',
    36,
    ['peaks', 'dusk', 'camper'],
    'Travel, Documentary',
    'An elderly camper van, and one rule: no road with a number.',
    [
      `
    In the mountains / I bergen
    The Mule Track | A pass that was last repaired for an emperor, who did not come.
    Cheese at Altitude | Six families, ninety cows and a cable car made from a bath.`,
      `
    By the sea / Vid havet
    The Causeway | The road is open for three hours a day. The van needs four.
    Land’s Other End | A village that claims to be further west than the famous one.`,
      `
    Behind the scenes / Bakom kulisserna
    Breakdowns | Every time that the van stopped, and who came to help.`,
    ],
    { typeface: 'block', sections: true },
  ),
  show(
    'Kitchen Minute',
    1,
    ['kitchen', 'noon', 'bread'],
    'Food',
    'One thing that cooks know, in sixty seconds.',
    [
      `
    Spring / Våren
    Onions Without Tears | It is the knife, not the onion.
    The Windowpane Test | How to tell that dough has been kneaded enough.`,
      `
    Autumn / Hösten
    Rescuing a Sauce | A split sauce needs a spoonful of water and some nerve.
    Resting | Why the most useful step is to do nothing.`,
    ],
    { typeface: 'round', swedishTitle: 'Köksminuten' },
  ),
  show(
    'One Take',
    24,
    ['stage', 'cobalt', 'guitarist'],
    'Music, Entertainment',
    'A band, a room and a single reel of tape. Whatever happens stays in.',
    [
      `
    Spring / Våren
    The Marram Sisters | Close harmony from the coast, with a broken string in the second song.
    Kasimir & the Night Buses | Eleven players, and room for eight.`,
      `
    Autumn / Hösten
    Junia Wyndlow | The pianist plays her new record backwards, last track first.
    Low Orbit | Two synthesisers and a power cut.`,
    ],
    { typeface: 'block' },
  ),
  show(
    'Why Is That?',
    26,
    ['set', 'cobalt', 'atom'],
    'Science, Documentary',
    'Viewers send in simple questions, and scientists admit how hard they are.',
    [
      `
    Spring / Våren
    Why Is Ice Slippery? | The answer in the textbooks has been wrong for a century.
    Why Do We Yawn? | Try to get to the end of this one without.`,
      `
    Autumn / Hösten
    Why Do Bicycles Stay Up? | Engineers build one that should fall over. It does not.
    Why Is the Night Dark? | With so many stars, it ought not to be.`,
    ],
    { typeface: 'tech', pack: 'demo-discover' },
  ),
  show(
    'Open Mic After Dark',
    32,
    ['theatre', 'night', 'microphone'],
    'Comedy, Entertainment',
    'Stand-up from the late show, with nothing taken out.',
    [
      `
    Autumn / Hösten
    Hollis Thackwray | On moving back in with his parents, who had moved without telling him.
    Priya Dunmarrow | On ten years as an anaesthetist, and audiences that stay awake.
    Osric Quennell | An hour’s material about one parking ticket, cut down to half.`,
    ],
    { typeface: 'block', age: 15, pack: 'demo-premium' },
  ),
  show(
    'Digging Up the Garden',
    40,
    ['hills', 'moss', 'stones'],
    'History, Documentary',
    'Archaeologists get one weekend, one back garden, and a promise to put the lawn back.',
    [
      `
    Spring / Våren
    Under the Shed | A coin in a flower bed leads to a Roman bath, mostly next door.
    The Rockery | It has been a rockery for forty years, and was a tomb for four thousand.`,
      `
    Autumn / Hösten
    Nothing at All | For once the trench is empty, which turns out to be the discovery.`,
    ],
    { typeface: 'classic' },
  ),
];
