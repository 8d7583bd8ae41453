import { magazine, series, type Station } from './station';

export const vantage: Station = {
  brand: { name: 'Vantage', tag: 'News', mark: 'globe', colour: '#ff5a5f', typeface: 'sans' },
  group: 'News',
  genre: 'News',
  description: {
    en: 'News, business and weather from correspondents around the world, all day.',
    sv_SE: 'Nyheter, ekonomi och väder från hela världen, dygnet runt.',
  },
  look: ['set', 'cobalt', 'globe'],
  typeface: 'sans',
  shows: [
    magazine(
      'First Edition',
      90,
      ['city', 'dawn'],
      'The stories that broke overnight and the ones that will shape the day, with travel and weather every quarter of an hour.',
      { hours: [5, 9] },
    ),
    magazine(
      'The World at a Glance',
      30,
      ['set', 'cobalt', 'globe'],
      'The latest international headlines, with live reports from correspondents wherever the story is moving.',
      { swedishTitle: 'Världen just nu' },
    ),
    magazine(
      'Market Pulse',
      30,
      ['set', 'teal', 'chart'],
      'What moved the markets and why it matters to your pay, prices and pension, explained without the jargon.',
      { category: 'Business' },
    ),
    magazine(
      'The Chamber',
      60,
      ['city', 'storm', 'dome'],
      "Ministers and their critics answer for the week's decisions, in front of an audience that picks the questions.",
      { category: 'Politics', typeface: 'serif' },
    ),
    series(
      'Frontier Earth',
      45,
      ['desert', 'ember', 'turbines'],
      'Long-form reports from the places where a changing climate is already changing how people live and work.',
      'The Wind Rush|A City Without Water|The Moving Village|Salt in the Fields|Heat Island|The Seed Keepers',
      { typeface: 'block' },
    ),
    magazine(
      'Weather Watch',
      15,
      ['set', 'noon', 'weather'],
      'The forecast for the week ahead, region by region, with the outlook for farms, hills and inshore waters.',
    ),
    magazine(
      'Vantage Tonight',
      60,
      ['set', 'crimson', 'globe'],
      "The day's main story in depth, one searching interview, and a first look at tomorrow's front pages.",
      { hours: [18, 1] },
    ),
    series(
      'Ground Truth',
      30,
      ['street', 'storm', 'hiker'],
      "Reporters return to the scene of last year's headlines to find out what happened after the cameras left.",
      'After the Flood|The Closed Mine|Promised Homes|The Border Road|A School Reopens|Counting the Cost',
      { typeface: 'block' },
    ),
    magazine(
      'Signal & Noise',
      30,
      ['peaks', 'violet', 'dish'],
      'The week in technology: what is new, what is merely loud, and what it wants to know about you.',
      { typeface: 'tech' },
    ),
  ],
};
