import { Lightning } from '@lightningjs/sdk';
import { Brand } from '../components/brand';
import { Label } from '../components/label';
import { MessagePanel } from '../components/message-panel';
import { t } from '../strings';
import { colour, SCREEN } from '../theme';

interface SplashSpec extends Lightning.Component.TemplateSpec {
  Brand: typeof Brand;
  Status: typeof Label;
  Message: typeof MessagePanel;
}

/** Covers the app while it signs on, when it cannot, and on standby. */
export class Splash extends Lightning.Component<SplashSpec> {
  static override _template(): Lightning.Component.Template<SplashSpec> {
    const centred = { x: SCREEN.w / 2, mountX: 0.5 };
    return {
      rect: true,
      ...SCREEN,
      color: colour('ground'),
      Brand: { type: Brand, ...centred },
      Status: { type: Label, ...centred, y: 570, color: colour('muted') },
      Message: { type: MessagePanel, y: 360 },
    };
  }

  readonly Brand = this.getByRef('Brand')!;
  readonly Status = this.getByRef('Status')!;
  readonly Message = this.getByRef('Message')!;

  draw(): void {
    const { speaking } = this.Message;
    this.Brand.show(true);
    this.Brand.y = speaking ? 240 : 480;
    this.Status.show(speaking ? '' : t('starting'));
    this.Message.draw(true);
  }
}
