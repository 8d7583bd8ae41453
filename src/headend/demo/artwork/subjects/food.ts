import { sprig } from '../settings/homely';
import type { Studio, Subject } from '../studio';
import { at, circle, ellipse, line, path, rect, rounded, times, turned } from '../svg';

const CHINA = '#f6efe2';

function steam(studio: Studio, x: number, y: number): string {
  const vapour = studio.fade('#ffffff', 0, 0.4);
  return times(3, (index) =>
    path(
      `M${x + index * 15 - 17} ${y}c-14 -16 12 -26 0 -${46 + (index % 2) * 12}c20 22 -4 36 5 ${46 + (index % 2) * 12}Z`,
      vapour,
    ),
  );
}

function bowl(studio: Studio, colour: string): string {
  return (
    rounded(-18, -5, 36, 6, 2, studio.ball(colour)) +
    path('M-52 -42Q-48 -4 -16 -2H16Q48 -4 52 -42Q0 -24 -52 -42Z', studio.ball(colour))
  );
}

export const FOOD = {
  pot: (studio) =>
    line('M-44 -42h-11v8h11M44 -42h11v8h-11', '#c8401c', 4) +
    path('M-46 -52V-14Q-46 2 -26 2H26Q46 2 46 -14V-52Z', studio.ball('#f0582c')) +
    ellipse(0, -52, 47, 11, CHINA) +
    ellipse(0, -51, 43, 8.5, '#9c3414') +
    times(26, () =>
      circle(
        studio.random.between(-33, 33),
        studio.random.between(-55, -48),
        studio.random.between(1.4, 3.2),
        studio.random.pick(['#ff9c2c', '#ffd98a', '#5ca844']),
      ),
    ) +
    line('M18 -53L50 -88', '#d8a060', 4) +
    rounded(-39, -38, 3, 26, 1.5, '#fff', 0.35) +
    steam(studio, -6, -56),
  cake: (studio) => {
    const tier = (colour: string): string =>
      rounded(-40, -28, 80, 29, 4, studio.ball(colour)) +
      path(
        `M-41 -25q0 -5 5 -5H36q5 0 5 5v4${'a4.1 6 0 0 1 -8.2 0a4.1 3 0 0 0 -8.2 0'.repeat(5)}Z`,
        '#fff6ea',
      ) +
      times(10, (index) => circle(-36 + index * 8, -1, 2.4, '#fff6ea'));
    return (
      path('M-20 1q15 -4 16 -15H4q1 11 16 15Z', studio.ball(CHINA)) +
      ellipse(0, -15, 54, 5, CHINA) +
      at(0, -17, 1.1, tier('#f07c9c')) +
      at(0, -50, 0.8, tier('#8a4a2c')) +
      at(0, -74, 0.5, tier('#f07c9c')) +
      times(4, (index) => circle(-11 + index * 7.4, -92 - (index % 3 ? 2 : 0), 4.4, studio.ball('#e02440')))
    );
  },
  noodles: (studio) =>
    ellipse(0, -42, 52, 12, CHINA) +
    ellipse(0, -41, 48, 9.5, '#c8782c') +
    times(12, (index) => line(`M${index * 5 - 38} -38q6 -14 16 -3`, '#ffe09a', 1.5)) +
    times(7, (index) =>
      line(`M${index * 2.4 - 4} -88q-5 16 0 26t-2 20`, index % 2 ? '#ffe09a' : '#f0c070', 1.7),
    ) +
    line('M-14 -84L66 -102M-14 -88L66 -94', '#2c140c', 1.9) +
    ellipse(28, -43, 11, 6, '#fff') +
    ellipse(28, -43, 5.5, 3.2, '#ffa81c') +
    sprig(-36, -42, -30, 0.34) +
    bowl(studio, '#2c5c9c') +
    line('M-44 -26Q0 -10 44 -26', CHINA, 1.4, 0.7) +
    steam(studio, -26, -50),
  wine: (studio) => {
    const glass =
      path('M-12 -66Q-22 -34 -1 -30V-4L-13 0H13L1 -4V-30Q22 -34 12 -66Z', '#fff', 0.3) +
      path('M-15 -50Q-15 -33 0 -32Q15 -33 15 -50Z', studio.ball('#b01438')) +
      line('M-10 -62q-3 8 -2 16', '#fff', 1.2, 0.7);
    return (
      path('M-34 0v-62q0 -10 9 -18v-26h10v26q9 8 9 18V0Z', studio.ball('#1c4428')) +
      rect(-34, -48, 28, 30, CHINA) +
      line('M-29 -40h18M-27 -34h14M-24 -27h8', '#8a6a3c', 1.4) +
      rect(-25.5, -107, 11, 16, '#b01438') +
      rounded(-31, -66, 2, 14, 1, '#fff', 0.5) +
      at(16, 2, 1, glass) +
      times(20, (index) =>
        circle(
          36 + (index % 6) * 6 + Math.floor(index / 6) * 3,
          -Math.floor(index / 6) * 5.5,
          4.2,
          studio.ball('#8a44b0'),
        ),
      )
    );
  },
  bread: (studio) =>
    rounded(-66, -5, 132, 8, 4, '#7a4420') +
    at(
      22,
      -50,
      1,
      turned(
        -52,
        rounded(-52, -10, 108, 20, 10, studio.ball('#e0a050')),
        times(5, (index) => line(`M${index * 18 - 38} 4l12 -8`, '#ffe8b8', 2.6)),
      ),
    ) +
    path('M-58 -5C-66 -62 38 -62 30 -5Z', studio.ball('#c87c34')) +
    times(4, (index) =>
      path(
        `M${index * 17 - 46} -24q2 -16 14 -${index % 3 ? 21 : 15}q-5 10 -14 ${index % 3 ? 21 : 15}Z`,
        '#ffe8b8',
      ),
    ) +
    path('M30 -5C24 -36 66 -36 60 -5Z', '#a86428') +
    path('M33 -6C28 -32 62 -32 57 -6Z', '#fbe8c4'),
  teapot: (studio) =>
    at(
      -14,
      0,
      1,
      line('M-28 -48C-60 -56 -58 -16 -28 -18', '#e8dcc8', 5),
      path('M26 -16Q48 -18 54 -58h-8Q42 -38 26 -40Z', studio.ball(CHINA)),
      path('M-20 0C-48 -16 -38 -60 -14 -62H14C38 -60 48 -16 20 0Z', studio.ball(CHINA)),
      path('M-17 -61Q0 -78 17 -61Z', studio.ball('#3c84b8')),
      circle(0, -72, 4, '#e8b84a'),
      times(6, (index) => at(0, -30, 1, turned(index * 60, ellipse(0, -9, 3.6, 7, '#3c84b8')))),
      circle(0, -30, 3, '#e8b84a'),
    ) +
    ellipse(48, 3, 22, 3.5, CHINA) +
    path('M33 -20Q34 2 48 2Q62 2 63 -20Z', studio.ball(CHINA)) +
    ellipse(48, -20, 15, 3, '#a85c24') +
    at(48, -22, 0.5, steam(studio, 0, 0)),
  fruit: (studio) =>
    sprig(6, -62, -60, 0.6) +
    path('M-12 -50q-4 -14 4 -22q0 -16 8 -16t8 16q8 8 4 22Z', studio.ball('#c8d04a')) +
    ['#e03830', '#ff9c2c', '#8cc43c', '#d82c48', '#ffb43c']
      .map((colour, index) =>
        circle([-20, 24, -34, 0, 33][index]!, index < 2 ? -58 : -44, 14.5, studio.ball(colour)),
      )
      .join('') +
    bowl(studio, CHINA) +
    line('M-45 -28Q0 -12 45 -28', '#3c84b8', 2.4),
} satisfies Record<string, Subject>;
