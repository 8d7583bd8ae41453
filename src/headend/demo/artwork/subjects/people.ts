import type { Subject } from '../studio';
import { at, circle, ellipse, limbs, line, oval, path, rect, rounded, turned } from '../svg';

/** A pose, as points written `x,y`: the head, chest and hips; each elbow and hand; each knee, ankle and toe. */
export function figure(trunk: string, arms: string[], legs: string[], build = 1): string {
  const [head, chest, hips] = trunk.split(' ') as [string, string, string];
  const between = (from: string, to: string, share: number): string => {
    const [a, b] = [from, to].map((point) => point.split(',').map(Number)) as [number[], number[]];
    return a.map((value, axis) => value + (b[axis]! - value) * share).join();
  };
  const chain = (...joints: [string, number][]): string =>
    joints.map(([point, radius]) => `${point},${radius * build}`).join(' ');
  return limbs(
    `${head},5.4 ${between(head, chest, 0.16)},4.4`,
    chain([head, 2.8], [chest, 3.8]),
    chain([chest, 8.2], [between(chest, hips, 0.65), 6.8], [hips, 7]),
    ...arms.map((arm) => {
      const [elbow, hand] = arm.split(' ') as [string, string];
      return chain(
        [between(chest, elbow, 0.15), 4.8],
        [elbow, 2.9],
        [between(elbow, hand, 0.8), 1.8],
        [hand, 2.1],
      );
    }),
    ...legs.map((leg) => {
      const [knee, ankle, toe] = leg.split(' ') as [string, string, string];
      return chain([hips, 6.8], [knee, 3.8], [between(knee, ankle, 0.3), 3.6], [ankle, 1.9], [toe, 1.5]);
    }),
  );
}

const STANDING = ['-5,-26 -7,-3 -12,-1', '5,-26 7,-3 12,-1'];

export const PEOPLE = {
  hiker: () =>
    at(
      0,
      0,
      0.9,
      figure(
        '3,-93 1,-76 -1,-50',
        ['10,-63 22,-68', '-4,-62 2,-51'],
        ['-5,-26 -11,-3 -4,-1', '13,-31 13,-7 20,-6'],
      ),
      rounded(-19, -84, 15, 31, 5),
      circle(-13, -87, 5),
      line('M22 -73L27 0M-3 -96h14', 'currentColor', 1.5),
      path('M6 0l4 -6h14l6 6Z'),
    ),
  couple: () =>
    at(
      -13,
      0,
      1,
      figure(
        '3,-94 0,-77 -1,-50',
        ['7,-62 19,-60', '-8,-63 -6,-50'],
        ['-4,-26 -6,-3 1,-1', '3,-26 2,-3 9,-1'],
      ),
      path('M-8 -78L-11 -40H8L8 -78Z'),
    ) +
    at(
      11,
      0,
      0.93,
      figure('-4,-93 0,-77 1,-51', ['-9,-68 -18,-79'], ['-1,-27 0,-4 -5,-1', '4,-27 17,-12 17,-6'], 0.85),
      path('M-4 -60Q-10 -44 -11 -28Q6 -22 22 -33Q10 -44 6 -60ZM-7 -98q10 -5 11 6q2 9 9 12q-12 4 -15 -8Z'),
    ),
  detective: () =>
    figure('0,-91 0,-75 0,-50', ['-14,-62 -7,-51', '14,-62 7,-51'], STANDING) +
    path('M-6 -88l-2 6 -6 3 4 24 -6 31q18 5 37 -3l-11 -28 4 -24 -6 -3 -2 -6Z') +
    path('M-12 -93q6 -1 6 -3l1 -6q5 2 10 0l1 6q0 2 7 2q-12 4 -25 1Z'),
  runner: () =>
    figure(
      '13,-90 8,-74 0,-50',
      ['20,-63 31,-74', '-9,-72 -16,-59'],
      ['22,-43 13,-22 20,-18', '-11,-28 -28,-11 -24,-3'],
    ),
  footballer: ({ palette }) =>
    figure(
      '8,-88 3,-73 -3,-48',
      ['20,-75 34,-70', '-14,-76 -27,-67'],
      ['11,-28 10,-4 18,-2', '-18,-29 -39,-38 -45,-32'],
    ) +
    path('M-10 -54L-19 -39l10 7 6 -8 4 8 11 -7L4 -55Z') +
    at(
      35,
      -7,
      1,
      circle(0, 0, 7, palette.light),
      path(
        'M0 -3l3 2 -1 3.5h-4l-1 -3.5ZM-2 -6.7h4l-2 1.5ZM7 -1l-1 4 -1.2 -2.5ZM-7 -1l1 4 1.2 -2.5ZM-2 6.7h4l-2 -1.5Z',
      ),
    ),
  tennis: () =>
    at(
      0,
      0,
      0.9,
      figure(
        '-2,-88 -1,-71 2,-46',
        ['-14,-84 -20,-99', '15,-76 29,-84'],
        ['17,-27 16,-3 23,-1', '-10,-25 -28,-8 -25,-1'],
        0.92,
      ),
      path('M-5 -54l-9 17q16 4 31 -3l-9 -14ZM-5 -92q-10 0 -13 12q9 -3 12 -8Z'),
      at(
        -20,
        -99,
        1,
        turned(
          -42,
          line(`M0 2V-11${oval(0, -21, 7.5, 10)}`, 'currentColor', 1.5),
          line('M-4 -29v16M0 -31v20M4 -29v16M-7 -25h14M-7 -21h14M-7 -17h14', 'currentColor', 0.35),
        ),
      ),
      circle(40, -108, 2.8, '#e4ff4a'),
    ),
  dunker: () =>
    at(
      -14,
      -10,
      0.85,
      figure(
        '4,-90 3,-73 -2,-48',
        ['14,-91 22,-107', '-13,-68 -25,-60'],
        ['18,-42 8,-22 13,-16', '-11,-26 -26,-9 -23,-2'],
      ),
      circle(28, -113, 7.5, '#f0782c'),
    ) +
    line('M52 -120v30M52 -98H30M52 -104l14 10V0', 'currentColor', 2) +
    line('M31 -98l4 15h10l4 -15M35 -98l8 15M45 -98l-8 15', 'currentColor', 0.6),
  cyclist: () =>
    line(
      `${oval(-30, -19, 18)}${oval(32, -19, 18)}M-30 -19L-13 -48H22L-4 -18ZM-15 -55L-4 -18M32 -19L20 -56h9q6 5 -1 9`,
      'currentColor',
      2,
    ) +
    figure('25,-81 11,-73 -13,-62', ['17,-59 29,-54'], ['6,-47 1,-25 8,-23', '-3,-38 -10,-13 -3,-11'], 0.92) +
    ellipse(24, -84, 8, 4.2),
  skier: () =>
    at(
      0,
      -22,
      1,
      turned(
        14,
        figure('24,-61 11,-53 -13,-40', ['13,-38 28,-42'], ['8,-27 -3,-6 5,-4', '4,-25 -8,-6 0,-4'], 1.1),
        circle(24, -62, 6.5),
        line('M-48 -1H40q7 0 10 -5', 'currentColor', 2.2),
        line('M28 -42L-42 -57', 'currentColor', 1.1),
      ),
    ),
  dancer: () =>
    figure(
      '9,-88 6,-72 0,-50',
      ['19,-84 27,-100', '-10,-77 -25,-83'],
      ['1,-28 1,-7 2,0', '-22,-54 -43,-63 -50,-65'],
      0.76,
    ) +
    path('M-2 -60Q-16 -58 -32 -52Q-24 -32 -4 -30Q10 -30 17 -38Q9 -48 7 -59Z') +
    circle(4, -94, 3),
  singer: () =>
    figure(
      '-3,-92 -1,-76 1,-50',
      ['14,-72 8,-86', '-15,-87 -22,-103'],
      ['-7,-26 -13,-3 -19,-1', '8,-27 11,-3 18,-1'],
      0.92,
    ) +
    circle(-4, -94, 7.5) +
    line('M4 -89L13 -84L24 -1M16 0h16', 'currentColor', 1.3),
  guitarist: () =>
    figure(
      '-3,-92 -3,-75 1,-50',
      ['-17,-63 -7,-52', '13,-62 27,-69'],
      ['-10,-27 -19,-3 -25,-1', '14,-29 17,-3 24,-1'],
    ) +
    path('M-9 -95q6 -8 12 0l-1 8 -14 6Z') +
    at(
      -6,
      -49,
      1,
      turned(
        -30,
        ellipse(-5, 0, 12, 11),
        ellipse(8, 0, 8, 8),
        rect(8, -1.5, 42, 3),
        rounded(48, -3, 10, 5.5, 2),
      ),
    ),
  piano: () =>
    at(
      -52,
      0,
      0.9,
      figure('5,-78 1,-62 -3,-36', ['10,-49 25,-49'], ['18,-34 19,-4 26,-2']),
      path('M-14 -29H8v4H6V0H4v-25h-14V0h-2v-25h-2Z'),
    ) +
    path('M-32 -41h10v-10H62v17h-6L54 0h-3l-2 -34H-14L-16 0h-3l-2 -34h-11ZM-16 -51L56 -90l2 3L-10 -51Z') +
    line('M44 -51L38 -79', 'currentColor', 1.3),
  astronaut: ({ palette }) =>
    at(
      0,
      0,
      0.9,
      figure(
        '1,-90 0,-72 0,-48',
        ['-15,-60 -15,-46', '16,-63 24,-74'],
        ['-7,-25 -10,-5 -15,-3', '8,-26 10,-5 16,-3'],
        1.55,
      ),
      rounded(-20, -86, 20, 34, 4),
      circle(1, -91, 10.5),
      ellipse(4, -91, 6.5, 5.8, palette.horizon),
      ellipse(6, -93, 2.5, 1.5, palette.light),
      rect(1, -72, 6, 3, palette.accent),
      line('M-17 -86v-16', 'currentColor', 1),
    ),
} satisfies Record<string, Subject>;
