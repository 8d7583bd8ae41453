import { LAMPLIGHT, mix } from '../palettes';
import type { Subject } from '../studio';
import { at, circle, line, path, rect, rounded, symmetric, times, turned } from '../svg';

const sails = (count: number, blade: string): string =>
  times(count, (index) => turned(20 + (index * 360) / count, blade));

export const BUILDINGS = {
  lighthouse: (studio) => {
    const { light, accent, ink } = studio.palette;
    const tower = 'M-13 0L-8 -88H8L13 0Z';
    return (
      path('M0 -97L-300 -135V-72Z', studio.gradient('across', [0, light, 0], [1, light, 0.6])) +
      path(tower, studio.gradient('across', [0, light], [1, studio.tone(0.6)])) +
      studio.clipped(
        path(tower),
        times(2, (index) => rect(-14, -72 + index * 34, 28, 16, mix(accent, ink, 0.35))),
      ) +
      path('M-12 -91h24l-3 5H-9ZM-9 -103l9 -9 9 9ZM10 0v-17l14 -10 22 0 8 10V0Z') +
      studio.glow(0, -97, 36, 36, light, 1) +
      rect(-6, -103, 12, 12, light) +
      line('M-11 -91v-5h22v5M-6 -91v-12M6 -91v-12', 'currentColor', 0.8) +
      rect(24, -13, 5, 7, LAMPLIGHT) +
      rect(38, -13, 5, 7, LAMPLIGHT)
    );
  },
  castle: ({ palette }) => {
    const turret = (x: number, height: number, half: number): string =>
      path(`M${x - half} 4V${-height}h-2l${half + 2} ${-half * 3.2}l${half + 2} ${half * 3.2}h-2V4Z`) +
      rounded(x - 1.3, 7 - height, 2.6, 7, 1.3, LAMPLIGHT);
    return (
      path(`M-56 4V-30${'v-4h4v4h4'.repeat(14)}V4ZM-22 0v-58${'v-4h4v4h3'.repeat(6)}V0Z`) +
      turret(-56, 44, 7) +
      turret(-26, 68, 6) +
      turret(4, 88, 8) +
      turret(28, 60, 5) +
      turret(56, 48, 8) +
      line('M4 -112v-12', 'currentColor', 0.8) +
      path('M4 -124l13 3 -13 3Z', palette.accent) +
      path('M-6 0v-12a6 6 0 0 1 12 0V0Z', LAMPLIGHT)
    );
  },
  temple: () =>
    path('M-64 2v-6h4v-4h4v-4H56v4h4v4h4v6ZM-56 -64v-10L0 -96l26 10 -5 6 9 6v10Z') +
    times(7, (index) =>
      at(
        -48 + index * 16,
        -12,
        1,
        index < 5
          ? path('M-4.5 0l1 -48 -3 -5h13l-3 5 1 48Z')
          : path(`M-4.5 0l0.5 ${index * 16 - 120}l8 5V0Z`),
      ),
    ),
  pyramids: (studio) => {
    const pyramid =
      path(
        'M-70 3L0 -84L74 3Z',
        studio.down(mix(studio.palette.horizon, studio.palette.shade, 0.25), studio.palette.shade),
      ) +
      path('M-70 3L0 -84L-16 3Z', studio.tone(0.78)) +
      line(
        times(11, (index) => `M${-5.8 * (index + 1)} ${-77 + index * 7.2}h${11.9 * (index + 1)}`),
        studio.palette.ink,
        0.4,
        0.25,
      );
    return at(72, 6, 0.62, pyramid) + at(0, 6, 1.25, pyramid) + at(-74, 14, 0.42, pyramid);
  },
  stones: () => {
    const arch = path(
      'M-24 4l2 -30 1 -24 14 -1 2 28V4ZM5 4l1 -32 2 -23 13 1 3 30V4ZM-27 -50l1 -12 28 -2 24 3 1 11Z',
    );
    return (
      at(0, 0, 1.25, arch) +
      at(-62, 2, 0.85, arch) +
      path('M44 4l3 -48 12 -5 5 24 1 29ZM74 8l6 -32 11 2 -2 32Z')
    );
  },
  cabin: (studio) =>
    studio.glow(0, -14, 80, 44, LAMPLIGHT, 0.5) +
    path('M-46 3L0 -78L46 3ZM18 -40v-26h8v40Z') +
    path('M-27 -6L0 -55L27 -6Z', studio.down(LAMPLIGHT, '#ff9c4a')) +
    line('M-16 -28H16M-8 -6v-36M8 -6v-36M-54 -6H54M-54 -6v9M54 -6v9', 'currentColor', 1.8) +
    line('M22 -70q-8 -10 2 -18t-2 -22', studio.palette.light, 4, 0.25),
  manor: ({ random }) =>
    symmetric(path('M0 4H72V-38L58 -56L44 -40V-50L38 -60H16L0 -76ZM28 -58v-13h7v13ZM62 -46v-18h5v22Z')) +
    times(20, (index) =>
      rect(
        -63 + (index % 10) * 13.4,
        -38 + Math.floor(index / 10) * 18,
        5.5,
        10,
        LAMPLIGHT,
        random.pick([0.12, 0.7, 1]),
      ),
    ) +
    circle(0, -58, 3.5, LAMPLIGHT),
  windmill: () =>
    path('M-19 3L-11 -62Q0 -80 11 -62L19 3ZM-24 -22h48v2h-48Z') +
    at(
      0,
      -66,
      1,
      sails(
        4,
        line(
          `M0 0V-54h11v42H0M5.5 -54v42${times(6, (index) => `M0 ${-18 - index * 6}h11`)}`,
          'currentColor',
          1.2,
        ),
      ),
    ) +
    rect(-2.5, -42, 5, 8, LAMPLIGHT),
  turbines: () => {
    const turbine =
      path('M-2.2 6L-1 -88H1L2.2 6Z') +
      at(0, -88, 1, circle(0, 0, 2.6), sails(3, path('M-1 0L-3 -10L0 -48L1.2 0Z')));
    return turbine + at(-62, 0, 0.6, turbine) + at(60, 0, 0.72, turbine);
  },
  tent: (studio) =>
    studio.glow(-8, -16, 100, 60, '#ffb04a', 0.7) +
    path('M-58 2L-22 -52L22 -46L48 2Z', studio.down('#ffb84a', '#e0582c')) +
    path('M-58 2L-22 -52L4 2Z', '#ffd98a') +
    path('M-36 2Q-24 -18 -22 -44Q-20 -16 -10 2Z', '#8a3418') +
    line('M-22 -52L-76 2M22 -46L66 2M-25 -58l3 6 4 -6', 'currentColor', 0.9),
  pagoda: () =>
    times(5, (index) =>
      at(
        0,
        -index * 20,
        1 - index * 0.13,
        symmetric(path('M0 4H20V-13Q34 -13 42 -22Q22 -20 12 -31H0Z')),
        rect(-5, -11, 10, 8, LAMPLIGHT),
      ),
    ) + line('M0 -92v-26M-3 -103h6M-2 -108h4', 'currentColor', 1.4),
  dish: (studio) =>
    path('M-22 3L-6 -50H8L22 3H14L1 -30L-14 3Z') +
    at(
      0,
      -56,
      1,
      turned(
        -34,
        path('M-52 -22Q0 34 52 -22Z'),
        path('M-52 -22Q0 -36 52 -22Q0 -6 -52 -22Z', studio.tone(0.2)),
        line('M-36 -21L0 -60L36 -21M0 -60V-18', 'currentColor', 1.3),
        studio.glow(0, -61, 14, 14, studio.palette.accent, 1),
        circle(0, -61, 2.5),
      ),
    ),
  dome: () =>
    symmetric(path('M0 2H74V-30H28V-40H23V-62H25V-65H21Q20 -86 5 -91V-100L0 -112Z')) +
    times(7, (index) => rect(-18 + index * 5.6, -59, 2.2, 14, LAMPLIGHT, 0.9)) +
    times(17, (index) => rect(-66 + index * 8, -24, 3.4, 18, LAMPLIGHT, 0.65)),
} satisfies Record<string, Subject>;
