import { join } from 'node:path';
import pg from 'pg';
import { afterAll, onTestFinished } from 'vitest';
import { openStore } from '../../src/store/open.ts';
import { aLog } from './builders.ts';
import { postgresFolder, redisFolder, startPostgres, startRedis } from './database-servers.ts';
import { needs } from './real-data.ts';
import { scratchFolder } from './scratch.ts';

export const SERVER_KINDS = ['postgres', 'redis'] as const;
export const STORE_KINDS = ['sqlite', ...SERVER_KINDS] as const;

// Setting up a PostgreSQL takes seconds, so the tests of one file share it, each with a database of its own.
let postgres = null;
let databases = 0;
afterAll(() => postgres?.remove());

async function aPostgresDatabase(context) {
  needs(context, postgresFolder, 'PostgreSQL (initdb)');
  postgres ??= await startPostgres();
  await postgres.start();
  const name = `test_${++databases}`;
  const client = new pg.Client(`${postgres.url}/postgres`);
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  return { url: `${postgres.url}/${name}`, stop: postgres.stop, start: postgres.start };
}

async function aRedisDatabase(context, flags) {
  needs(context, redisFolder, 'Redis (redis-server)');
  const { remove, ...server } = await startRedis(...flags);
  onTestFinished(remove);
  return server;
}

/**
 * An empty database for this test: its `url`, `open(options?)` for a store that is closed when the test ends,
 * and, for the two servers, `stop()` (a crash) and `start()`. Skips the test where the server is not installed.
 */
export async function aDatabase(context, kind: (typeof STORE_KINDS)[number], redisFlags: string[] = []) {
  const dataDir = scratchFolder();
  const database = await {
    sqlite: () => ({ url: `sqlite://${join(dataDir, 'store.sqlite')}` }),
    postgres: () => aPostgresDatabase(context),
    redis: () => aRedisDatabase(context, redisFlags),
  }[kind]();
  const log = aLog();
  return {
    ...database,
    dataDir,
    async open(options = {}) {
      const store = await openStore({
        url: database.url,
        dataDir,
        log,
        mode: 'write',
        role: 'serve',
        ...options,
      });
      onTestFinished(() => store.close());
      return store;
    },
  };
}

/** A collection's records as an object. */
export async function recordsOf(collection) {
  const entries = [];
  for await (const entry of collection.entries()) entries.push(entry);
  return Object.fromEntries(entries);
}
