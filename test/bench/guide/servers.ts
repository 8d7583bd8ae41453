import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../support/serve';
import { progress } from '../harness';

const ROOT = join(__dirname, '../../..');
const CACHE = join(ROOT, 'node_modules/.cache/tenfoot-bench');

/** A large demo takes a while to write, so its data is kept for as long as the day and the schema stay the same. */
export async function serveDemo(channels: number, days: number) {
  const schema = createHash('sha1').update(readFileSync(join(ROOT, 'src/headend/db/migrations.ts')));
  const edition = `${new Date().toISOString().slice(0, 10)}-${schema.digest('hex').slice(0, 8)}`;
  mkdirSync(join(CACHE, edition), { recursive: true });
  for (const old of readdirSync(CACHE).filter((name) => name !== edition)) {
    rmSync(join(CACHE, old), { recursive: true });
  }
  progress(`Serving ${channels} channels by ${days} days`);
  const data = join(CACHE, edition, `${channels}x${days}`);
  const { url, stop } = await serve(
    '--data',
    data,
    '--demo-channels',
    String(channels),
    '--demo-days',
    String(days),
  );
  return { url, stop, data };
}
