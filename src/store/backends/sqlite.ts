import { closeSync, existsSync, mkdirSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { KeyvSqlite } from '@keyv/sqlite';
import sqlite3 from 'sqlite3';
import { codeOf } from '../../support/errors.ts';
import { type Backend, type Connection, closeUnlessConnected, keyvOver } from './backend.ts';
import { sqlTable, TABLE } from './sql-table.ts';

const BUSY_TIMEOUT_MS = 3000;

/** Two processes that start together can each see the other's first step; a short wait settles it. */
const LOCK_WAIT_MS = 100;

interface FileLock {
  check(): void;
  release(): Promise<void>;
}

const inodeOf = (path: string): bigint | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

/** An open write transaction on an empty database beside the store. The system ends it when the process dies. */
async function lockBeside(file: string): Promise<FileLock | undefined> {
  const lockFile = `${realpathSync(file)}.lock`;
  const database = await new Promise<sqlite3.Database>((resolve, reject) => {
    const opening = new sqlite3.Database(lockFile, (error) => (error ? reject(error) : resolve(opening)));
  });
  const release = promisify(database.close.bind(database));
  database.configure('busyTimeout', LOCK_WAIT_MS);
  try {
    await promisify(database.exec.bind(database))('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
  } catch (error) {
    await release();
    if (codeOf(error) === 'SQLITE_BUSY') return undefined;
    throw error;
  }
  const [store, lock] = [inodeOf(file), inodeOf(lockFile)];
  return {
    release,
    check() {
      // Writes to a deleted file succeed, and go nowhere.
      if (inodeOf(file) !== store || inodeOf(lockFile) !== lock)
        throw new Error(`${file} or its lock was removed`);
    },
  };
}

class LockedSqlite extends KeyvSqlite {
  lock: FileLock | undefined;

  override async set(key: string, json: string): Promise<void> {
    this.lock?.check();
    await super.set(key, json);
  }

  override async delete(key: string): Promise<boolean> {
    this.lock?.check();
    return super.delete(key);
  }
}

function connect(file: string, lock?: FileLock): Promise<Connection | undefined> {
  const adapter = new LockedSqlite({ uri: `sqlite://${file}`, table: TABLE, busyTimeout: BUSY_TIMEOUT_MS });
  adapter.lock = lock;
  const keyv = keyvOver(adapter);
  const close = async (): Promise<void> => {
    await adapter.disconnect().catch(() => undefined);
    await lock?.release();
  };
  return closeUnlessConnected(close, async () => {
    // In WAL mode, readers and the writer never wait for each other.
    await adapter.query(lock ? 'PRAGMA journal_mode = WAL' : 'PRAGMA query_only = ON');
    await adapter.query('PRAGMA synchronous = FULL');
    return {
      ...sqlTable(
        (sql, values = []) => adapter.query(sql, values),
        TABLE,
        (rows) =>
          adapter.query(`INSERT INTO ${TABLE} VALUES ${rows.map(() => '(?, ?)').join()}`, rows.flat()),
      ),
      keyv,
      keepLock: async () => lock?.check(),
      durabilityRisks: async () => [],
      close,
    };
  });
}

export function sqliteBackend(file: string): Backend {
  return {
    async connectReader() {
      return statSync(file, { throwIfNoEntry: false })?.size ? connect(file) : undefined;
    },
    async connectWriter() {
      mkdirSync(dirname(file), { recursive: true, mode: 0o700 });
      // Never open an existing store here: closing it would drop the locks that SQLite holds on it.
      if (!existsSync(file)) closeSync(openSync(file, 'a', 0o600));
      const lock = await lockBeside(file);
      return lock && connect(file, lock);
    },
  };
}
