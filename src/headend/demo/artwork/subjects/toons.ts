import type { Studio, Subject } from '../studio';
import { at, circle, ellipse, line, path, rounded, symmetric, turned } from '../svg';

const PUPIL = '#2a1a3c';
const CREAM = '#fff4e0';

function eye(x: number, y: number, radius: number): string {
  return circle(x, y, radius, PUPIL) + circle(x - radius * 0.3, y - radius * 0.35, radius * 0.36, '#fff');
}

function face(y: number): string {
  const cheeks = symmetric(ellipse(17, y + 7, 4.5, 3, '#ff7c9c', 0.55));
  return (
    eye(-10, y, 3.6) +
    eye(10, y, 3.6) +
    cheeks +
    ellipse(0, y + 5, 3, 2.2, PUPIL) +
    path(`M-5 ${y + 10}q5 2 10 0q-1 7 -5 7t-5 -7Z`, '#b83050')
  );
}

/** A round body that waves. */
function body(studio: Studio, fur: string): string {
  return (
    line('M14 -34L31 -47M-14 -34L-26 -22', fur, 9) +
    ellipse(0, -22, 20, 21, studio.ball(fur)) +
    ellipse(0, -19, 12, 14, CREAM) +
    symmetric(ellipse(12, -2, 10, 5, studio.ball(fur)))
  );
}

const scarf = (colour: string): string =>
  path('M-17 -42Q0 -34 17 -42v6Q6 -31 -4 -32l-3 13 -8 -3 3 -12 -5 -2Z', colour);

export const TOONS = {
  bunny: (studio) =>
    body(studio, '#f4ecf4') +
    symmetric(
      at(
        10,
        -72,
        1,
        turned(12, ellipse(0, -20, 8, 23, studio.ball('#f4ecf4')), ellipse(0, -19, 4, 16, '#ffa8c0')),
      ),
    ) +
    scarf('#ff6b4a') +
    ellipse(0, -59, 26, 22, studio.ball('#fff8fc')) +
    face(-61),
  teddy: (studio) =>
    body(studio, '#c8843c') +
    symmetric(circle(20, -80, 10, studio.ball('#c8843c')), circle(20, -80, 5, '#ffd0a0')) +
    scarf('#3c9ce0') +
    ellipse(0, -62, 27, 24, studio.ball('#d8944a')) +
    ellipse(0, -54, 11, 10, CREAM) +
    face(-65),
  fox: (studio) =>
    path('M-12 -8Q-62 -4 -54 -56Q-24 -46 -12 -20Z', studio.ball('#ff7c2c')) +
    path('M-54 -56q14 5 22 13l-10 1 -2 9 -10 -2Z', CREAM) +
    body(studio, '#ff7c2c') +
    symmetric(path('M6 -78L26 -100L27 -68Z', '#e8641c'), path('M14 -78L23 -91L24 -73Z', PUPIL)) +
    scarf('#2cb08c') +
    ellipse(0, -61, 28, 22, studio.ball('#ff8a34')) +
    symmetric(path('M0 -57Q14 -66 32 -58Q22 -39 0 -39Z', CREAM)) +
    face(-62) +
    line('M32 -48l4 -9', PUPIL, 2.5) +
    circle(39, -65, 9.5, '#e8b84a') +
    circle(39, -65, 7.5, '#c8f0ff'),
  owl: (studio) =>
    symmetric(
      path('M10 -76L31 -92L30 -62Z', '#7c5cc8'),
      at(31, -40, 1, turned(-24, ellipse(0, 0, 9, 23, '#6848b0'))),
      ellipse(11, -2, 8, 4, '#ffb43c'),
    ) +
    ellipse(0, -42, 33, 40, studio.ball('#9c7ce8')) +
    ellipse(0, -24, 20, 19, '#e8dcff') +
    line('M-12 -28q4 5 8 0q4 5 8 0q4 5 8 0M-8 -19q4 5 8 0q4 5 8 0', '#9c7ce8', 1.4) +
    symmetric(circle(13, -58, 14, CREAM)) +
    eye(-12, -57, 7.5) +
    eye(12, -57, 7.5) +
    path('M-4.5 -49h9L0 -40Z', '#ffb43c'),
  monster: (studio) =>
    symmetric(
      path('M12 -78Q26 -84 24 -100Q38 -84 26 -68Z', '#ffe08a'),
      line('M30 -42Q46 -46 49 -62', '#8a4cd8', 9),
      ellipse(16, -3, 13, 6, '#7438c0'),
    ) +
    path('M-34 -16C-46 -104 46 -104 34 -16Q32 -4 0 -4T-34 -16Z', studio.ball('#a45cf0')) +
    circle(-11, -60, 11, '#fff') +
    circle(12, -61, 8.5, '#fff') +
    eye(-9, -59, 5.4) +
    eye(11, -60, 4.4) +
    path('M-19 -42Q0 -37 19 -42Q16 -20 0 -20T-19 -42Z', PUPIL) +
    ellipse(0, -24, 8, 4, '#ff7c9c') +
    symmetric(path('M5 -40l4 7 4 -8Z', '#fff')),
  robot: (studio) =>
    line('M0 -84v-12M20 -40L35 -44L40 -58M-20 -40L-32 -30L-30 -20M-9 -16V-4M9 -16V-4', '#8ca0b8', 4.5) +
    studio.glow(0, -98, 14, 14, '#ff6b4a', 0.9) +
    circle(0, -98, 4.5, '#ff6b4a') +
    circle(41, -61, 5.5, '#ffb43c') +
    circle(-30, -18, 5.5, '#ffb43c') +
    symmetric(rounded(3, -6, 17, 8, 4, '#ff6b4a'), rounded(24, -74, 7, 14, 3, '#ffb43c')) +
    rounded(-21, -48, 42, 34, 9, studio.ball('#d8e8f4')) +
    circle(0, -31, 8, studio.ball('#ff6b4a')) +
    rounded(-27, -86, 54, 38, 13, studio.ball('#eef6ff')) +
    rounded(-21, -80, 42, 26, 9, PUPIL) +
    symmetric(ellipse(9, -70, 3.6, 5, '#5cf0ff')) +
    line('M-6 -61q6 4 12 0', '#5cf0ff', 1.8),
} satisfies Record<string, Subject>;
