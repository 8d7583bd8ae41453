import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openHeadend } from '../../src/headend/headend';
import { ManualClock } from './clock';

/** Generated media is kept between test runs, apart from the user's own cache. */
export const TEST_CACHE = join(__dirname, '../../node_modules/.cache/tenfoot-media');

export const scratchFolder = () => mkdtempSync(join(tmpdir(), 'tenfoot-test-'));
export const removeFolder = (folder: string) => rmSync(folder, { recursive: true, force: true });

/** An empty head-end on a real database in a scratch folder. `dispose` removes it. */
export async function scratchHeadend(clock = new ManualClock()) {
  const dataDir = scratchFolder();
  const headend = await openHeadend({ dataDir, cacheDir: TEST_CACHE, clock });
  const dispose = async () => {
    await headend.db.destroy();
    removeFolder(dataDir);
  };
  return { ...headend, clock, dispose };
}
