import type { Lightning } from '@lightningjs/sdk';

/** New text is Lightning's dearest work, so a screenful is spread over several frames. */
const TEXTS_PER_FRAME = 12;

/** What Lightning has in hand. Its types leave these out. */
interface Backlog {
  transitions: { active: Set<unknown> };
  textureThrottler: { _sources: unknown[] };
  ctx: { hasRenderUpdates(): boolean };
}

function isBusy(stage: Lightning.Stage): boolean {
  const { transitions, textureThrottler, ctx } = stage as unknown as Backlog;
  return transitions.active.size > 0 || textureThrottler._sources.length > 0 || ctx.hasRenderUpdates();
}

/**
 * The one place that runs or stops the stage. Keys, stores and loaded pictures ask for a draw; all
 * that ask within a frame share one. With nothing to draw or animate, no frame is requested at all.
 */
class Frames {
  /** While a held key flies past, what is only passing by gets no new text or picture. */
  flying = false;
  /** How many texts have been put off. A view that sees it rise while it binds is not finished. */
  refusals = 0;
  /** While this holds, only a key gets a draw, and nothing glides. Whoever ends it must ask for a draw. */
  yielding = (): boolean => false;
  private stage: Lightning.Stage | null = null;
  private dirty = false;
  private running = true;
  private textsLeft = 0;

  attach(stage: Lightning.Stage, draw: () => void): void {
    this.stage = stage;
    stage.on('frameStart', () => {
      if (!this.dirty) return;
      this.dirty = false;
      this.textsLeft = TEXTS_PER_FRAME;
      try {
        draw();
      } catch (error) {
        // Thrown from here, it would end Lightning's loop for good.
        console.error(error);
      }
    });
    stage.on('frameEnd', () => {
      if ((this.dirty && !this.yielding()) || !this.running || isBusy(stage)) return;
      this.running = false;
      stage.stop();
    });
    this.invalidate();
  }

  readonly invalidate = (): void => {
    this.dirty = true;
    if (!this.yielding()) this.wake();
  };

  /** Whether one more text may be made in this frame. If not, another draw follows. */
  mayRenderText(): boolean {
    if (this.textsLeft-- > 0) return true;
    this.refusals++;
    this.invalidate();
    return false;
  }

  /** Runs frames for as long as Lightning has a move or a picture to finish, without drawing anew. */
  wake(): void {
    if (this.running || !this.stage) return;
    this.running = true;
    // Otherwise the whole sleep counts as one frame, and every move that starts now ends at once.
    Object.assign(this.stage, { currentTime: 0 });
    this.stage.resume();
  }
}

export const frames = new Frames();
