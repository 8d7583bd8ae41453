import { Lightning } from '@lightningjs/sdk';
import type { Typeface, Wording } from './typeface';

/** One text, for good. It is a `TextTexture` so that the render tree says what is written. */
class Lettering extends Lightning.textures.TextTexture {
  constructor(
    stage: Lightning.Stage,
    private readonly face: Typeface,
    private readonly wording: Wording,
  ) {
    super(stage);
    this.text = wording.text;
  }

  protected override _getLookupId(): null {
    return null;
  }

  protected override _getSourceLoader(): ReturnType<Lightning.Texture['_getSourceLoader']> {
    const direct = Boolean(this.stage.getOption('forceTxCanvasSource'));
    // Lightning types every option as required, though each has a default.
    return (done) =>
      done(null, { ...this.face.draw(this.wording, this.precision, direct), throttle: false } as never);
  }
}

const keyOf = ({ text, room, lines, centred }: Wording): string =>
  room ? `${room} ${lines} ${centred} ${text}` : ` ${text}`;

/** The latest texts of one typeface, so that a repeated title, or a row that is returned to, costs none. */
export class Letterings {
  /** The least recently asked for comes first. */
  private readonly kept = new Map<string, Lettering>();

  constructor(
    readonly face: Typeface,
    private readonly capacity: number,
  ) {}

  find(wording: Wording): Lightning.Texture | undefined {
    const key = keyOf(wording);
    const found = this.kept.get(key);
    if (found) this.keep(key, found);
    return found;
  }

  make(stage: Lightning.Stage, wording: Wording): Lightning.Texture {
    // What is on screen stays, and is looked at again later.
    for (let excess = this.kept.size - this.capacity; excess >= 0; excess--) {
      const [key, oldest] = this.kept.entries().next().value!;
      if (oldest.isUsed()) this.keep(key, oldest);
      else if (this.kept.delete(key)) oldest.free();
    }
    const made = new Lettering(stage, this.face, wording);
    this.keep(keyOf(wording), made);
    return made;
  }

  private keep(key: string, lettering: Lettering): void {
    this.kept.delete(key);
    this.kept.set(key, lettering);
  }
}
