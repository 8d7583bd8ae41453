import type { Channel, Film } from '../../core/content';
import type { Authorisation, Authoriser } from '../backend/authoriser';
import type { Runtime } from '../runtime/runtime';
import type { Engine } from './engine';
import type { EngineLoader } from './engines';
import { HeadStart } from './head-start';
import { LoadAhead } from './load-ahead';
import { isSameStream, Supply } from './supply';

export interface TunerParts {
  runtime: Runtime;
  authoriser: Authoriser;
  loadEngine: EngineLoader;
  /** `hls` or `dash`; anything else takes the format that each channel advertises. */
  streamFormat: string;
}

/** Starts an engine on a stream, in place of any that it started before. */
export type Attach = (engine: Engine, url: string, supply?: Supply) => void;

/** Gets from a channel or film to an engine and an address, by the shortest way that is open. */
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
      lineIsFree,
      prepare: (channel) => this.prepare(channel),
    });
  }

  /** Rejects with the fault that says why it cannot be played, which may be after `attach`. */
  async tune(content: Channel | Film, attach: Attach): Promise<void> {
    const { authoriser, loadEngine, runtime } = this.parts;
    const { turn } = this;
    const local = content.kind === 'channel' ? content.local : undefined;
    const wanted = this.formatFor(content);
    const granted = local ? Promise.resolve(local) : authoriser.authorise(content, wanted);
    const early = this.ahead.take(content.id);
    // The likely engine loads while the authorisation is under way. If it is needed, its failure shows below.
    loadEngine(local?.format ?? wanted).catch(() => undefined);

    const [authorisation] = await Promise.all([granted, early && this.start(early, granted, attach)]);
    if (early && isSameStream(early.authorisation, authorisation)) return;
    const engine = await loadEngine(authorisation.format);
    if (turn !== this.turn) return;
    this.source?.stop();
    if (content.kind === 'film' || local || !engine.takesSupply) attach(engine, authorisation.url);
    else await this.start(new HeadStart(authorisation, runtime.clock), granted, attach);
  }

  /** Ends what `tune` began, with its downloads. */
  stop(): void {
    this.turn++;
    this.source?.stop();
    this.source = null;
  }

  private async start(headStart: HeadStart, granted: Promise<Authorisation>, attach: Attach): Promise<void> {
    const { loadEngine, runtime } = this.parts;
    const { url, format } = headStart.authorisation;
    this.source = headStart;
    const [engine, opening] = await Promise.all([loadEngine(format), headStart.opening]);
    if (this.source !== headStart) return;
    const supply = (this.source = new Supply(headStart, opening, granted, runtime.clock));
    attach(engine, url, supply);
  }

  private async prepare(channel: Channel): Promise<Authorisation | null> {
    const { authoriser, loadEngine } = this.parts;
    const wanted = this.formatFor(channel);
    const engine = await loadEngine(wanted);
    const authorisation = engine.takesSupply ? await authoriser.authoriseAhead(channel, wanted) : null;
    return authorisation?.format === wanted ? authorisation : null;
  }

  private formatFor(content: Channel | Film): 'hls' | 'dash' {
    const { streamFormat } = this.parts;
    if (streamFormat === 'hls' || streamFormat === 'dash') return streamFormat;
    return content.kind === 'channel' ? content.format : 'hls';
  }
}
