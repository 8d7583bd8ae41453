import { setTimeout as sleep } from 'node:timers/promises';
import { SqliteDialect, SqliteDriver } from 'kysely';
import type { Dialect, Driver, SqliteDatabase, SqliteStatement } from 'kysely';
import Database from 'libsql';
import { MINUTE } from '../../core/time';
import { UserError } from '../errors';

const BUSY_TIMEOUT_MS = 30_000;
const LOCK_RETRY_MS = 20;
const LOCK_PATIENCE_MS = 5 * MINUTE;
const CACHED_STATEMENTS = 200;

type Connection = SqliteDatabase & { exec(sql: string): void };

/** libsql keeps a database open while its statements live, which would leave recent writes in the `-wal` file. */
function checkpoint(database: Database.Database): void {
  try {
    database.exec('pragma busy_timeout = 0; pragma wal_checkpoint(truncate)');
  } catch {
    // Nothing is lost: whoever opens the database next reads that file too.
  }
}

/** A statement holds native memory that the collector cannot see, so each is prepared once. */
function connect(file: string): Connection {
  const database = new Database(file);
  database.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
  database.exec('pragma journal_mode = wal; pragma synchronous = normal; pragma foreign_keys = on');
  // The default 2 MB is less than a few hours of a thousand channels' guide.
  database.exec('pragma cache_size = -16000');
  const statements = new Map<string, SqliteStatement>();
  return {
    exec: (sql) => void database.exec(sql),
    close() {
      checkpoint(database);
      database.close();
    },
    prepare(sql) {
      const statement = statements.get(sql) ?? (database.prepare(sql) as unknown as SqliteStatement);
      statements.delete(sql);
      statements.set(sql, statement);
      if (statements.size > CACHED_STATEMENTS) statements.delete(statements.keys().next().value!);
      return statement;
    },
  };
}

/** A deferred transaction would fail later, without waiting, if another process wrote after its first read. */
function tryToBegin(connection: Connection): boolean {
  connection.exec('pragma busy_timeout = 0');
  try {
    connection.exec('begin immediate');
    return true;
  } catch (error) {
    if (String((error as { code?: string }).code).startsWith('SQLITE_BUSY')) return false;
    throw error;
  } finally {
    connection.exec(`pragma busy_timeout = ${BUSY_TIMEOUT_MS}`);
  }
}

/**
 * SQLite waits for another process's lock by blocking the thread, which would stall every viewer's video
 * during an import. A transaction waits here instead, and lends the connection to readers meanwhile.
 * So a server writes in transactions only.
 */
class PatientDriver extends SqliteDriver {
  constructor(private readonly connection: Connection) {
    super({ database: connection });
  }

  override async beginTransaction(): Promise<void> {
    for (let waited = 0; !tryToBegin(this.connection); waited += LOCK_RETRY_MS) {
      if (waited >= LOCK_PATIENCE_MS) throw new UserError('Another process keeps the database locked.');
      await this.releaseConnection();
      await sleep(LOCK_RETRY_MS);
      await this.acquireConnection();
    }
  }
}

/** SQLite, set up so that a server and an import can share one file. */
export function sqliteDialect(file: string): Dialect {
  const connection = connect(file);
  return new (class extends SqliteDialect {
    override createDriver(): Driver {
      return new PatientDriver(connection);
    }
  })({ database: connection });
}
