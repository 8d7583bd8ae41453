import type { Channel, Film } from '../../core/content';
import { Fault, toFault } from '../../core/faults';
import type { Source } from '../../core/playback';
import { SECOND } from '../../core/time';
import type { WantedFormat } from '../backend/authoriser';
import type { Job } from '../runtime/scheduler';
import type { Controls } from './controls';
import type { Deck, DeckListener, DeckState, LoadOptions } from './deck';
import { isSameStream } from './supply';
import { Tuner, type Grant, type TunerParts } from './tuner';

export type AnyDeck = Controls &
  Pick<Deck, 'load' | 'unload' | 'renew' | 'unmute' | 'loaded'> &
  Partial<Pick<Deck, 'habits'>>;

export interface PictureParts extends TunerParts {
  makeDeck(listener: DeckListener): AnyDeck;
}

/** It hears of the content only. A slate that breaks leaves the screen's own words. */
export interface PictureListener extends Omit<DeckListener, 'state'> {
  shown(): void;
  ended(): void;
}

/** How long to wait for a picture before saying that there is none. */
const PATIENCE_MS = 20 * SECOND;
/** With less than this in hand, what is playing has the line to itself. It is more than one segment of the origin's. */
const SPARE_BUFFER_MS = 2500;

/** Puts content or a slate on the deck, and watches over it. */
export class Picture {
  readonly deck: AnyDeck;
  readonly tuner: Tuner;
  state: DeckState = 'loading';
  /** '' until the authorisation has said which is needed. */
  engine = '';
  /** When the content's first frame came, on the monotonic clock. Only from then is the deck's playhead the viewer's. */
  shownAt: number | null = null;
  private showing: 'nothing' | 'content' | 'slate' = 'nothing';
  private source: Source | null = null;
  private readonly watchdog: Job;

  constructor(
    private readonly parts: PictureParts,
    private readonly listener: PictureListener,
  ) {
    this.watchdog = parts.runtime.scheduler.job(() => this.fail(new Fault('stream-stalled')));
    this.deck = parts.makeDeck({
      state: (state) => this.enter(state),
      failed: (fault) => this.fail(fault),
      firstFrame: () => {
        this.noteShown();
        listener.firstFrame();
      },
      behindWindow: () => this.showing === 'content' && listener.behindWindow(),
      progressed: () => {
        this.tuner.ahead.review();
        if (this.shownAt !== null) listener.progressed();
      },
    });
    this.tuner = new Tuner({ ...parts, habits: this.deck.habits }, () => this.lineIsFree());
  }

  /** @param options asked for at the last moment, since the authorisation may name the place */
  tune(content: Channel | Film, format: WantedFormat, grant: Grant, options: () => LoadOptions): void {
    this.clear();
    this.showing = 'content';
    this.enter('loading');
    this.tuner.tune(content, format, grant, {
      attach: (engine, source, supply) => {
        this.engine = engine.name;
        this.source = source;
        this.deck.load(engine, source, { ...options(), supply });
      },
      failed: (error) => this.fail(toFault(error)),
    });
  }

  /** @param slate null where there is no video for it */
  showSlate(slate: Source | null): void {
    if (slate && this.showing === 'slate' && this.renew(slate)) return;
    this.clear();
    this.showing = 'slate';
    this.source = slate;
    this.enter(slate ? 'loading' : 'playing');
    if (!slate) return;
    this.parts.loadEngine(slate.format).then(
      (engine) => {
        if (this.showing !== 'slate' || !this.source || this.deck.loaded || !isSameStream(this.source, slate))
          return;
        this.engine = engine.name;
        this.deck.load(engine, this.source, { live: true });
      },
      (error) => this.source === slate && this.fail(toFault(error)),
    );
  }

  /** Hands the stream its new token. Returns false where the source is another stream. */
  renew(source: Source): boolean {
    if (!this.source || !isSameStream(this.source, source)) return false;
    this.source = source;
    if (this.deck.loaded) this.deck.renew(source);
    return true;
  }

  clear(): void {
    this.showing = 'nothing';
    this.state = 'loading';
    this.engine = '';
    this.source = this.shownAt = null;
    this.watchdog.cancel();
    this.tuner.stop();
    this.deck.unload();
  }

  private enter(state: DeckState): void {
    if (state === 'ended') return this.showing === 'content' ? this.listener.ended() : this.repeatSlate();
    this.state = state;
    if (state === 'loading' || state === 'buffering') this.watchdog.after(PATIENCE_MS);
    else this.watchdog.cancel();
    if (state === 'playing') this.noteShown();
    if (state === 'playing' || state === 'paused') this.listener.shown();
    this.tuner.ahead.review();
    this.parts.runtime.changes.announce();
  }

  private noteShown(): void {
    if (this.showing === 'content') this.shownAt ??= this.parts.runtime.clock.monotonic();
  }

  private repeatSlate(): void {
    const { source } = this;
    this.clear();
    this.showSlate(source);
  }

  private fail(fault: Fault): void {
    if (this.showing === 'content') this.listener.failed(fault);
    else if (this.showing === 'slate') this.showSlate(null);
  }

  private lineIsFree(): boolean {
    if (this.showing === 'nothing') return true;
    if (this.state === 'loading' || this.state === 'buffering') return false;
    return (
      this.state !== 'playing' || !this.deck.loaded || this.deck.health().bufferedAheadMs >= SPARE_BUFFER_MS
    );
  }
}
