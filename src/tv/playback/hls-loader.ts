import type HlsClass from 'hls.js';
import type { HlsConfig, LoaderCallbacks, LoaderConfiguration, LoaderContext } from 'hls.js';
import type { Loaded } from './download';
import type { Supply } from './supply';

export type SuppliedConfig = HlsConfig & { supply: Supply };

/** hls.js's own loader, made to ask the `supply` of its configuration first. */
export function suppliedLoader(Hls: typeof HlsClass): HlsConfig['loader'] {
  return class extends Hls.DefaultConfig.loader {
    private readonly supply: Supply;
    /** Set while the supply has yet to answer. */
    private waiting: LoaderCallbacks<LoaderContext> | null = null;

    constructor(config: HlsConfig) {
      super(config);
      this.supply = (config as SuppliedConfig).supply;
    }

    override load(
      context: LoaderContext,
      config: LoaderConfiguration,
      callbacks: LoaderCallbacks<LoaderContext>,
    ): void {
      this.context = context;
      this.waiting = callbacks;
      this.supply.get(context.url, (found) => {
        if (!this.waiting) return;
        this.waiting = null;
        if (typeof found !== 'string') return this.deliver(found, context, callbacks);
        context.url = found;
        super.load(context, config, callbacks);
      });
    }

    override abort(): void {
      const { waiting } = this;
      this.waiting = null;
      if (!waiting) return super.abort();
      this.stats.aborted = true;
      waiting.onAbort?.(this.stats, this.context!, null);
    }

    override destroy(): void {
      this.waiting = null;
      super.destroy();
    }

    private deliver(
      { url, data, firstByteMs, totalMs }: Loaded,
      context: LoaderContext,
      callbacks: LoaderCallbacks<LoaderContext>,
    ): void {
      const { stats } = this;
      // The times are those of the real download, or hls.js would take the line to be endlessly fast.
      const end = this.supply.clock.monotonic();
      stats.loading = { start: end - totalMs, first: end - totalMs + firstByteMs, end };
      stats.loaded = stats.total = typeof data === 'string' ? data.length : data.byteLength;
      callbacks.onProgress?.(stats, context, data, null);
      callbacks.onSuccess({ url, data, code: 200 }, stats, context, null);
    }
  };
}
