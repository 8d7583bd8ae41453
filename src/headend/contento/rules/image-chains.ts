/** Contento's five pictures, each with the order in which it falls back. */

export const MISSING_IMAGE = 'image-missing';
/** The editorial tag of the only episodes whose screen capture may stand in for a picture. */
export const LIVE_SPORT = 'Direktsänd sport';

export type Shape = 'wide' | 'portrait' | 'cleanWide' | 'cleanPortrait';
type Source = Shape | 'screenCapture';

/** Ids of what an editor gave. `wide` and `portrait` are key art, which carries lettering. */
export interface Given extends Partial<Record<Source | 'logotype', string>> {
  tags?: readonly string[];
}

export interface Picked {
  id: string;
  keyart: boolean;
}

/** `parent` is the title's picture of the same shape, by this same table. */
const CHAINS: Record<Shape, (Source | 'parent')[]> = {
  wide: ['wide', 'cleanWide', 'screenCapture', 'parent'],
  portrait: ['portrait', 'cleanPortrait', 'parent', 'wide', 'cleanWide', 'screenCapture'],
  cleanWide: ['cleanWide', 'wide', 'screenCapture', 'parent'],
  cleanPortrait: ['cleanPortrait', 'portrait', 'parent', 'wide', 'cleanWide', 'screenCapture'],
};

const isUpright = (step: string): boolean => step === 'portrait' || step === 'cleanPortrait';

function follow(steps: (Source | 'parent')[], own: Given, inherited?: Picked): Picked | undefined {
  for (const step of steps) {
    if (step === 'parent') {
      if (inherited) return inherited;
    } else if (own[step] && (step !== 'screenCapture' || own.tags?.includes(LIVE_SPORT))) {
      return { id: own[step], keyart: step === 'wide' || step === 'portrait' };
    }
  }
  return undefined;
}

/**
 * A title's wide picture is not its portrait: an episode's own wide one comes before it. It is still better than
 * no picture at all.
 */
export function pickImage(shape: Shape, own: Given, parent: Given = {}): Picked {
  const steps = CHAINS[shape];
  const inherited = follow(isUpright(shape) ? steps.filter(isUpright) : steps, parent);
  return follow(steps, own, inherited) ?? follow(steps, parent) ?? { id: MISSING_IMAGE, keyart: false };
}

export function pickLogotype({ logotype }: Given): Picked | null {
  return logotype ? { id: logotype, keyart: true } : null;
}
