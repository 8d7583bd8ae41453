import type { Channel, Film } from '../../core/content';
import type { Source } from '../../core/playback';
import type { Authorisation, Authoriser, WantedFormat } from '../backend/authoriser';
import type { Runtime } from '../runtime/runtime';
import type { Settings } from '../runtime/settings';
import type { Engine } from './engine';
import type { EngineLoader } from './engines';
import { HeadStart, type DeckHabits } from './head-start';
import { LoadAhead } from './load-ahead';
import { isSameStream, Supply } from './supply';

export interface TunerParts {
  runtime: Runtime;
  authoriser: Authoriser;
  loadEngine: EngineLoader;
  settings: Pick<Settings, 'streamFormat'>;
  habits?: DeckHabits;
}

/** Leave to play, in its two steps. */
export interface Grant {
  /** From here, files may be fetched. */
  authorised: Promise<Authorisation>;
  /** From here, they may be shown. It gives what the engine is to play. */
  cleared: Promise<Source>;
  /** It is a channel's main picture at the live edge, which is what a head start is of. */
  atEdge: boolean;
}

export interface TunerListener {
  /** Starts an engine on a stream, in place of any that it started before. */
  attach(engine: Engine, source: Source, supply?: Supply): void;
  /** It may come after `attach`. */
  failed(error: unknown): void;
}

/** @param setting `hls` or `dash`; anything else takes the format that each channel advertises */
export function wantedFormat(content: Channel | Film, setting: string): WantedFormat {
  if (setting === 'hls' || setting === 'dash') return setting;
  return content.kind === 'channel' ? content.format : 'hls';
}

/** Gets from leave to play to an engine and an address, by the shortest way that is open. */
export class Tuner {
  readonly ahead: LoadAhead;
  /** Raised at each stop, so that what was under way can tell that it is no longer wanted. */
  private turn = 0;
  private source: HeadStart | Supply | null = null;

  constructor(
    private readonly parts: TunerParts,
    lineIsFree: () => boolean,
  ) {
    this.ahead = new LoadAhead({
      runtime: parts.runtime,
      habits: parts.habits,
      lineIsFree,
      prepare: (channel) => this.prepare(channel),
    });
  }

  tune(content: Channel | Film, format: WantedFormat, grant: Grant, listener: TunerListener): void {
    const { turn } = this;
    const early = this.ahead.take(grant.atEdge ? content.id : '');
    const local = content.kind === 'channel' ? content.local : undefined;
    // The likely engine loads while the authorisation is under way. If it is needed, its failure shows below.
    this.parts.loadEngine(local?.format ?? format).catch(() => undefined);
    Promise.all([grant.cleared, this.reach(early, grant, listener)]).catch(
      (error) => turn === this.turn && listener.failed(error),
    );
  }

  /** Ends what `tune` began, with its downloads. */
  stop(): void {
    this.turn++;
    this.source?.stop();
    this.source = null;
  }

  private async reach(early: HeadStart | null, grant: Grant, listener: TunerListener): Promise<void> {
    const { loadEngine, runtime, habits } = this.parts;
    const { turn } = this;
    const [authorisation] = await Promise.all([
      grant.authorised,
      early && this.start(early, grant, listener),
    ]);
    if (early && !authorisation.protection && isSameStream(early.authorisation, authorisation)) return;
    const engine = await loadEngine(authorisation.format);
    if (turn !== this.turn) return;
    this.source?.stop();
    if (grant.atEdge && !authorisation.local && engine.takesSupply) {
      return this.start(new HeadStart(authorisation, runtime.clock, { habits }), grant, listener);
    }
    const source = await grant.cleared;
    if (turn === this.turn) listener.attach(engine, source);
  }

  private async start(headStart: HeadStart, { cleared }: Grant, listener: TunerListener): Promise<void> {
    const { loadEngine, runtime } = this.parts;
    const { authorisation } = headStart;
    this.source = headStart;
    // The supply holds back a clear stream's picture. An encrypted one would ask for its licence at its first header.
    const ready = authorisation.protection ? cleared : authorisation;
    const [engine, opening, source] = await Promise.all([
      loadEngine(authorisation.format),
      headStart.opening,
      ready,
    ]);
    if (this.source !== headStart) return;
    const supply = (this.source = new Supply(headStart, opening, cleared, runtime.clock));
    listener.attach(engine, source, supply);
  }

  private async prepare(channel: Channel): Promise<Authorisation | null> {
    const { authoriser, loadEngine, settings } = this.parts;
    const wanted = wantedFormat(channel, settings.streamFormat);
    const engine = await loadEngine(wanted);
    const authorisation = engine.takesSupply ? await authoriser.authoriseAhead(channel, wanted) : null;
    return authorisation?.format === wanted && !authorisation.protection ? authorisation : null;
  }
}
