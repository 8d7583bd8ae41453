import type { Lightning } from '@lightningjs/sdk';
import { SECOND } from '../../core/time';

/** New text is Lightning's dearest work, so a screenful is spread over several frames. */
const TEXTS_PER_FRAME = 12;

/**
 * The one place that runs or stops the stage. Keys, stores and loaded pictures ask for a draw; all
 * that ask within a frame share one. With nothing to draw or animate, no frame is requested at all.
 */
class Frames {
  /** While a held key flies past, what is only passing by gets no new text or picture. */
  flying = false;
  private stage: Lightning.Stage | null = null;
  private dirty = false;
  private running = true;
  private awakeMs = 0;
  private textsLeft = 0;

  attach(stage: Lightning.Stage, draw: () => void): void {
    this.stage = stage;
    stage.on('frameStart', () => {
      this.awakeMs -= stage.dt * SECOND;
      if (!this.dirty) return;
      this.dirty = false;
      this.textsLeft = TEXTS_PER_FRAME;
      // One more frame follows a draw, for what Lightning finishes late.
      this.keepAwake(1);
      try {
        draw();
      } catch (error) {
        // Thrown from here, it would end Lightning's loop for good.
        console.error(error);
      }
    });
    stage.on('frameEnd', () => {
      if (this.dirty || this.awakeMs > 0 || !this.running) return;
      this.running = false;
      stage.stop();
    });
    this.invalidate();
  }

  readonly invalidate = (): void => {
    this.dirty = true;
    this.wake();
  };

  /** Keeps frames coming for an animation, without drawing anew. */
  keepAwake(ms: number): void {
    this.awakeMs = Math.max(this.awakeMs, ms);
    this.wake();
  }

  /** Whether one more text may be made in this frame. If not, another draw follows. */
  mayRenderText(): boolean {
    if (this.textsLeft-- > 0) return true;
    this.invalidate();
    return false;
  }

  private wake(): void {
    if (this.running || !this.stage) return;
    this.running = true;
    // Otherwise the whole sleep counts as one frame, and every move that starts now ends at once.
    Object.assign(this.stage, { currentTime: 0 });
    this.stage.resume();
  }
}

export const frames = new Frames();
