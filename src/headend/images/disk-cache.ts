import { createHash, randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Files that can be made again, within a size. The least recently used go first. */
export class DiskCache {
  /** File sizes by name, the least recently used first. */
  private readonly sizes = new Map<string, number>();
  private readonly pending = new Map<string, Promise<Buffer>>();
  private bytes = 0;
  private surveyed?: Promise<void>;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
    private readonly onWriteError: (error: unknown) => void,
  ) {}

  /** Callers that ask for one key at the same time share one `make`. */
  get(key: string, make: () => Promise<Buffer>): Promise<Buffer> {
    const name = createHash('sha256').update(key).digest('hex');
    const result = this.pending.get(name) ?? this.load(name, make).finally(() => this.pending.delete(name));
    this.pending.set(name, result);
    return result;
  }

  private async load(name: string, make: () => Promise<Buffer>): Promise<Buffer> {
    await (this.surveyed ??= this.survey());
    const stored = await readFile(join(this.folder, name)).catch(() => undefined);
    // A power cut can leave an empty file.
    if (stored?.length) {
      this.note(name, stored.length);
      return stored;
    }
    const made = await make();
    await this.store(name, made).catch(this.onWriteError);
    return made;
  }

  /** Counts in what earlier runs left. */
  private async survey(): Promise<void> {
    const files = [];
    for (const name of await readdir(this.folder).catch(() => [])) {
      const stats = await stat(join(this.folder, name)).catch(() => undefined);
      if (stats?.isFile()) files.push({ name, size: stats.size, written: stats.mtimeMs });
    }
    for (const { name, size } of files.sort((a, b) => a.written - b.written)) this.note(name, size);
  }

  private async store(name: string, contents: Buffer): Promise<void> {
    await mkdir(this.folder, { recursive: true });
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    try {
      await writeFile(draft, contents);
      await rename(draft, join(this.folder, name));
    } finally {
      await rm(draft, { force: true });
    }
    this.note(name, contents.length);
    for (const oldest of this.sizes.keys()) {
      if (this.bytes <= this.maxBytes) break;
      this.forget(oldest);
      await rm(join(this.folder, oldest), { force: true });
    }
  }

  private note(name: string, size: number): void {
    this.forget(name);
    this.sizes.set(name, size);
    this.bytes += size;
  }

  private forget(name: string): void {
    this.bytes -= this.sizes.get(name) ?? 0;
    this.sizes.delete(name);
  }
}
