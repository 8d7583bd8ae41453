import { GOLD, mix } from '../palettes';
import type { Subject } from '../studio';
import {
  at,
  circle,
  ellipse,
  line,
  oval,
  path,
  polar,
  polygon,
  rect,
  rounded,
  symmetric,
  times,
  turned,
} from '../svg';

export const PROPS = {
  record: (studio) =>
    at(
      0,
      -50,
      1,
      circle(0, 0, 52, '#0c0a12'),
      times(11, (index) => line(oval(0, 0, 22 + index * 2.8), '#ffffff', 0.25, 0.2)),
      ...[-60, 120].flatMap((angle) =>
        [16, 9, 3].map((spread) =>
          polygon(
            [
              [0, 0],
              polar(0, 0, 51, angle - spread),
              polar(0, 0, 52, angle),
              polar(0, 0, 51, angle + spread),
            ],
            studio.palette.horizon,
            0.16,
          ),
        ),
      ),
      circle(0, 0, 18, studio.ball(studio.palette.accent)),
      line(oval(0, 0, 13), '#0c0a12', 0.5, 0.5),
      circle(0, 0, 1.8, '#0c0a12'),
      line('M58 -46L54 6L36 26', '#e4e4ee', 2.2),
      line('M37 25l-6 7', '#e4e4ee', 5.5),
      circle(58, -44, 7, studio.ball('#c4c4d4')),
    ),
  gears: (studio) => {
    const gear = (teeth: number, colour: string): string => {
      const radius = teeth * 2.1;
      const rim = Array.from({ length: teeth * 4 }, (_, index) =>
        polar(0, 0, radius + (index % 4 < 2 ? 3 : -3), (index * 90) / teeth),
      );
      return (
        polygon(rim, studio.ball(colour)) +
        circle(0, 0, radius * 0.7, mix(colour, studio.palette.ink, 0.75)) +
        times(5, (index) => turned(index * 72, rect(-radius / 12, 0, radius / 6, radius * 0.74, colour))) +
        circle(0, 0, radius / 4, studio.ball(colour))
      );
    };
    return (
      at(-16, -42, 1, gear(18, GOLD)) +
      at(36, -77, 1, gear(11, '#dce4ec')) +
      at(39, -21, 1, gear(9, '#e07c44'))
    );
  },
  trophy: (studio) =>
    symmetric(line('M20 -84H35Q36 -58 13 -54', '#e0a020', 3.6)) +
    path('M-24 -92H24Q26 -52 4 -44V-28L15 -18H-15L-4 -28V-44Q-26 -52 -24 -92Z', studio.ball(GOLD)) +
    ellipse(0, -92, 24, 3.4, '#a86c14') +
    line('M-16 -84q0 18 7 28', '#ffffff', 2, 0.6) +
    rounded(-21, -18, 42, 19, 2) +
    rect(-11, -12, 22, 7, GOLD),
  projector: (studio) => {
    const reel = (radius: number): string =>
      circle(0, 0, radius) +
      times(5, (index) =>
        circle(...polar(0, 0, radius * 0.56, index * 72), radius / 4.4, studio.palette.horizon),
      );
    return (
      path(
        'M34 -54L150 -96V-12Z',
        studio.gradient('across', [0, studio.palette.light, 0.9], [1, studio.palette.light, 0]),
      ) +
      at(-18, -84, 1, reel(17)) +
      at(13, -80, 1, reel(13)) +
      rounded(-28, -68, 50, 28, 4) +
      path('M20 -58l16 -6v20l-16 -6Z') +
      line('M-3 -42V0M-3 -40L-26 0M-3 -40L20 0', 'currentColor', 2.6)
    );
  },
  microphone: (studio) =>
    line('M-12 -72V-2M-26 0H2M20 -42L15 0M38 -42L43 0M17 -16H41', 'currentColor', 2.2) +
    ellipse(29, -43, 14, 3.2) +
    at(
      -12,
      -84,
      1,
      turned(
        -14,
        rounded(-8.5, -15, 17, 27, 8.5, studio.ball('#b8c0d0')),
        line(
          times(5, (index) => `M-7 ${index * 4 - 9}h14`),
          'currentColor',
          1.2,
        ),
        line('M-11 0q0 16 11 16t11 -16', 'currentColor', 1.8),
      ),
    ),
} satisfies Record<string, Subject>;
