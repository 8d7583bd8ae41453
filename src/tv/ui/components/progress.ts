import { Lightning } from '@lightningjs/sdk';
import { colour } from '../theme';

interface ProgressSpec extends Lightning.Component.TemplateSpec {
  Done: object;
}

export class Progress extends Lightning.Component<ProgressSpec> {
  static override _template(): Lightning.Component.Template<ProgressSpec> {
    return {
      rect: true,
      color: colour('text', 0.3),
      Done: { rect: true, h: (h) => h, color: colour('accent') },
    };
  }

  readonly Done = this.getByRef('Done')!;

  /** @param share from 0 to 1, or null to hide it */
  show(share: number | null): void {
    this.visible = share !== null;
    this.Done.w = Math.max(2, Math.round(this.w * (share ?? 0)));
  }
}
