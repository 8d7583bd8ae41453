import { magazine, series, type Station } from './station';

export const guffaw: Station = {
  brand: { name: 'Guffaw', mark: 'grin', colour: '#ffb02e', typeface: 'round' },
  group: 'Entertainment',
  genre: 'Comedy',
  description: {
    en: 'Sitcoms, stand-up and panel games, around the clock.',
    sv_SE: 'Komediserier, ståuppkomik och panelprogram dygnet runt.',
  },
  look: ['theatre', 'crimson', 'microphone'],
  typeface: 'round',
  shows: [
    magazine(
      'Five Good Minutes',
      45,
      ['theatre', 'crimson', 'microphone'],
      'Six new comedians get five minutes each. The audience gets a bell.',
      { age: 12, typeface: 'block' },
    ),
    series(
      'The Flat Upstairs',
      30,
      ['village', 'rose'],
      'Four tenants, three bedrooms and a landlord who believes that there are only two of them.',
      'The Inspection|Bills|A Quiet Night In|The Rota|Plus One|The Deposit',
      { age: 7, swedishTitle: 'Lägenheten ovanpå' },
    ),
    series(
      'Parish Matters',
      30,
      ['hills', 'noon', 'windmill'],
      'The smallest council in the country wields its tiny powers with breathtaking ruthlessness.',
      'The Bench|Any Other Business|Twinned|Best Kept Village|The Coup|Recount',
      { typeface: 'serif' },
    ),
    magazine(
      'Confidently Wrong',
      35,
      ['set', 'candy', 'question'],
      'The panel game in which nobody knows the answer and points go to whoever sounds most as if they do.',
    ),
    series(
      'Nearly There Now',
      25,
      ['canyon', 'noon', 'camper'],
      'A family of five sets out on a two-week holiday in a van built for two. This is the first afternoon.',
      'The Short Cut|Services|Pitch Twelve|I Spy|The Awning|Ferry',
    ),
    series(
      'Space Temps',
      30,
      ['space', 'mint', 'robot'],
      "The galaxy's greatest starship crew is on leave. These are the people whom the agency sent.",
      'Induction|Hot Desk|First Contact Form|Away Day|The Red Button|Timesheets',
      { age: 7, typeface: 'tech' },
    ),
    series(
      'Knights Off',
      30,
      ['hills', 'candy', 'castle'],
      'With no dragons left and the crusade cancelled, a castle garrison tries to pivot to hospitality.',
      'Under New Management|The Moat|Joust Married|A Bad Review|The Plague Thing|Siege Weekend',
      { age: 7 },
    ),
    magazine(
      'The Late Heckle',
      55,
      ['stage', 'gold', 'singer'],
      'Uncut stand-up from the midnight show, where the front row is considered fair game.',
      { age: 15, typeface: 'block' },
    ),
  ],
};
