import { join } from 'node:path';
import { DAY, MINUTE } from '../../core/time';
import type { ImageOrigin } from '../catalogue/model';
import { renderArtwork } from '../demo/artwork/render';
import { Refusal } from '../errors';
import type { Headend } from '../headend';
import { packageVersion } from '../server/package-version';
import { DiskCache } from './disk-cache';
import { download, unavailable } from './download';
import { limiter } from './limiter';
import { resize, type Format, type Size } from './resize';

const CACHE_BYTES = 512 * 1024 * 1024;
/** A source may change the picture behind an address. */
const REFETCH_MS = 30 * DAY;
const RETRY_MS = 5 * MINUTE;
const REMEMBERED_FAILURES = 10_000;
const MAX_WAITING = 1000;

type Remote = ImageOrigin & { kind: 'remote' };

/** Makes pictures at the size asked for, each once. */
export class Pictures {
  private readonly cache: DiskCache;
  private readonly failures = new Map<string, { refusal: Refusal; until: number }>();
  /** sharp shares Node's four worker threads with file reads, which video must not wait for. */
  private readonly rendering = limiter(2, MAX_WAITING);
  private readonly downloading = limiter(12, MAX_WAITING);
  private readonly version = packageVersion();

  constructor(
    private readonly headend: Headend,
    onCacheError: (error: unknown) => void,
  ) {
    this.cache = new DiskCache(join(headend.cacheDir, 'images'), CACHE_BYTES, onCacheError);
  }

  /** Keys hold the origin, not the id, since data folders that share a cache may reuse an id. */
  get(origin: ImageOrigin, size: Size, format: Format): Promise<Buffer> {
    const edition =
      origin.kind === 'artwork' ? this.version : Math.floor(this.headend.clock.now() / REFETCH_MS);
    const source = JSON.stringify([origin, edition]);
    return this.cache.get(JSON.stringify([source, size, format]), () =>
      origin.kind === 'remote'
        ? this.unlessFailing(source, () => this.fromRemote(source, origin, size, format))
        : this.rendering(async () => resize(await this.original(origin, size), size, format)),
    );
  }

  private async original(origin: Exclude<ImageOrigin, Remote>, { width }: Size): Promise<Buffer> {
    if (origin.kind === 'artwork') return renderArtwork(origin.recipe, width);
    const file = this.headend.db.selectFrom('picture_files').select('base64').where('id', '=', origin.id);
    return Buffer.from((await file.executeTakeFirstOrThrow()).base64, 'base64');
  }

  private async fromRemote(key: string, origin: Remote, size: Size, format: Format): Promise<Buffer> {
    const original = await this.cache.get(key, () =>
      this.downloading(() => download(origin.url, origin.allowPrivate)),
    );
    return this.rendering(() =>
      resize(original, size, format).catch(() => {
        throw unavailable('it is damaged, or has too many pixels');
      }),
    );
  }

  /** Spares a broken source a request from every box. */
  private async unlessFailing(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const { clock } = this.headend;
    const failure = this.failures.get(key);
    if (failure && failure.until > clock.now()) throw failure.refusal;
    this.failures.delete(key);
    try {
      return await make();
    } catch (error) {
      if (error instanceof Refusal && error.status === 502) {
        this.failures.set(key, { refusal: error, until: clock.now() + RETRY_MS });
        if (this.failures.size > REMEMBERED_FAILURES)
          this.failures.delete(this.failures.keys().next().value!);
      }
      throw error;
    }
  }
}
