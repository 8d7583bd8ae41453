export interface Palette {
  zenith: string;
  sky: string;
  horizon: string;
  /** The sun, the moon or the lamps. */
  light: string;
  /** Land in the middle distance. */
  shade: string;
  /** The nearest silhouettes. */
  ink: string;
  accent: string;
  starry: boolean;
}

function palette(colours: string, starry = false): Palette {
  const [zenith, sky, horizon, light, shade, ink, accent] = colours.split(' ');
  return { zenith, sky, horizon, light, shade, ink, accent, starry } as Palette;
}

export const PALETTES = {
  dawn: palette('#1f4a9c #d884ac #ffcf94 #fff6dc #4c4c98 #171636 #ff7a6b'),
  dusk: palette('#1b1650 #a23f7c #ffa45c #fff0b8 #55286a #130b28 #ff5e62'),
  ember: palette('#3a0f2c #cf3f2c #ffb648 #fff3c0 #8a2530 #1e0814 #ffcf4a'),
  gold: palette('#1c5a86 #f0a050 #ffe08c #fffbe6 #984a30 #1e0f16 #f0603a'),
  noon: palette('#1463c9 #4db4f0 #d6f4ff #fffdea #2a80a0 #0a2740 #ff6b4a'),
  mint: palette('#0d6078 #4cc2b4 #ecf8cc #ffffee #23807c #07262e #ff8a4c'),
  moss: palette('#123c38 #5c9c62 #eaf0a4 #fffed8 #2a6446 #071a16 #ffb02e'),
  teal: palette('#03161f #0b5a68 #6fe0cc #e8fff6 #0d4e5c #02111a #ffb45c', true),
  ocean: palette('#041c4a #0a62b0 #62dcf4 #eaffff #0a4684 #03122c #ff9a6b'),
  night: palette('#040820 #17307a #6aa6e0 #f2f8ff #1a2f68 #040718 #ffc66b', true),
  violet: palette('#0e0830 #4a2a9c #ec8ad8 #ffeaff #3a2278 #0b0622 #58e0ff', true),
  rose: palette('#44286e #e0668e #ffd0b8 #fff6ee #8a3c72 #200d2c #ffd166'),
  storm: palette('#131c28 #47606f #cfdcd2 #fbfbe8 #364c5a #0a1017 #ffbe4d'),
  ice: palette('#1c4484 #74b0e0 #f0faff #ffffff #4678b0 #0b1c3c #ff5a4d'),
  neon: palette('#0c0428 #6a128c #ff4f9e #ffe9a0 #3c0f68 #090218 #2ef0ff', true),
  crimson: palette('#16040e #8c1228 #ff7a4c #ffe8c4 #5c0e24 #100309 #ffc14d'),
  sand: palette('#1f6a88 #9cc4bc #ffe6b4 #fffdf0 #c0743c #34170f #e04a2c'),
  candy: palette('#5a3cd0 #e878d0 #ffe0b0 #fffcec #8450c0 #251256 #38e0d0'),
  cobalt: palette('#030a2c #103ca8 #58b8ff #eef9ff #12308a #030822 #ff9f45', true),
  noir: palette('#06080e #28323f #a4b4c2 #fff8e4 #222b38 #040509 #ff4040'),
} satisfies Record<string, Palette>;

export const GOLD = '#ffc440';
export const LAMPLIGHT = '#ffd98a';

export type PaletteName = keyof typeof PALETTES;

/** The `#rrggbb` colour that lies `share` of the way from one to another. */
export function mix(from: string, to: string, share: number): string {
  const channels = [1, 3, 5].map((at) => {
    const [a, b] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16)) as [number, number];
    return Math.round(a + (b - a) * share)
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}
