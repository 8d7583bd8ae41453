import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'libsql';

const RETRY_MS = 100;

function tryLock(lock: Database.Database): boolean {
  try {
    lock.exec('begin immediate');
    return true;
  } catch (error) {
    if ((error as { code?: string }).code === 'SQLITE_BUSY') return false;
    throw error;
  }
}

/** Runs one import at a time on a data folder. The lock is SQLite's, so it goes with a process that is killed. */
export async function withImportLock<Result>(
  dataDir: string,
  onWait: () => void,
  work: () => Promise<Result>,
): Promise<Result> {
  const lock = new Database(join(dataDir, 'import.lock'));
  try {
    if (!tryLock(lock)) {
      onWait();
      do await sleep(RETRY_MS);
      while (!tryLock(lock));
    }
    return await work();
  } finally {
    lock.close();
  }
}
