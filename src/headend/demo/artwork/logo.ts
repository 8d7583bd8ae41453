import { lettering } from './lettering';
import type { Brand } from './recipe';
import { at, circle, element, group, line, oval, path, polar, polygon, rounded, times, turned } from './svg';

const WHITE = '#ffffff';
const OWN = 'currentColor';

const holed = (outline: string): string => element('path', { d: outline, 'fill-rule': 'evenodd' });

/** Each fills a square of 100 around the origin, in the brand's colour and white. */
const MARKS = {
  wing:
    path('M-48 46Q-44 -36 48 -48Q40 -18 4 -8Q-30 4 -48 46Z') +
    path('M-36 46Q-20 6 38 -6Q28 22 2 26Q-20 30 -36 46Z', WHITE),
  globe: holed(`${oval(0, 0, 48)}M-30 -22H-12L0 8L12 -22H30L8 30H-8Z`),
  chevrons: path('M-50 -42H-24L8 0L-24 42H-50L-18 0Z', WHITE) + path('M-8 -42H18L50 0L18 42H-8L24 0Z'),
  aperture: times(6, (index) => turned(index * 60, path('M-9 -20L7 -47.5A48 48 0 0 1 43 -20Z'))),
  leaf: path('M-40 34Q-56 -40 46 -46Q10 -20 -40 34Z') + path('M-34 42Q12 -12 48 -38Q52 50 -34 42Z', WHITE),
  sprout:
    holed(`${oval(0, 12, 38)}${oval(-13, 4, 5.5)}${oval(13, 4, 5.5)}M-18 19H18Q14 36 0 36T-18 19Z`) +
    path('M0 -26Q0 -52 30 -50Q26 -26 0 -26Q-20 -26 -22 -44Q-2 -46 0 -26Z', '#7ce06b'),
  flame:
    path('M2 -50Q8 -26 26 -10C54 18 30 50 0 50C-36 50 -50 12 -24 -16Q-22 -4 -14 0Q-20 -30 2 -50Z') +
    path('M0 6Q26 32 10 44Q0 50 -10 44Q-24 32 0 6Z', WHITE),
  compass:
    line(oval(0, 0, 44), OWN, 8) + path('M27 -27L10 10L-10 -10Z') + path('M-27 27L10 10L-10 -10Z', WHITE),
  bars: [40, 76, 100, 56]
    .map((height, index) =>
      rounded(index * 26 - 48, -height / 2, 18, height, 9, index === 2 ? WHITE : undefined),
    )
    .join(''),
  orbit: circle(0, 0, 31) + turned(-28, line('M-30 -14A52 17 0 1 0 30 -14', WHITE, 6)),
  column:
    path('M-46 -24L0 -48L46 -24ZM-46 36H46V47H-46Z') +
    times(4, (index) => rounded(index * 22 - 39, -17, 12, 46, 2, WHITE)),
  target: line(`${oval(0, 0, 35)}M0 -46v22M0 46v-22M-46 0h22M46 0h-22`, OWN, 8) + circle(0, 0, 10, WHITE),
  grin:
    path('M-48 -6H48A48 52 0 0 1 -48 -6Z') +
    path('M-34 2H34L31 14H-31Z', WHITE) +
    line('M-36 -24q12 -24 24 0M12 -24q12 -24 24 0', WHITE, 8),
  moon:
    path('M6 -47A47 47 0 1 0 45 18A38 38 0 0 1 6 -47Z') +
    path('M28 -34l5 14 14 5 -14 5 -5 14 -5 -14 -14 -5 14 -5Z', WHITE),
  bolt: path('M22 -50L-40 10H-6L-22 50L42 -14H6Z') + line('M-46 -18h16M-34 -36h22M28 22h18', WHITE, 7),
  star:
    polygon(Array.from({ length: 16 }, (_, index) => polar(0, 0, index % 2 ? 33 : 50, index * 22.5))) +
    path('M-11 -18L20 0L-11 18Z', '#1a1240'),
};

export type Mark = keyof typeof MARKS;

const WORDS_X = 116;
const NAME_WIDTH = 215;
export const LOGO_HEIGHT = 112;

/** A mark with the name beside it, drawn from the origin. */
export function drawLogo({ name, tag, mark, colour, typeface }: Brand): { drawing: string; width: number } {
  const size = Math.min(
    typeface === 'block' ? 88 : 70,
    (100 * NAME_WIDTH) / lettering(name, typeface, 100).width,
  );
  const word = lettering(name, typeface, size);
  const small = lettering(tag?.toUpperCase() ?? '', 'sans', 31, 0.1);
  const squeeze = Math.min(1, NAME_WIDTH / Math.max(small.width, 1));
  const descends = typeface !== 'classic' && /[gjp]/.test(name);
  const drop = tag ? (descends ? 48 : 40) : 0;
  const baseline = (LOGO_HEIGHT + size * 0.7 - drop) / 2;
  const drawing = group(
    { fill: colour, color: colour },
    at(52, LOGO_HEIGHT / 2, 1, MARKS[mark]),
    at(WORDS_X, baseline, 1, path(word.outline, WHITE)),
    at(WORDS_X + 2, baseline + drop, squeeze, path(small.outline)),
  );
  return { drawing, width: Math.ceil(WORDS_X + Math.max(word.width, small.width * squeeze) + 6) };
}
